// Makes one call of the package's module, which may take long or need much memory.
import { type AnyProblem, example, exportSurface, initSync, previewPoints, search, suggestMarkers } from "#wasm";
import { answer, tell } from "./workers.js";

const watchedSearch = (problem: AnyProblem) => search(problem, (options, done) => tell({ options, done }));

const CALLS = { example, exportSurface, previewPoints, search: watchedSearch, suggestMarkers };

export type Calls = typeof CALLS;

addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | [keyof Calls, ...unknown[]]>) => {
  if (!Array.isArray(data)) initSync({ module: data });
  else answer(() => Reflect.apply(CALLS[data[0] as keyof Calls], null, data.slice(1)));
});
