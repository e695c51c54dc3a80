import type { Sites, SurfaceSettings } from "#page";
import type { Model } from "../model.js";
import { mark } from "../scene/edits.js";
import { DISTRUST, KEEP, type Marker, UNMARKED } from "../scene/scene.js";
import { button, byId, element, input } from "../support/dom.js";
import { choiceField, NOT_NEGATIVE, NumberField } from "../support/fields.js";
import { counted, exact } from "../support/format.js";
import { type Change, type Refresh, tolerance } from "./controls.js";
import { boundsOf, optionAt } from "./options.js";

const set =
  <Key extends keyof SurfaceSettings>(key: Key): Change<SurfaceSettings[Key]> =>
  (scene, value) => ({ ...scene, surface: { ...scene.surface, [key]: value } });

export function surfaceControls(model: Model): Refresh[] {
  const { store } = model;
  const showSites = choiceField<Sites>("sites", (sites) => store.edit((scene) => set("sites")(scene, sites)));
  const showFit = choiceField("shown-surface", (fit) =>
    store.edit((scene) => ({ ...scene, layers: { ...scene.layers, ordinarySurface: fit === "ordinary" } })),
  );
  return [
    cells(model),
    tolerance(model, "epsilon", "epsilon", ({ surface }) => surface.epsilon, set("epsilon")),
    threshold(model),
    ({ shape, surface, points, layers }) => {
      showSites(surface.sites);
      showFit(layers.ordinarySurface ? "ordinary" : "reweighted");
      element("degree-row").hidden = shape === "surface" && surface.basis === "box";
      byId("sites-given", HTMLOptionElement).disabled = !points.u;
      byId("adaptive-settings", HTMLFieldSetElement).disabled = input("levels").disabled = !surface.epsilon.on;
      input("corrections").disabled = surface.sites === "heights";
    },
  ];
}

/** Emptied, both counts follow the data again. */
function cells(model: Model): Refresh {
  const current = () => {
    const { cells } = model.scene.surface;
    return typeof cells === "object" ? cells : model.fitter.progress.value.frame?.surface?.cells;
  };
  const change = (cells: SurfaceSettings["cells"]) =>
    model.store.edit((before) => {
      const scene = model.fixed(before);
      return { ...scene, surface: { ...scene.surface, cells, boxes: [] } };
    });
  const fields = ["cells-u", "cells-v"].map((id, axis) => {
    const commit = (count: number) => {
      const [across, up] = current() ?? [count, count];
      change(axis === 0 ? [count, up] : [across, count]);
    };
    return new NumberField(id, boundsOf(optionAt("cells")), commit, () => change(undefined));
  });
  return () => {
    for (const [axis, field] of fields.entries()) field.show(current()?.[axis] ?? null);
  };
}

/** Marks by the errors of the fit on show. Left empty, the threshold is ε. */
function threshold(model: Model): Refresh {
  let typed: number | null = null;
  const take = (value: number | null) => {
    typed = value;
    field.show(value);
  };
  const field = new NumberField("threshold", NOT_NEGATIVE, take, () => take(null));
  const markAbove = (marker: Marker) => () => {
    const [errors, limit] = [model.shownFit?.errors ?? [], typed ?? model.tolerances.epsilon];
    const above = [...errors.keys()].filter(
      (index) => errors[index] > limit && model.scene.points.markers[index] === UNMARKED,
    );
    model.store.edit((scene) => mark(scene, above, marker));
    model.messages.set([{ text: `${counted(above.length, "unmarked point")} had an error above ${exact(limit)}.` }]);
  };
  button("keep-above", markAbove(KEEP));
  button("distrust-above", markAbove(DISTRUST));
  button("unmark-all", () => model.store.edit((scene) => mark(scene, scene.points.markers.keys(), UNMARKED)));
  return () => {
    field.box.placeholder = exact(model.tolerances.epsilon);
  };
}
