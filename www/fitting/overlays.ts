import { confidenceBand, fit } from "#page";
import type { AutoFunctionProblem, Result } from "../api/types.js";
import { messageOf } from "../support/format.js";
import type { Overlays, WantedOverlays } from "./protocol.js";

/** An overlay that cannot be had does not cost the fit. */
export function overlaysOf(problem: AutoFunctionProblem, { smoothing: lambda, band }: WantedOverlays): Overlays {
  const failures: string[] = [];
  const attempt = <T>(name: string, make: () => T): T | undefined => {
    try {
      return make();
    } catch (error) {
      if (!(error instanceof Error && "code" in error)) throw error;
      failures.push(`No ${name}: ${messageOf(error)}.`);
      return undefined;
    }
  };
  const { kind, x, y, weights } = problem;
  const smooth = () => fit({ kind, x, y, weights, knots: { placement: "sites" }, lambda }) as Result;
  return {
    smoothing: lambda === undefined ? undefined : attempt("smoothing spline", smooth)?.spline,
    band: band ? attempt("band", () => confidenceBand(problem, {})) : undefined,
    failures,
  };
}
