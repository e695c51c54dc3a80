// A program written for an earlier version must still compile against the published types.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { root } from "../../scripts/paths.mjs";

// Outside the checkout, where neither its settings nor Node's types can help.
const folder = mkdtempSync(join(tmpdir(), "markerfit-types-"));

before(() => {
  const installed = join(folder, "node_modules/markerfit");
  const { files } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const unpublished = files.filter((path) => path.startsWith("!")).map((path) => join(root, path.slice(1)));
  cpSync(join(root, "pkg"), join(installed, "pkg"), { recursive: true, filter: (path) => !unpublished.includes(path) });
  copyFileSync(join(root, "package.json"), join(installed, "package.json"));
  copyFileSync(join(root, "tests/fixtures/program-v1.ts"), join(folder, "program.mts"));
  const disposing = 'import type { Run } from "markerfit";\nexport function f(run: Run) { using _ = run; }\n';
  writeFileSync(join(folder, "using.mts"), disposing);
});

after(() => rmSync(folder, { recursive: true, force: true }));

const SETTINGS = {
  "for Node, with only ES2020's library": "--module nodenext --target es2020 --lib es2020",
  "with exact optional properties": "--module nodenext --target es2020 --lib es2020 --exactOptionalPropertyTypes",
  "for a bundler, with `using`": "--module esnext --moduleResolution bundler --target esnext using.mts",
};

for (const [name, settings] of Object.entries(SETTINGS)) {
  test(`a program for version 0.1.0 compiles ${name}`, () => {
    const tsc = join(root, "node_modules/typescript/bin/tsc");
    const args = `--strict --skipLibCheck false --verbatimModuleSyntax --noEmit ${settings} program.mts`.split(" ");
    const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, ...args], { cwd: folder, encoding: "utf8" });
    assert.equal(status, 0, `in a copy of tests/fixtures/program-v1.ts:\n${stdout}${stderr}`);
  });
}
