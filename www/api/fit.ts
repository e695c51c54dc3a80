import { engine } from "./engine.js";
import type { AutoProblem, AutoSurfaceProblem, Result, SurfaceResult } from "./types.js";

/** Fits a spline, reweighting the markers until the tolerances hold. */
export function fit(problem: AutoProblem): Result;
/** Fits a surface, and with `adaptive` refines it. */
export function fit(problem: AutoSurfaceProblem): SurfaceResult;
export function fit(problem: AutoProblem | AutoSurfaceProblem): Result | SurfaceResult;
export function fit(problem: AutoProblem | AutoSurfaceProblem): Result | SurfaceResult {
  return engine().fit(problem);
}
