import { pageDefaults, type Scene } from "#page";
import type { Model } from "../model.js";
import type { Option } from "../options/catalogue.js";
import { create, element, select } from "../support/dom.js";
import { choiceField } from "../support/fields.js";
import type { Refresh } from "./controls.js";
import { OPTIONS, optionAt } from "./options.js";

/** The menu of rules, and a row for each parameter that has a slider. `optionControls` then brings the rows to life. */
export function ruleControls({ store }: Model): Refresh {
  const usual = pageDefaults().rule;
  const rules = optionAt("rule.name").choices.toSorted((a, b) => Number(b.name === usual) - Number(a.name === usual));
  select("rule").append(...rules.map(({ name, caption }) => create("option", { value: name }, `${name}: ${caption}`)));
  const show = choiceField<Scene["rule"]>("rule", (rule) => store.edit((scene) => ({ ...scene, rule })));

  const rows = OPTIONS.flatMap((option) => (option.rules && option.slider ? [{ ...option, row: rowOf(option) }] : []));
  element("rule-row").after(...rows.map(({ row }) => row));
  return ({ rule }) => {
    show(rule);
    // A rule without parameters leaves the usual one's row in place, so that the panel does not jump.
    const shown = rows.some(({ rules }) => rules?.includes(rule)) ? rule : usual;
    for (const { row, rules } of rows) {
      row.hidden = !rules?.includes(shown);
      for (const control of row.querySelectorAll("input")) control.disabled = shown !== rule;
    }
  };
}

function rowOf({ key, path, slider }: Option): HTMLElement {
  const label = slider?.[0] ?? key;
  const box = create("input", { id: key, inputMode: "decimal" });
  box.dataset.option = path;
  return create(
    "div",
    { className: "row" },
    create("label", { htmlFor: key }, label),
    create("input", { id: `${key}-slider`, type: "range", ariaLabel: `${label.split(" ").at(-1)} slider` }),
    box,
  );
}
