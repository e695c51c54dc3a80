// Everything that the page loads after its own script. The single-file build inlines what is imported here.
import pageUrl from "#page/markerfit_bg.wasm?url";
import restUrl from "#wasm/markerfit_bg.wasm?url";
import CurveWorker from "./fitting/curve-worker.ts?worker";
import SurfaceWorker from "./fitting/surface-worker.ts?worker";
import CallWorker from "./support/call-worker.ts?worker";
import type { Engine } from "./support/workers.js";

export const compilePage = once(pageUrl);

/** The package's module, with the readers and the surfaces. */
const compileRest = once(restUrl);

export const CURVES: Engine = { compile: compilePage, startWorker: () => new CurveWorker() };

export const SURFACES: Engine = { compile: compileRest, startWorker: () => new SurfaceWorker() };

export const CALLS: Engine = { compile: compileRest, startWorker: () => new CallWorker() };

/** Compiles at the first call, and again only if that failed. */
function once(url: string): () => Promise<WebAssembly.Module> {
  let compiling: Promise<WebAssembly.Module> | undefined;
  return () => {
    compiling ??= compile(url).catch((error: unknown) => {
      compiling = undefined;
      throw error;
    });
    return compiling;
  };
}

/** From bytes, since not every host serves wasm under its own type. */
async function compile(url: string): Promise<WebAssembly.Module> {
  return WebAssembly.compile(url.startsWith("data:") ? decode(url) : await download(url));
}

async function download(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (response.ok) return response.arrayBuffer();
  // `npm start` serves the page before all of it is built, and says here if the rest fails.
  const reason = response.headers.get("Markerfit-Failure");
  throw new Error(reason ?? `part of the page did not load (status ${response.status})`);
}

/** Not by `fetch`, so that the single file works where all connections are forbidden. */
function decode(dataUrl: string): ArrayBuffer {
  const text = atob(dataUrl.slice(dataUrl.indexOf(",") + 1));
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes.buffer;
}
