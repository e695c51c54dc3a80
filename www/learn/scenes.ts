// The scenes that the lessons and the Theorem view start on.

import type { Scene } from "#page";
import { mark } from "../scene/edits.js";
import { newScene, UNMARKED } from "../scene/scene.js";
import { exampleScene } from "../scene/sources.js";

/** A slow wave, with noise. */
const WAVE = [
  2.03, 2.06, 2.21, 2.47, 2.49, 2.51, 3.03, 2.88, 3.14, 2.8, 3.05, 2.38, 2.71, 2.26, 2.53, 2.06, 2.08, 1.57, 1.61, 1.26,
  1.43, 1.04, 1.17, 1.09, 0.88, 1.13, 0.8, 0.86, 1.29, 1.43, 1.99, 1.83, 1.84, 1.97, 2.51, 2.65, 2.99, 2.6, 3.64, 3.27,
  2.8,
];

function graph(
  name: string,
  hint: string,
  x: readonly number[],
  y: readonly number[],
  settings: Partial<Scene>,
): Scene {
  const scene = newScene({ name, axisNames: [], xIsTime: false, hint }, [x, y], "function");
  return { ...scene, layers: { ...scene.layers, ordinary: false }, ...settings };
}

export function withInterpolants(scene: Scene): Scene {
  return { ...scene, layers: { ...scene.layers, interpolants: true, ordinary: false, residuals: false } };
}

/** The points and the spaces of the paper's section 4.1. */
export function sevenPoints(space: "polynomial" | "spline"): Scene {
  const hint = "The paper's seven points. Move or weigh one and the shares move. Pick a subset to see its interpolant.";
  const knots: Scene["knots"] =
    space === "spline" ? { placement: "custom", interior: [-5 / 3, 5 / 3] } : { placement: "uniform", count: 0 };
  const x = [-4.5, -3.5, -2.2, -1.2, 0.8, 2.2, 4];
  return withInterpolants(graph("Seven points", hint, x, [-2, 0, -1, 2.8, 2.9, 0.5, -2], { degree: 2, knots }));
}

export function line(): Scene {
  const y = [1.2, 1.1, 2.1, 1.9, 2.8, 2.6, 3.5, 3.3, 4.1];
  const hint = "The thin lines are the errors.";
  return graph("Nine points", hint, [...y.keys()], y, { degree: 1, knots: { placement: "uniform", count: 0 } });
}

export function hump(): Scene {
  const y = [1, 1.3, 1.4, 1.7, 3.6, 1.9, 1.7, 1.5, 1.1];
  const hint = "A halo shows a point's weight.";
  return graph("Nine points", hint, [...y.keys()], y, { degree: 2, knots: { placement: "uniform", count: 1 } });
}

export function wave(): Scene {
  const x = [...WAVE.keys()].map((index) => index / 4);
  const hint = "Each bump in the strip below is one B-spline.";
  return graph("A noisy wave", hint, x, WAVE, { knots: { placement: "averaging", count: 34 } });
}

/** An example without some of its markers, and with another hint. */
export function unfinished(title: string, unmarked: readonly number[], hint: string): Scene {
  const scene = mark(exampleScene(title), unmarked, UNMARKED);
  return { ...scene, source: { ...scene.source, hint } };
}
