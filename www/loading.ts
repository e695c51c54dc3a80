// Everything that the page loads after its own script. The single-file build inlines what is imported here.
import pageUrl from "#page/markerfit_bg.wasm?url";
import restUrl from "#wasm/markerfit_bg.wasm?url";
import AdviceWorker from "./advice/worker.ts?worker";
import FitWorker from "./fitting/worker.ts?worker";
import ImportWorker from "./import/worker.ts?worker";
import SurfaceWorker from "./surface/worker.ts?worker";

/** A wasm module, and the worker that runs it. */
export interface Engine {
  compile(): Promise<WebAssembly.Module>;
  startWorker(): Worker;
}

export const compilePage = once(pageUrl);

/** The package's module, with the readers and the surfaces. */
export const compileRest = once(restUrl);

export const CURVES: Engine = { compile: compilePage, startWorker: () => new FitWorker() };

export const SURFACES: Engine = { compile: compileRest, startWorker: () => new SurfaceWorker() };

export const ADVICE: Engine = { compile: compileRest, startWorker: () => new AdviceWorker() };

export const startImportWorker = (): Worker => new ImportWorker();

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
