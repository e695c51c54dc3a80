// The early site is the page, built before the package's module exists. It names that module's two files by fixed
// addresses, and its server holds the requests for them.
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import sirv from "sirv";
import { root } from "./paths.mjs";

const EARLY_FOLDER = join(root, "target", "early-site");
/** Not the finished site's folder, so that a page left open still finds its own files. */
const ASSETS = "early";
const GLUE = `/${ASSETS}/markerfit.js`;
const BINARY = `/${ASSETS}/markerfit_bg.wasm`;
const FAILURE = "the rest of the page failed to build; see the terminal that runs npm start";

/**
 * What Vite needs, beyond the site's settings, to build the early site.
 * @returns {import("vite").UserConfig}
 */
export function earlySite() {
  return {
    logLevel: "warn",
    build: { outDir: EARLY_FOLDER, assetsDir: ASSETS },
    plugins: [fixedAddresses({ inWorker: false })],
    worker: { plugins: () => [fixedAddresses({ inWorker: true })] },
  };
}

/**
 * @param {{ inWorker: boolean }} options
 * @returns {import("vite").Plugin}
 */
function fixedAddresses({ inWorker }) {
  const binaryUrl = "\0binary-url";
  return {
    name: "fixed-addresses",
    enforce: "pre",
    resolveId(source, importer) {
      if (source === "#wasm/markerfit_bg.wasm?url") return binaryUrl;
      if (source !== "#wasm") return null;
      if (!inWorker) this.error(`${importer} would make the page wait for "#wasm". Use \`import type\`, or a worker`);
      return { id: GLUE, external: "absolute" };
    },
    load: (id) => (id === binaryUrl ? `export default ${JSON.stringify(BINARY)};` : null),
  };
}

/**
 * Answers with the early site until the rest is built. From then on a new visit gets `dist/`.
 * @param {Promise<boolean>} building whether the rest was built
 * @param {{ folder?: string, patience?: number }} [options] where the early site is, and for how many milliseconds a
 *   request is held at a time
 * @returns {import("node:http").RequestListener}
 */
export function earlyAnswers(building, { folder = EARLY_FOLDER, patience = 50_000 } = {}) {
  const [sendEarly, sendModule, sendFinished] = [folder, join(root, "pkg", "wasm"), join(root, "dist")].map((path) =>
    sirv(path, { dev: true, etag: true }),
  );
  let finished = false;
  building.then((built) => {
    finished = built;
  });

  return async (request, response) => {
    const [path, query] = (request.url ?? "/").split("?");
    if (![GLUE, BINARY, "/markerfit.html"].includes(path)) {
      return (finished && !path.startsWith(`/${ASSETS}/`) ? sendFinished : sendEarly)(request, response);
    }
    const built = await Promise.race([building, delay(patience, undefined, { ref: false })]);
    if (built === undefined) {
      // Browsers give up on a silent server after one to five minutes, but each redirect restarts that clock.
      const round = Number(new URLSearchParams(query).get("round")) + 1;
      response.writeHead(307, { Location: `${path}?round=${round}` }).end();
    } else if (built) {
      request.url = path.replace(`/${ASSETS}`, "");
      (request.url === path ? sendFinished : sendModule)(request, response);
    } else if (path !== GLUE) {
      // The glue stays unanswered: a worker cannot tell why an import failed, and its bare error would hide this one.
      response.writeHead(500, { "Content-Type": "text/plain", "Markerfit-Failure": FAILURE }).end(FAILURE);
    }
  };
}
