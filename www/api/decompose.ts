import type { AnyDecomposition, Functions } from "#wasm/types.js";
import { engine } from "./engine.js";
import type { AutoProblem, AutoSurfaceProblem, Coordinates, SurfaceCoordinates } from "./types.js";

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
export function decompose(problem: AutoProblem, options?: DecomposeOptions): Decomposition;
export function decompose(problem: AutoSurfaceProblem, options?: DecomposeOptions): Decomposition<SurfaceCoordinates>;
export function decompose(
  problem: AutoProblem | AutoSurfaceProblem,
  options?: DecomposeOptions,
): Decomposition<unknown> {
  return engine().decompose(problem, options ?? {});
}
