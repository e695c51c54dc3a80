import { engine } from "./engine.js";
import type { AutoProblem, AutoSurfaceProblem, Suggestion } from "./types.js";

/** Proposes markers, in ascending order of index. Points that are marked or have weight zero are not proposed. */
export function suggestMarkers(problem: AutoProblem | AutoSurfaceProblem): Suggestion[] {
  return engine().suggestMarkers(problem);
}
