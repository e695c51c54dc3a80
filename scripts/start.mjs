import { join } from "node:path";
import { buildFirstModule, buildSite, stampOfModule } from "./build-steps.mjs";
import { Failure, main, say } from "./cli.mjs";
import { runInBackground } from "./commands.mjs";
import { installNpmPackages, runNpmTool } from "./npm-packages.mjs";
import { root } from "./paths.mjs";

await main(async () => {
  const port = process.env.PORT || "4173";
  if (!/^\d+$/.test(port) || Number(port) > 65535) throw new Failure(`PORT is "${port}", not a number up to 65535`);
  // The package's module is most of the build, and the page opens without it.
  await (stampOfModule("wasm").upToDate ? serveFinished : serveEarly)(Number(port));
});

/** @param {number} port */
async function serveFinished(port) {
  installNpmPackages();
  buildSite();
  // Imported only now, because it is built above.
  const { serveSite } = await import("../pkg/cli/server.js");
  announce(await serveSite(port));
}

/** @param {number} port */
async function serveEarly(port) {
  await buildFirstModule("page");
  say("building the page");
  runNpmTool("vite", ["build", "--mode", "early"]);
  // Imported only now, because they need the npm packages.
  const [{ runnerImport }, { earlyAnswers }] = await Promise.all([import("vite"), import("./early-site.mjs")]);
  /** @type {{ module: typeof import("../pkg/cli/server.js") }} From its source, since tsc needs the missing module. */
  const { module } = await runnerImport(join(root, "www/cli/server.ts"));

  /** @type {(built: boolean) => void} */
  let settle = () => {};
  const serving = await module.serve(earlyAnswers(new Promise((resolve) => (settle = resolve))), port);
  announce(serving);
  say("curves work now; files and surfaces will wait for the rest, which is building");
  // Quiet, so that the address stays in view.
  const built = await runInBackground("scripts/build.mjs", [], { CARGO_TERM_QUIET: "true" });
  settle(built);
  if (built) say(`everything is built; the page is still at ${serving.url}`);
  else say("the build FAILED, as shown above. Curves still work; for files and surfaces, mend it and start again");
}

/** @param {{ url: string }} serving */
function announce({ url }) {
  say(`the page is at ${url} (Ctrl+C stops the server)`);
}
