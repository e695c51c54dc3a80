import { engine } from "./engine.js";
import type { AutoFunctionProblem, AutoProblem, Band, ChosenKnots, Numbers } from "./types.js";

export interface BandOptions {
  /** Values of x within the domain; 401 evenly spaced ones by default. */
  sites?: Numbers;
}

/**
 * A pointwise 95 % band around a function's ordinary fit. It takes the errors to be independent and normal, with
 * variances inverse to the starting weights. Markers play no part.
 */
export function confidenceBand(problem: AutoFunctionProblem, options?: BandOptions): Band {
  return engine().confidenceBand(problem, options ?? {});
}

/** The fewest knots found with which the problem meets `tolI` and `tolII`. Its own `knots` are ignored. */
export function chooseKnots(problem: AutoProblem): ChosenKnots {
  return engine().chooseKnots(problem);
}
