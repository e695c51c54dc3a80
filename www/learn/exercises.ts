// What each lesson in course.html starts on, and how the page knows that its task is done.

import type { Findings, Scene } from "#page";
import type { Frame } from "../fitting/protocol.js";
import { DISTRUST } from "../scene/scene.js";
import { surfaceExampleScene } from "../scene/sources.js";
import type { Tool } from "../stage/gestures.js";
import { hump, line, sevenPoints, unfinished, wave } from "./scenes.js";

export interface Observed {
  scene: Scene;
  /** The scene's fit, at the iteration on show. */
  fit: Frame;
  findings: Findings | null;
  /** The iterations that the user has gone back to. */
  revisited: ReadonlySet<number>;
}

export interface Exercise {
  tool: Tool;
  start(signal: AbortSignal): Scene | Promise<Scene>;
  isDone(observed: Observed): boolean;
}

const PEAK = 36;
const FAULTY = [37, 38, 39];

export const EXERCISES: Record<string, Exercise> = {
  "least-squares": { tool: "move", start: line, isDone: ({ fit }) => fit.rmse > 0.6 },
  weight: {
    tool: "weigh",
    start: hump,
    isDone: ({ fit }) => fit.weights[4] > 1 && fit.errors[4] <= 0.1,
  },
  interpolants: {
    tool: "pick",
    start: () => sevenPoints("polynomial"),
    isDone: ({ findings }) => findings?.verdict?.kind === "interpolant" && findings.pickedShare > 0.05,
  },
  "type-i": {
    tool: "keep",
    start: () => unfinished("A peak to keep", [PEAK], "The curve falls short of the peak."),
    isDone: ({ fit }) => fit.stop === "tolerance" && fit.weights[PEAK] > 1,
  },
  "type-ii": {
    tool: "distrust",
    start: () => unfinished("Outliers to distrust", FAULTY, "A loose contact spoiled seven readings."),
    isDone: ({ scene }) => FAULTY.every((point) => scene.points.markers[point] === DISTRUST),
  },
  alpha: {
    tool: "move",
    start: () => unfinished("A peak and outliers", [], "The line below the knots counts the iterations."),
    isDone: ({ scene, fit }) => scene.rule === "constant" && fit.stop === "tolerance" && fit.iterations <= 10,
  },
  smoothing: { tool: "move", start: wave, isDone: ({ fit }) => fit.rmse > 0.15 && fit.rmse < 0.3 },
  surfaces: {
    tool: "move",
    start: (signal) => surfaceExampleScene("Three peaks", signal),
    isDone: ({ fit, revisited }) => revisited.has(1) && fit.stop !== null,
  },
};
