// Into Auto and out of it.
import type { ChosenOptions, Scene } from "#page";
import { placeKnots } from "./edits.js";
import { isAuto } from "./scene.js";

export function enterAuto(scene: Scene): Scene {
  if (isAuto(scene)) return scene;
  if (scene.shape !== "surface") return { ...scene, knots: { placement: "auto" } };
  const epsilon = { ...scene.surface.epsilon, on: false };
  return { ...scene, surface: { ...scene.surface, cells: "auto", boxes: [], epsilon } };
}

/** With the chosen options as its own, the scene keeps its fit. Without any, its knots or cells follow the data. */
export function leaveAuto(scene: Scene, options?: ChosenOptions): Scene {
  if (!isAuto(scene)) return scene;
  const { knots, u, v, lambda = scene.lambda, degree = scene.degree, ...mesh } = options ?? {};
  const fixed = { ...scene, lambda, degree, gcv: false };
  if (scene.shape === "surface") {
    const surface = { ...scene.surface, cells: undefined, ...mesh };
    if (!u || !v) return { ...fixed, surface };
    const points = { ...scene.points, u: new Float64Array(u), v: new Float64Array(v) };
    return { ...fixed, points, surface: { ...surface, sites: "given" } };
  }
  const points = u || scene.points.t ? { ...scene.points, t: u ? new Float64Array(u) : null } : scene.points;
  if (!knots) return { ...fixed, points, knots: { placement: "averaging", count: null } };
  return placeKnots({ ...fixed, points }, Array.from(knots.interior));
}
