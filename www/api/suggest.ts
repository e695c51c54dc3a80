import { engine } from "./engine.js";
import type { AutoProblem, AutoSurfaceProblem, Suggestion } from "./types.js";

/**
 * With `doubtful`, it adds the points where the shape alone cannot tell, which are best left unmarked. It then throws
 * `too-many-outliers` where those cannot be told from the shape.
 */
export function suggestMarkers(
  problem: AutoProblem | AutoSurfaceProblem,
  options?: { doubtful?: boolean },
): Suggestion[];
/** Proposes markers, in ascending order of index. Points that are marked or have weight zero are not proposed. */
export function suggestMarkers(problem: AutoProblem | AutoSurfaceProblem): Suggestion[];
export function suggestMarkers(
  problem: AutoProblem | AutoSurfaceProblem,
  options: { doubtful?: boolean } = {},
): Suggestion[] {
  // `problems.map(suggestMarkers)` passes an index.
  return engine().suggestMarkers(problem, typeof options === "number" ? {} : options);
}
