import { engine } from "./engine.js";
import type { Problem, Result, SurfaceProblem, SurfaceResult } from "./types.js";

/** Fits a spline, reweighting the markers until the tolerances hold. */
export function fit(problem: Problem): Result;
/** Fits a surface, and with `adaptive` refines it. */
export function fit(problem: SurfaceProblem): SurfaceResult;
export function fit(problem: Problem | SurfaceProblem): Result | SurfaceResult;
export function fit(problem: Problem | SurfaceProblem): Result | SurfaceResult {
  return engine().fit(problem);
}
