// The kinds of control that the settings are made of.

import type { Scene, Tolerance, Tolerances } from "#page";
import type { Model } from "../model.js";
import { input } from "../support/dom.js";
import { type Bounds, NumberField, POSITIVE } from "../support/fields.js";
import { exact } from "../support/format.js";

/** Brings one control up to date. */
export type Refresh = (scene: Scene) => void;
export type Change<T> = (scene: Scene, value: T) => Scene;

/** How a slider's position stands for a value. */
export interface Scale {
  toValue(position: number): number;
  toPosition(value: number): number;
}

const LINEAR: Scale = { toValue: (position) => position, toPosition: (value) => value };

/** A slider beside a text box. One slide is one undo step. */
export function slidingNumber(
  { store }: Model,
  id: string,
  bounds: Bounds,
  read: (scene: Scene) => number,
  change: Change<number>,
  scale = LINEAR,
): Refresh {
  const field = new NumberField(id, bounds, (value) => store.edit((scene) => change(scene, value)));
  const slider = input(`${id}-slider`);
  let slide = {};
  slider.addEventListener("input", () =>
    store.edit((scene) => change(scene, scale.toValue(slider.valueAsNumber)), slide),
  );
  slider.addEventListener("change", () => {
    slide = {};
  });
  return (scene) => {
    field.show(read(scene));
    slider.valueAsNumber = scale.toPosition(read(scene));
    slider.ariaValueText = exact(read(scene));
  };
}

export function checkbox(
  { store }: Model,
  id: string,
  read: (scene: Scene) => boolean,
  change: Change<boolean>,
): Refresh {
  const box = input(id);
  box.addEventListener("change", () => store.edit((scene) => change(scene, box.checked)));
  return (scene) => {
    box.checked = read(scene);
  };
}

/** A switch and a number. Emptied, the number follows the data again. */
export function tolerance(
  model: Model,
  id: string,
  key: keyof Tolerances,
  read: (scene: Scene) => Tolerance,
  change: Change<Tolerance>,
): Refresh {
  const amend = (scene: Scene, part: Partial<Tolerance>) => change(scene, { ...read(scene), ...part });
  const edit = (part: Partial<Tolerance>) => model.store.edit((scene) => amend(scene, part));
  const field = new NumberField(
    id,
    POSITIVE,
    (value) => edit({ value, on: true }),
    () => edit({ value: null }),
  );
  const showSwitch = checkbox(
    model,
    `use-${id}`,
    (scene) => read(scene).on,
    (scene, on) => amend(scene, { on }),
  );
  return (scene) => {
    const { on } = read(scene);
    showSwitch(scene);
    field.show(on ? model.tolerances[key] : null);
    field.box.placeholder = on ? exact(model.tolerances[key]) : "off";
  };
}
