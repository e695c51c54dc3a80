import type { KnotSetting, Layers, Scene, Shape } from "#page";
import type { Model } from "../model.js";
import { enterAuto } from "../scene/auto.js";
import { placeKnots, reshape } from "../scene/edits.js";
import { element, input } from "../support/dom.js";
import { choiceField } from "../support/fields.js";
import { autoControls } from "./auto.js";
import { constraintControls } from "./constraints.js";
import { type Change, checkbox, type Refresh, slidingNumber, tolerance } from "./controls.js";
import { endControls } from "./ends.js";
import { boundsOf, optionAt, optionControls } from "./options.js";
import { pictureControls } from "./picture.js";
import { ruleControls } from "./rule.js";
import { smoothingControls } from "./smoothing.js";
import { surfaceControls } from "./surface.js";

export function attachSettings(model: Model): void {
  const set =
    <Key extends keyof Scene>(key: Key): Change<Scene[Key]> =>
    (scene, value) =>
      scene[key] === value ? scene : { ...scene, [key]: value };
  const showShape = choiceField<Shape>("shape", (shape) => model.store.edit((scene) => reshape(scene, shape)));

  const controls: Refresh[] = [
    ruleControls(model),
    ...optionControls(model),
    ...smoothingControls(model),
    ...endControls(model),
    constraintControls(model),
    knotControls(model),
    autoControls(model),
    checkbox(model, "periodic", ({ periodic }) => periodic, set("periodic")),
    ...(Object.keys(model.scene.layers) as (keyof Layers)[])
      .filter((name) => name !== "ordinarySurface")
      .map((name) =>
        checkbox(
          model,
          `show-${name}`,
          ({ layers }) => layers[name],
          (scene, on) => ({ ...scene, layers: { ...scene.layers, [name]: on } }),
        ),
      ),
    ...surfaceControls(model),
    pictureControls(model),
    tolerance(model, "tol-i", "tolI", (scene) => ({ ...scene.tolI, on: model.tolI !== undefined }), set("tolI")),
    tolerance(model, "tol-ii", "tolII", ({ tolII }) => tolII, set("tolII")),
    ({ shape }) => {
      showShape(shape);
      input("use-tol-i").disabled = model.resolved.needsTolI;
      element("periodic-field").hidden = shape !== "function";
    },
  ];
  const refresh = () => {
    for (const control of controls) control(model.scene);
  };
  model.store.scene.watch(refresh);
  model.fitter.progress.watch(({ ordinary }, before) => ordinary === before?.ordinary || refresh());
}

function knotControls(model: Model): Refresh {
  const countOf = ({ knots }: Scene) => ("count" in knots ? knots.count : null) ?? model.knots.length;
  const withCount: Change<number> = (scene, count) => ({
    ...model.fixed(scene),
    knots: { placement: scene.knots.placement === "uniform" ? "uniform" : "averaging", count },
  });
  const showCount = slidingNumber(model, "knots", boundsOf(optionAt("knots.count")), countOf, withCount);
  const showPlacement = choiceField<KnotSetting["placement"]>("placement", (placement) =>
    model.store.edit((current): Scene => {
      if (placement === "auto") return enterAuto(current);
      const scene = model.fixed(current);
      if (placement === "custom") return placeKnots(scene, model.knots);
      if (placement === "sites") return { ...scene, knots: { placement } };
      // A knot at every site is no count that anyone chose.
      const before = scene.knots.placement === "custom" ? countOf(scene) : null;
      return { ...scene, knots: { placement, count: "count" in scene.knots ? scene.knots.count : before } };
    }),
  );
  return (scene) => {
    input("knots-slider").max = String(Math.max(20, Math.min(scene.points.x.length, 250)));
    showCount(scene);
    showPlacement(scene.knots.placement);
  };
}
