import type { View } from "#page";
import type { Model } from "../model.js";
import { scalesOf } from "../scene/scales.js";
import { coordinates, stageShape } from "../scene/scene.js";
import { clearCanvas, element, oncePerFrame, select } from "../support/dom.js";
import type { SurfaceView } from "../surface/view.js";
import type { Camera } from "./camera.js";
import { paintCorners } from "./corners.js";
import { showLegend } from "./legend.js";
import { picturePainter } from "./picture.js";

/** Draws the main pane, and frames it anew when the scene calls for that. */
export function attachStage(model: Model, camera: Camera, surfaces: SurfaceView): void {
  const paintPicture = picturePainter(model);
  const draw = () => {
    showLegend(model);
    if (!clearCanvas(camera.canvas, devicePixelRatio)) return;
    if (camera.view === "xy" && model.scene.shape !== "surface") paintPicture(camera.canvas);
    model.stage.draw(camera.canvas, { ...model.layers, bare: surfaces.draw() });
    paintCorners(model.scene, camera);
  };
  model.revision.watch(oncePerFrame(draw));
  redrawOnNewDensity(model);

  const views = select("view");
  /** Whether both axes have one scale, as a curve needs. */
  let square = false;
  const frame = () => {
    const { shape, points, picture } = model.scene;
    camera.view = views.hidden ? "xy" : (views.value as View);
    camera.frame();
    square = shape !== "function" || (points.x.length === 0 && !picture);
  };
  views.addEventListener("change", frame);
  element("frame").addEventListener("click", frame);
  for (const { framed } of [camera, surfaces.domain]) {
    framed.watch(() => {
      // It leaves its place to the stage, so that the focus is not lost with it.
      const isFramed = camera.framed.value && surfaces.domain.framed.value;
      if (isFramed && document.activeElement === element("frame")) camera.surface.focus();
      element("frame").classList.toggle("idle", isFramed);
    });
  }
  let scales = "";
  model.store.scene.watch((scene, before) => {
    const oldScales = scales;
    scales = scalesOf(model.resolved);
    const inSpace = "z" in coordinates(scene);
    const changesSpace = inSpace === views.hidden;
    views.hidden = !inSpace;
    if (!before || scene.source !== before.source || changesSpace || scales !== oldScales) return frame();
    const reshaped = stageShape(scene) !== stageShape(before) && scene.points.x === before.points.x;
    const needsSquare = scene.shape !== "function" && !square;
    if (needsSquare || (reshaped && (scene.shape === "function" || scene.shape === "surface"))) frame();
    else if (scene.points.x !== before.points.x || scene.points.y !== before.points.y) camera.framed.set(false);
  });
}

/** A window dragged to a projector changes its pixel density, and may keep its size. */
function redrawOnNewDensity(model: Model): void {
  const changed = () => {
    model.redraw();
    redrawOnNewDensity(model);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", changed, { once: true });
}
