// npm run lint -- [rustfmt | clippy | rustdoc | biome | tsc | browsers | python]...
import { join } from "node:path";
import { buildSite, features } from "./build-steps.mjs";
import { rustOutsideCrate, shareLockWithFuzz, writeBindingsCrate } from "./cargo-tools.mjs";
import { main, runParts, say } from "./cli.mjs";
import { run } from "./commands.mjs";
import { describeCrate, wasmTarget } from "./crate.mjs";
import { runNpmTool } from "./npm-packages.mjs";
import { root } from "./paths.mjs";
import { python } from "./python.mjs";
import { installComponent, wasmToolchain } from "./toolchain.mjs";

function checkRustFormat() {
  installComponent("rustfmt");
  say("checking Rust with rustfmt");
  run("cargo", ["fmt", "--check", "--", ...rustOutsideCrate]);
}

function lintRust() {
  const clippyArgs = ["--all-targets", "--all-features", "--", "--deny", "warnings"];
  installComponent("clippy");
  say("checking Rust with clippy, natively");
  run("cargo", ["clippy", ...clippyArgs]);

  say("checking the fuzz targets, the benchmark's peer and the bindings tool with clippy");
  shareLockWithFuzz();
  const bindings = join(root, "target", "bindings");
  writeBindingsCrate(bindings, describeCrate({}).bindgenVersion);
  for (const folder of ["fuzz", "benches/splinefit", bindings]) {
    run("cargo", ["clippy", "--manifest-path", `${folder}/Cargo.toml`, "--target-dir", "target", ...clippyArgs]);
  }

  const { env, installClippy } = wasmToolchain();
  installClippy();
  say("checking Rust with clippy, for wasm");
  run("cargo", ["clippy", "--target", wasmTarget, ...clippyArgs], { env });
  // Each module is built with one feature, which can leave code unused that the two together use.
  for (const feature of Object.values(features)) {
    say(`checking Rust with clippy, for wasm with only its ${feature}`);
    const choice = ["--lib", "--no-default-features", "--features", feature];
    run("cargo", ["clippy", "--target", wasmTarget, ...choice, "--", "--deny", "warnings"], { env });
  }
}

function checkRustDocs() {
  say("checking the crate's documentation with rustdoc");
  run("cargo", ["doc", "--no-deps"], { env: { RUSTDOCFLAGS: "--deny warnings" } });
}

function lintWeb() {
  say("checking the web code with Biome");
  runNpmTool("biome", ["check", "--error-on-warnings"]);
}

function checkTypes() {
  // The page and the benchmarks import declarations that the build generates.
  buildSite();
  say("checking types with tsc");
  for (const project of ["tsconfig.json", "tsconfig.scripts.json"]) runNpmTool("tsc", ["--project", project]);
}

async function checkBrowsers() {
  buildSite();
  say("checking the page against MDN's data on the oldest browsers");
  // Its libraries are installed by the build.
  const { checkBrowserSupport } = await import("./browser-support/check.mjs");
  checkBrowserSupport();
}

function lintPython() {
  const interpreter = python();
  say("checking Python with ruff and mypy");
  run(interpreter, ["-m", "ruff", "format", "--check"]);
  run(interpreter, ["-m", "ruff", "check"]);
  run(interpreter, ["-m", "mypy"]);
}

await main(() =>
  runParts({
    rustfmt: checkRustFormat,
    clippy: lintRust,
    rustdoc: checkRustDocs,
    biome: lintWeb,
    tsc: checkTypes,
    browsers: checkBrowsers,
    python: lintPython,
  }),
);
