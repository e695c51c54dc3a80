// Fits functions and curves, on the page's own module.
import { initSync, Run } from "#page";
import { overlaysOf } from "./overlays.js";
import type { CurveFrame } from "./protocol.js";
import { serve } from "./serve.js";

serve({
  load: (module) => initSync({ module }),
  start: (problem) => new Run(problem),
  dress(frame, { problem, overlays }, isOrdinary) {
    const wanted = isOrdinary && overlays && problem.kind === "function";
    return { ...(frame as CurveFrame), overlays: wanted ? overlaysOf(problem, overlays) : undefined };
  },
});
