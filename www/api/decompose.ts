import type { AnyDecomposition, Functions } from "#wasm/types.js";
import { engine } from "./engine.js";
import type { Coordinates, Problem, SurfaceCoordinates, SurfaceProblem } from "./types.js";

export interface DecomposeOptions {
  /** The problem's own splines by default; or the polynomials of its degree, for a surface their total degree. */
  space?: Functions;
}

/** A weighted least-squares fit, as an average of interpolants. */
export interface Decomposition<Fitted = Coordinates> extends Omit<AnyDecomposition, "fitted"> {
  /** The average at each site. */
  fitted: Fitted;
}

/** Writes the fit at the starting weights as an average of interpolants. */
export function decompose(problem: Problem, options?: DecomposeOptions): Decomposition;
export function decompose(problem: SurfaceProblem, options?: DecomposeOptions): Decomposition<SurfaceCoordinates>;
export function decompose(problem: Problem | SurfaceProblem, options?: DecomposeOptions): Decomposition<unknown> {
  return engine().decompose(problem, options ?? {});
}
