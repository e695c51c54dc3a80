// Makes one call of the package's module, which may take long or need much memory.
import { chooseKnots, example, exportSurface, initSync, previewPoints, suggestMarkers } from "#wasm";
import { answer } from "./workers.js";

const CALLS = { chooseKnots, example, exportSurface, previewPoints, suggestMarkers };

export type Calls = typeof CALLS;

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | [keyof Calls, ...unknown[]]>) => {
  if (!Array.isArray(data)) initSync({ module: data });
  else answer(() => Reflect.apply(CALLS[data[0] as keyof Calls], null, data.slice(1)));
});
