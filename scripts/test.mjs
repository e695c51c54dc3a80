// npm test -- [native | wasm | package | page | webkit]...
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { buildSite } from "./build-steps.mjs";
import { Failure, main, runParts, say } from "./cli.mjs";
import { run } from "./commands.mjs";
import { runNpmTool } from "./npm-packages.mjs";
import { root } from "./paths.mjs";
import { testWasm } from "./wasm-tests.mjs";

function testNative() {
  say("testing the crate natively");
  run("cargo", ["test", "--no-fail-fast"]);
  say("running the example");
  run("cargo", ["run", "--profile", "test", "--example", "fourier"]);
  say("building the crate from its package");
  run("cargo", ["package", "--allow-dirty"]);
}

function testPackage() {
  // The tarball holds the page too.
  buildSite();
  say("testing the built package in Node, and its tarball");
  // Listed here because Node 20 takes no glob, and Node 22 no folder.
  const folder = join(root, "tests", "package");
  const files = readdirSync(folder).filter((name) => name.endsWith(".test.mjs"));
  if (files.length === 0) throw new Failure("tests/package has no *.test.mjs file");
  // Node would leave one core idle, which of two is half.
  const flags = ["--test", "--test-reporter=spec", `--test-concurrency=${availableParallelism()}`];
  run(process.execPath, [...flags, ...files.map((name) => join(folder, name))]);
}

function testPage() {
  buildSite();
  say("testing the built page in Chromium");
  runNpmTool("playwright", ["test"]);
}

function testWebKit() {
  if (process.platform !== "linux") return say("passing over WebKit, whose driver here is WebKitGTK's, for Linux");
  buildSite();
  say("testing the built page in WebKit");
  run(process.execPath, ["--test", "--test-reporter=spec", "tests/webkit/page.test.mjs"]);
}

await main(() =>
  runParts({ native: testNative, wasm: testWasm, package: testPackage, page: testPage, webkit: testWebKit }),
);
