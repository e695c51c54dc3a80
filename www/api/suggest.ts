import { engine } from "./engine.js";
import type { Problem, Suggestion, SurfaceProblem } from "./types.js";

/** Proposes markers, in ascending order of index. Points that are marked or have weight zero are not proposed. */
export function suggestMarkers(problem: Problem | SurfaceProblem): Suggestion[] {
  return engine().suggestMarkers(problem);
}
