import type { Scene } from "#page";
import type { Model } from "../model.js";
import { isAuto } from "../scene/scene.js";
import { element } from "../support/dom.js";
import { NOT_NEGATIVE, NumberField } from "../support/fields.js";
import { checkbox, type Refresh, type Scale, slidingNumber } from "./controls.js";
import { boundsOf, optionAt } from "./options.js";

/** Decades, with 0 at the far left. */
const DECADES: Scale = {
  toValue: (position) => (position < -12 ? 0 : Number((10 ** position).toPrecision(2))),
  toPosition: (value) => Math.max(Math.log10(value), -12.25),
};

/** λ, its choice by GCV, and the overlays that a function's fit can be judged by. */
export function smoothingControls(model: Model): Refresh[] {
  const inUse = (scene: Scene) => {
    const [{ shape, gcv, lambda }, { ordinary }] = [scene, model.fitter.progress.value];
    if (isAuto(scene)) return Number((model.shownOptions?.lambda ?? lambda).toPrecision(2));
    return shape === "function" && gcv && ordinary?.spline ? Number(ordinary.lambda.toPrecision(2)) : lambda;
  };
  const setOverlay = (smoothingLambda: number | null) => model.store.edit((scene) => ({ ...scene, smoothingLambda }));
  const overlay = new NumberField("smoothing-lambda", NOT_NEGATIVE, setOverlay, () => setOverlay(null));
  return [
    slidingNumber(
      model,
      "lambda",
      boundsOf(optionAt("lambda")),
      inUse,
      (scene, lambda) => ({ ...model.fixed(scene), lambda, gcv: false }),
      DECADES,
    ),
    checkbox(
      model,
      "gcv",
      (scene) => scene.gcv && !isAuto(scene),
      (scene, gcv) => ({ ...model.fixed(scene), gcv, lambda: inUse(scene) }),
    ),
    ({ shape, layers, smoothingLambda }) => {
      element("gcv-field").hidden = element("overlays").hidden = shape !== "function";
      element("band-assumptions").hidden = !layers.band;
      overlay.show(smoothingLambda);
      overlay.box.disabled = !layers.smoothing;
    },
  ];
}
