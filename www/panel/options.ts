// The controls that need no code of their own. An element with `data-option` shows and sets the option of that path.
import type { Scene } from "#page";
import schema from "#page/schema.json?raw";
import type { Model } from "../model.js";
import { admits, catalogue, isWhole, type Option } from "../options/catalogue.js";
import { create } from "../support/dom.js";
import { type Bounds, choiceField, NumberField } from "../support/fields.js";
import { type Change, checkbox, type Refresh, slidingNumber } from "./controls.js";

export const OPTIONS = catalogue(JSON.parse(schema));

export function optionAt(path: string): Option {
  const option = OPTIONS.find((option) => option.path === path);
  if (!option) throw new Error(`there is no option ${path}`);
  return option;
}

export function boundsOf(option: Option): Bounds {
  const expected = `${isWhole(option) ? "a whole number " : ""}${option.expected ?? "a number"}`;
  return { expected, accepts: (value) => admits(option, value) };
}

export function optionControls(model: Model): Refresh[] {
  const elements = [...document.querySelectorAll<HTMLElement>("[data-option]")];
  return elements.map((element) => control(model, element, optionAt(element.dataset.option ?? "")));
}

function control(model: Model, element: HTMLElement, option: Option): Refresh {
  const [{ id }, { key, choices }] = [element, option];
  // A scene holds a surface's own options apart, and all others at its top.
  const isApart = String(option.kinds) === "surface";
  const read = (scene: Scene) => Reflect.get(isApart ? scene.surface : scene, key) ?? option.default;
  const change: Change<unknown> = (scene, value) => {
    if (read(scene) === value) return scene;
    return isApart ? { ...scene, surface: { ...scene.surface, [key]: value } } : { ...scene, [key]: value };
  };
  const commit = (value?: unknown) => model.store.edit((scene) => change(scene, value));

  if (option.type === "boolean") return checkbox(model, id, read, change);
  if (option.type === "choice") {
    const unlisted = choices.filter(({ name }) => !element.querySelector(`[value="${name}"]`));
    element.append(...unlisted.map(({ name }) => create("option", { value: name }, name)));
    const show = choiceField(id, commit);
    return (scene) => show(read(scene));
  }
  const slider = document.getElementById(`${id}-slider`);
  if (slider) {
    const [, min = option.minimum, max = option.maximum, step = 1] = option.slider ?? [];
    Object.assign(slider, { min, max, step });
    return slidingNumber(model, id, boundsOf(option), read, change);
  }
  const field = new NumberField(id, boundsOf(option), commit, option.isOptional ? commit : undefined);
  return (scene) => field.show(read(scene) ?? null);
}
