// Fits surfaces, on the package's module.
import { initSync, tessellate } from "#wasm";
import { serve } from "./serve.js";
import { runOnKnownSites } from "./sites.js";

serve({
  load: (module) => initSync({ module }),
  start: runOnKnownSites,
  dress(frame, { space }) {
    if (!frame.surface || !space) throw new Error("this worker fits surfaces only");
    const sites = frame.u && frame.v && { u: frame.u, v: frame.v };
    return { ...frame, mesh: tessellate(frame.surface, space.centre, space.scale, sites) };
  },
});
