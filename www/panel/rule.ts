import { limits, pageDefaults, type Scene } from "#page";
import type { Model } from "../model.js";
import type { Choice, Option } from "../options/catalogue.js";
import { mark } from "../scene/edits.js";
import { DISTRUST } from "../scene/scene.js";
import { announce, button, create, element, select, setText } from "../support/dom.js";
import { choiceField } from "../support/fields.js";
import { counted } from "../support/format.js";
import type { Refresh } from "./controls.js";
import { OPTIONS, optionAt } from "./options.js";

/** The menu of rules, and a row for each parameter that has a slider. `optionControls` then brings the rows to life. */
export function ruleControls(model: Model): Refresh {
  const usual = pageDefaults().rule;
  const rules = optionAt("rule.name").choices.toSorted((a, b) => Number(b.name === usual) - Number(a.name === usual));
  const item = ({ name, caption, when }: Choice) =>
    create("option", { value: name, title: when }, `${name}: ${caption}`);
  const group = (label?: string) =>
    create("optgroup", { label }, ...rules.filter((it) => it.purpose === label).map(item));
  select("rule").append(...[...new Set(rules.map(({ purpose }) => purpose))].map(group));
  const show = choiceField<Scene["rule"]>("rule", (rule) => model.store.edit((scene) => ({ ...scene, rule })));

  const rows = OPTIONS.flatMap((option) => (option.rules && option.slider ? [{ ...option, row: rowOf(option) }] : []));
  element("rule-when").after(...rows.map(({ row }) => row));
  rows.push({ ...optionAt("rule.scale"), row: element("scale-row") });
  attachRejected(model);
  return () => {
    const { problem, rules: suited } = model.resolved;
    const rule = problem.rule?.name ?? usual;
    show(rule as Scene["rule"]);
    for (const option of select("rule").options) option.disabled = !suited.includes(option.value);
    for (const { row, rules } of rows) row.hidden = !rules?.includes(rule);
    element("rule-when").hidden = rule === usual;
    setText(element("rule-when"), rules.find(({ name }) => name === rule)?.when ?? "");
  };
}

/** The count of the points that the rule rejects in the fit on show, and the way to make them type II. */
function attachRejected(model: Model): void {
  button("distrust-rejected", () => {
    const [fading = [], { rejected }] = [model.shownFit?.fading, limits()];
    const points = Array.from(fading).flatMap((fade, point) => (fade === rejected ? point : []));
    model.store.edit((scene) => mark(scene, points, DISTRUST));
    announce(`${counted(points.length, "point")} marked to distrust.`);
  });
  model.fitter.progress.watch(({ frame }) => {
    // The row stays through a search's steps, so that the panel does not jump.
    if (frame?.step === undefined) element("rejected-row").hidden = !frame?.fading;
    setText(element("rejected"), `${counted(frame?.rejected ?? 0, "point")} rejected`);
    element("distrust-rejected").toggleAttribute("disabled", !frame?.rejected);
  });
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
