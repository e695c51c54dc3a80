// Whatever is derived from the engine's schema agrees with what the engine does.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { fit, init, readPoints } from "markerfit";
import { emptyScene, fromDocument, resolve, schema, toDocument } from "#wasm";
import { allFlags } from "../../pkg/cli/flags.js";
import { admits, catalogue } from "../../pkg/options/catalogue.js";
import { optionTables } from "../../scripts/option-tables.mjs";

await init();

const path = (file) => fileURLToPath(new URL(`../../${file}`, import.meta.url));
const options = catalogue(schema());
const x = Array.from({ length: 16 }, (_, index) => index % 4);
const y = x.map((_, index) => Math.floor(index / 4));
const z = x.map((_, index) => Math.sin(index));
const SMALL = { function: { x: [...x.keys()], y: z }, surface: { x, y, z, cells: [1, 1], degree: 1 } };

function attempt(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

function problemWith({ path, kinds, rules }, value) {
  const change = path.split(".").reduceRight((inner, key) => ({ [key]: inner }), value);
  if (rules) change.rule.name = rules[0];
  return { kind: kinds[0], ...SMALL[kinds[0]], ...change };
}

/** Undefined for an option that a scene holds in a form of its own. */
function documentWith({ key, path, kinds }, value) {
  const scene = emptyScene("function");
  const document = toDocument({ scene, tolerances: resolve(scene).tolerances, iteration: null });
  const holder = String(kinds) === "surface" ? document.surface : document;
  if (path.startsWith("constraints.")) return { ...document, constraints: { [key]: value } };
  if (typeof holder[key] === "object" || key === "count") return undefined;
  holder[key] = value;
  return document;
}

test("a call, a scene and the panel draw each bound at the same place", () => {
  const bounded = options.filter(
    ({ kinds, expected, type }) => kinds && expected && !["array", "cells-or-auto"].includes(type),
  );
  assert.ok(bounded.length >= 14);
  for (const option of bounded) {
    const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, type } = option;
    const edges = [minimum, maximum, exclusiveMinimum, exclusiveMaximum].filter((edge) => edge !== undefined);
    const step = type === "integer" ? 1 : 1e-9;
    for (const value of edges.flatMap((edge) => [edge - step, edge, edge + step])) {
      const label = `${option.path} = ${value}`;
      const called = attempt(() => fit(problemWith(option, value)));
      assert.equal(!(called instanceof Error), admits(option, value), `${label}: ${called.message}`);
      const document = documentWith(option, value);
      if (document)
        assert.equal(!(attempt(() => fromDocument(document)) instanceof Error), admits(option, value), label);
    }
  }
});

test("giving an option its stated default changes nothing", () => {
  const marked = { typeI: [5], maxIterations: 4 };
  for (const option of options.filter(({ kinds, default: value }) => kinds && value !== undefined)) {
    const base = option.kinds[0] === "curve" ? { x, y } : {};
    const [given, absent] = [option.default, undefined].map((value) => {
      const problem = { ...marked, ...problemWith(option, value), ...base };
      return fit(problem.rule && !problem.rule.name ? { ...problem, rule: undefined } : problem);
    });
    assert.deepEqual(given, absent, option.path);
  }
});

test("every option that holds a value has a flag, and a help text", () => {
  const flagged = new Set(allFlags().map(({ option }) => option?.path));
  for (const { path, type, help, group } of options) {
    if (path === group) continue;
    assert.ok(help, path);
    assert.ok(type === "object" || flagged.has(path), path);
  }
  const names = allFlags().map(({ name }) => name);
  assert.deepEqual(
    names.filter((name, index) => names.indexOf(name) < index),
    ["parameterization"],
  );
});

test("the reference tables are those of the schema", () => {
  const unaligned = (text) => text.replace(/([ -])\1+/g, "$1");
  assert.ok(
    unaligned(readFileSync(path("docs/options.md"), "utf8")).includes(unaligned(optionTables())),
    "run `npm run options`",
  );
});

test("no binding is typed any, or names a type that does not exist", () => {
  const files = ["pkg/wasm/markerfit.d.ts", "pkg/page/markerfit.d.ts"].map(path);
  for (const file of files) {
    const [bindings] = readFileSync(file, "utf8").split("export type InitInput");
    assert.doesNotMatch(bindings.replace(/\/\*[\s\S]*?\*\//g, ""), /\b(any|Function)\b/);
  }
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--lib", "esnext,dom", "--types", ""];
  const tsc = spawnSync(process.execPath, [path("node_modules/typescript/bin/tsc"), ...flags, ...files]);
  assert.equal(tsc.status, 0, String(tsc.stdout));
});

test("a note is a sentence, and a code with values and remedies", () => {
  const problem = { kind: "function", x: [0, 1, 2], y: [0, 3, 0], degree: 1, knots: { count: 0 } };
  const { notes, diagnostics } = fit({ ...problem, typeI: [1], tolI: 0.5, maxIterations: 1 });
  assert.deepEqual(notes, [diagnostics[0].message]);
  const { code, values, remedies } = diagnostics[0];
  assert.deepEqual([code, values.key, values.tolerance], ["tolerance-unmet", "tolI", 0.5]);
  assert.ok(Math.abs(values.error - 2) < 1e-12);
  assert.deepEqual(remedies[1], { option: "maxIterations", change: "raise", choices: [] });

  const sites = [0, 1, 2, 8, 9, 10];
  const [gap] = fit({ ...problem, x: sites, y: sites, knots: { interior: [3, 7] } }).diagnostics;
  assert.deepEqual([gap.code, gap.values], ["gap", { places: 1, intervals: [2, 8] }]);
  const read = readPoints(new TextEncoder().encode("x,y\n1,2\n2,NA\n3,4\n"));
  assert.deepEqual([read.diagnostics[0].code, read.notes], ["rows-left-out", [read.diagnostics[0].message]]);
});

test("an error holds the values that its message states", () => {
  const values = { key: "y", length: 1, expected: 2 };
  assert.throws(() => fit({ kind: "function", x: [0, 1], y: [0] }), { code: "length-mismatch", values, remedies: [] });
  const remedies = [{ option: "dateOrder", change: "set", choices: [] }];
  const days = new TextEncoder().encode("day,y\n03/04/2024,1\n04/04/2024,2\n");
  assert.throws(() => readPoints(days), { code: "ambiguous", option: "dateOrder", remedies });
});
