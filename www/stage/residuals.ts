import type { Model } from "../model.js";
import { byId, clearCanvas, element, oncePerFrame } from "../support/dom.js";

/** Under a baseline, a pane with the data less the fit. */
export function attachResiduals(model: Model): void {
  const [pane, canvas] = [element("residuals"), byId("residuals-canvas", HTMLCanvasElement)];
  const draw = () => {
    const { frame } = model.fitter.progress.value;
    // The pane stays through a search's steps, so that the stage does not jump.
    if (frame?.step === undefined) pane.hidden = !frame?.isBaseline;
    if (!pane.hidden && clearCanvas(canvas, devicePixelRatio)) model.stage.drawResiduals(canvas, canvas.clientHeight);
  };
  model.revision.watch(oncePerFrame(draw));
}
