import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { bindingsGenerator } from "./cargo-tools.mjs";
import { Failure, say } from "./cli.mjs";
import { run, runInBackground } from "./commands.mjs";
import { describeCrate, wasmTarget } from "./crate.mjs";
import { noticesFile, thirdPartyNotices } from "./notices.mjs";
import { runNpmTool } from "./npm-packages.mjs";
import { root } from "./paths.mjs";
import { stampOf, unlessUpToDate } from "./stamps.mjs";
import { wasmToolchain } from "./toolchain.mjs";

const sharedInputs = ["package.json", "package-lock.json", "scripts/build-steps.mjs"];
const bindingScripts = ["scripts/bindings.rs", "scripts/describe-module.mjs"];

/** These take a tenth off the page's first load, and leave its fits as fast. `opt-level=s` would triple their time. */
const SMALLER = ["-Copt-level=2", "-Cllvm-args=-inline-threshold=75", "-Cllvm-args=-unroll-runtime=false"];

/** The crate's feature for each module in `pkg/`. Both hold the engine and the writers. */
export const features = { wasm: "readers", page: "page" };

/**
 * @typedef {keyof typeof features} ModuleName
 * @typedef {{ quick?: boolean }} Options `quick` compiles incrementally, and leaves out wasm-opt
 */

/**
 * Builds one wasm module and its bindings: the package's into `pkg/wasm/`, or the page's into `pkg/page/`.
 * @param {ModuleName} name
 * @param {Options} [options]
 */
export function buildModule(name, options) {
  const steps = stepsOfModule(name, options);
  steps?.compile();
  steps?.bind();
}

/**
 * Does as `buildModule`, but installs the tools while Cargo runs, which ends on a single core.
 * @param {ModuleName} name
 * @param {Options} [options]
 */
export async function buildFirstModule(name, options) {
  const steps = stepsOfModule(name, options);
  if (!steps) return;
  const installing = runInBackground("scripts/install-tools.mjs", [steps.bindgenVersion]);
  steps.compile();
  if (!(await installing)) throw new Failure("the build's tools could not be installed");
  steps.bind();
}

/**
 * @param {ModuleName} name
 * @param {Options} [options]
 */
export function stampOfModule(name, { quick = false } = {}) {
  // Cargo writes both modules to one file and would rebuild at every turn, so the sources decide.
  const inputs = ["src", "Cargo.toml", "Cargo.lock", ".cargo", ...bindingScripts, ...sharedInputs];
  return stampOf(`${name}-${quick ? "quick" : "release"}`, { inputs, outputs: [`pkg/${name}`] });
}

/**
 * The two halves of a module's build, unless it is up to date. Only the second needs tools beyond Rust's own.
 * @param {ModuleName} name
 * @param {Options} [options]
 */
function stepsOfModule(name, { quick = false } = {}) {
  const { upToDate, renew } = stampOfModule(name, { quick });
  if (upToDate) return undefined;
  const profile = quick ? "quick" : "release";
  const folder = `pkg/${name}`;
  const { env } = wasmToolchain();
  const { targetFolder, dependencyFolder, bindgenVersion } = describeCrate(env);
  return {
    bindgenVersion,
    compile() {
      say(`compiling the Rust core to WebAssembly, with its ${features[name]}`);
      // Panic messages carry source paths, which would otherwise name the builder's folders.
      const remaps = [`--remap-path-prefix=${homedir()}=home`, `--remap-path-prefix=${dependencyFolder}=crates`];
      const config = ["--config", `target.${wasmTarget}.rustflags=${JSON.stringify(remaps)}`];
      const choice = ["--profile", profile, "--no-default-features", "--features", features[name]];
      const flags = name === "page" && !quick ? SMALLER : [];
      run("cargo", ["rustc", "--lib", "--target", wasmTarget, ...choice, ...config, "--", ...flags], { env });
    },
    bind() {
      const generator = bindingsGenerator(bindgenVersion);
      say("generating the bindings");
      rmSync(join(root, folder), { recursive: true, force: true });
      run(generator, [join(targetFolder, wasmTarget, profile, "markerfit.wasm"), folder]);
      run(process.execPath, ["scripts/describe-module.mjs", name]);
      if (!quick) {
        say("optimising the module");
        // -O3 takes five times as long, for a module that is neither faster nor smaller when gzipped.
        const passes = [
          ...(name === "page" ? ["--remove-exports=schema", "--remove-unused-module-elements"] : []),
          "-O1",
        ];
        runNpmTool("wasm-opt", [...passes, `${folder}/markerfit_bg.wasm`, "--output", `${folder}/markerfit_bg.wasm`]);
      }
      renew();
    },
  };
}

/**
 * Builds the wasm module, then the package's calls, types, command and notices into the rest of `pkg/`.
 * @param {Options} [options]
 */
export function buildPackage(options) {
  buildModule("wasm", options);
  const settings = ["tsconfig.json", "tsconfig.package.json", "scripts/notices.mjs", "Cargo.toml", "Cargo.lock"];
  const inputs = ["www", "pkg/wasm/markerfit.d.ts", ...settings, ...sharedInputs];
  unlessUpToDate(
    "package",
    { inputs, outputs: ["pkg/api", "pkg/cli", "pkg/options", "pkg/scene", "pkg/support", `pkg/${noticesFile}`] },
    () => {
      say("building the package");
      const stale = readdirSync(join(root, "pkg")).filter((folder) => !(folder in features));
      for (const folder of stale) rmSync(join(root, "pkg", folder), { recursive: true });
      runNpmTool("tsc", ["--project", "tsconfig.package.json"]);
      chmodSync(join(root, "pkg/cli/main.js"), 0o755);
      writeFileSync(join(root, "pkg", noticesFile), thirdPartyNotices());
    },
  );
}

/**
 * Builds the package, then the site and its single-file form into `dist/`.
 * @param {Options} [options]
 */
export function buildSite(options) {
  buildPackage(options);
  buildModule("page", options);
  const plugins = ["browser-support/least", "includes", "policy", "single-file", "site-notices"].map(
    (name) => `scripts/${name}.mjs`,
  );
  const inputs = ["index.html", "www", "pkg", "tsconfig.json", "vite.config.mjs", ...plugins, ...sharedInputs];
  unlessUpToDate("site", { inputs, outputs: ["dist"] }, () => {
    say("building the site");
    runNpmTool("vite", ["build"]);
    say("building dist/markerfit.html");
    runNpmTool("vite", ["build", "--mode", "single-file"]);
  });
}
