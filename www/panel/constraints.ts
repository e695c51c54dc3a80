import type { Constraints, Scene } from "#page";
import type { Model } from "../model.js";
import { create, element, select, setText } from "../support/dom.js";
import { choiceField, FINITE, NumberField } from "../support/fields.js";
import { exact } from "../support/format.js";
import type { Refresh } from "./controls.js";
import { optionAt } from "./options.js";

/** A function's shape. The row is folded away, so the fold's title says what is set. */
export function constraintControls({ store }: Model): Refresh {
  const set = (key: keyof Constraints) => (value?: number | string) =>
    store.edit(
      (scene): Scene => ({ ...scene, constraints: { ...scene.constraints, [key]: value === "" ? undefined : value } }),
    );
  const [showMonotone, showCurvature] = (["monotone", "curvature"] as const).map((key) => {
    select(key).append(
      ...optionAt(`constraints.${key}`).choices.map(({ name }) => create("option", { value: name }, name)),
    );
    return choiceField<string>(key, set(key));
  });
  const [least, most] = (["min", "max"] as const).map(
    (key) => new NumberField(`${key}-value`, FINITE, set(key), set(key)),
  );
  return ({ shape, constraints: { monotone = "", curvature = "", min, max } = {} }) => {
    showMonotone(monotone);
    showCurvature(curvature);
    least.show(min ?? null);
    most.show(max ?? null);
    const bound = (sign: string, value?: number) => (value === undefined ? "" : `${sign} ${exact(value)}`);
    const inUse = shape === "function" ? [monotone, curvature, bound("≥", min), bound("≤", max)].filter(Boolean) : [];
    element("constraints").hidden = shape !== "function";
    setText(element("constraints-in-use"), inUse.length > 0 ? `· ${inUse.join(", ")}` : "");
  };
}
