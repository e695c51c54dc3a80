import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { exportSurface, fit, init } from "markerfit";
import { newScene, sceneText } from "./scene-text.mjs";

await init();

const command = fileURLToPath(new URL("../../pkg/cli/main.js", import.meta.url));
const table = (header, rows) => `${header}\n${rows.map((row) => row.join(",")).join("\n")}\n`;

/** A straight line through these lies at 11ω / (ω + 10), where ω is the weight of the sixth. */
const x = Array.from({ length: 11 }, (_, index) => index / 2);
const y = x.map((_, index) => (index === 5 ? 11 : 0));
const rows = x.map((site, index) => [site, y[index]]);
const spike = table("x,y", rows);
const LINE = "--degree 1 --knots 0";

const ground = { x: x.flatMap(() => x), y: x.flatMap((site) => x.map(() => site)) };
const heights = { ...ground, z: ground.x.map((x, index) => Math.exp(-Math.hypot(x - 1, ground.y[index] - 2))) };
const hill = table(
  "x,y,z",
  heights.z.map((z, index) => [ground.x[index], ground.y[index], z]),
);

function markerfit(line, input = spike) {
  return spawnSync(process.execPath, [command, ...line.split(" ")], { input, encoding: "utf8" });
}

function result(flags, input) {
  const { status, stdout, stderr } = markerfit(`fit - --json ${flags}`.trim(), input);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

function assertNear(actual, expected) {
  assert.ok(Math.abs(actual - expected) < 1e-12, `${actual} is not ${expected}`);
}

function assertRefused(line, input, exitCode, message) {
  const { status, stdout, stderr } = markerfit(line, input);
  assert.deepEqual({ line, status, stdout }, { line, status: exitCode, stdout: "" });
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^\s+at /m);
}

function savedScene(changes = {}) {
  const scene = newScene({ name: "spike", axisNames: ["x", "y"], xIsTime: false, hint: "" }, [x, y], "function");
  scene.points.markers[5] = 1;
  const settings = { degree: 1, knots: { placement: "uniform", count: 0 }, alpha: 2, maxIterations: 3, ...changes };
  return sceneText({
    scene: { ...scene, ...settings },
    tolerances: { tolI: 0.001, tolII: 1, epsilon: 1 },
    iteration: null,
  });
}

test("the summary gives the errors of the fit", () => {
  const { status, stdout } = markerfit(`fit - ${LINE}`);
  assert.equal(status, 0);
  assert.match(stdout, /^Data +standard input, 11 points \(x, y\)$/m);
  assert.match(stdout, /^RMSE +3\.16228$/m);
  assert.match(stdout, /^Max error +10$/m);
});

test("the flags give the same fit as the API, with points numbered from 1", () => {
  const flags = "--degree 2 --knots 2 --placement uniform --lambda 1e-6 --keep 6 --distrust 1-2,11 --rule constant";
  const found = result(`${flags} --tol-i 1e-4 --tol-ii 9 --max-iterations 7`);
  const expected = fit({
    ...{ kind: "function", x, y, degree: 2, knots: { count: 2, placement: "uniform" }, lambda: 1e-6 },
    ...{ typeI: [5], typeII: [0, 1, 10], rule: { name: "constant" }, tolI: 1e-4, tolII: 9, maxIterations: 7 },
  });
  assert.deepEqual([found.spline, found.weights, found.iterations], [expected.spline, [...expected.weights], 7]);
});

test("nested options have flags too", () => {
  const graph = { kind: "function", x, y, typeI: [5], maxIterations: 3 };
  const spline = (flags) => result(`--keep 6 --max-iterations 3 ${flags}`).spline;
  assert.deepEqual(spline("--rule constant --alpha 7"), fit({ ...graph, rule: { name: "constant", alpha: 7 } }).spline);
  assert.deepEqual(
    spline("--rule irls --p 1.5 --delta 2"),
    fit({ ...graph, rule: { name: "irls", p: 1.5, delta: 2 } }).spline,
  );
  const pinned = { ends: { start: { value: -1, slope: 2 }, end: {} }, domain: [-1, 5], knots: { interior: [1, 3] } };
  const flags = "--start-value=-1 --start-slope 2 --pin-end --domain=-1,5 --interior 1,3";
  assert.deepEqual(spline(flags), fit({ ...graph, ...pinned }).spline);
  const chord = fit({ ...graph, kind: "curve", parameterization: "chord" }).spline;
  assert.deepEqual(spline("--shape open --parameterization chord"), chord);

  const adaptive = { levels: 2, extension: 0, keepMarkers: true };
  const boxes = [
    [1, 0, 0, 2, 2],
    [1, 2, 2, 4, 4],
  ];
  const { surface } = fit({ kind: "surface", ...heights, cells: [2, 2], boxes, markAbove: 0.05, adaptive });
  const refined = "--cells 2 --boxes 1,0,0,2,2/1,2,2,4,4 --mark-above 0.05 --levels 2 --extension 0 --keep-markers";
  assert.deepEqual(result(refined, hill).surface, surface);
  assertNear(result("--alpha 3", savedScene()).fitted.y[0], (11 * 9) / 19);
  assert.equal(markerfit(`fit - ${LINE} --export csv --samples 3 --names a,b`).stdout.split("\n").length, 5);
});

test("--output writes the same bytes to a file, and spares it when the fit fails or it is the input", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "markerfit-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [input, output] = ["hill.csv", "hill.stl"].map((name) => join(folder, name));
  writeFileSync(input, hill);
  const run = (...flags) => spawnSync(process.execPath, [command, "fit", input, ...flags], { encoding: "utf8" });
  const expected = exportSurface(fit({ kind: "surface", ...heights }).surface, "stl");
  assert.deepEqual(
    [run("--export", "stl", "--output", output).stdout, readFileSync(output).equals(expected)],
    ["", true],
  );
  assert.deepEqual(
    [run("--degree", "99", "--output", output).status, readFileSync(output).equals(expected)],
    [1, true],
  );
  assert.deepEqual([run("--output", input).status, readFileSync(input, "utf8")], [2, hill]);
  assert.match(run("--output", join(folder, "none", "fit.txt")).stderr, /could not write .*no such file/);
});

test("columns are chosen by name or by number, and a table's weights and markers are used", () => {
  const wide = table(
    "y,x,weight,marker",
    rows.map(([x, y]) => [y, x, y ? 10 : 1, y ? "I" : ""]),
  );
  const first = `${LINE} --max-iterations 1`;
  assertNear(result(first, wide).maxErrorI, 5.5);
  assertNear(result(`${first} --x 2 --y y --weight none`, wide).maxErrorI, 10);
  assert.equal(result(`${first} --distrust 6`, wide).maxErrorI, null);
});

test("--shape makes a curve of a table", () => {
  const { spline } = result("--shape closed");
  assert.deepEqual([spline.closed, spline.coefficients.length], [true, 2]);
});

test("a saved scene is fitted with its own settings, unless a flag replaces one", () => {
  assertNear(result("", savedScene()).fitted.y[0], (11 * 4) / 14);
  assertNear(result("--max-iterations 2 --rule constant", savedScene()).fitted.y[0], (11 * 2) / 12);
  assert.deepEqual(result("--knots 1", savedScene()).interiorKnots, [2.5]);
});

test("--export prints the spline or a table of the run", () => {
  const exported = (format) => markerfit(`fit - ${LINE} --keep 6 --max-iterations 3 --export ${format}`).stdout;
  assert.match(exported("scipy"), /BSpline\(/);
  assert.equal(exported("points").trim().split("\n").length, 1 + 11);
  assert.equal(exported("history").trim().split("\n").length, 1 + 3);
});

test("the flags give the same surface as the API", () => {
  const found = result("--basis box --cells 3x2 --epsilon 0.05 --levels 2 --lambda 1e-6 --keep 47", hill);
  const settings = { basis: "box", cells: [3, 2], adaptive: { epsilon: 0.05, levels: 2 }, lambda: 1e-6, typeI: [46] };
  assert.deepEqual([found.surface, found.iterations], [fit({ kind: "surface", ...heights, ...settings }).surface, 2]);
  const { stdout } = markerfit("fit - --cells 2", hill);
  assert.match(stdout, /^Spline +height field, THB-splines of degree 3, 2 × 2 cells, 1 level, 25 basis functions$/m);
});

test("a mesh is fitted in space and a table as heights, unless --parameterization says otherwise", () => {
  const { surface } = fit({ kind: "surface", ...heights });
  const mesh = exportSurface(surface, "obj", { samples: 200 });
  const coordinates = (flags, input) => result(flags, input).surface.coefficients.length;
  assert.deepEqual([coordinates("", mesh), coordinates("--parameterization none", mesh)], [3, 1]);
  assert.deepEqual([coordinates("", hill), coordinates("--parameterization plane", hill)], [1, 3]);
});

test("--export prints a surface's bytes unchanged", () => {
  const options = { input: hill, maxBuffer: 2 ** 26 };
  const { stdout } = spawnSync(process.execPath, [command, "fit", "-", "--export", "stl"], options);
  assert.ok(stdout.equals(exportSurface(fit({ kind: "surface", ...heights }).surface, "stl")));
});

test("notes go to stderr, and a file cannot steer the terminal", () => {
  const { stdout, stderr } = markerfit(`fit - ${LINE}`, `${table("t\x1b[2J,y", rows)}9,NA\n`);
  assert.match(stderr, /^markerfit: note: /);
  assert.match(stdout, /11 points/);
  assert.ok(!(stdout + stderr).includes("\x1b"));
});

test("a wrong command line exits with 2 and names the fault", () => {
  for (const [line, message] of [
    ["fits -", /"fits" is not a command/],
    ["fit", /one file/],
    ["fit - --knot 3", /no option --knot;/],
    ["fit - --knots", /--knots takes a value/],
    ["fit - --knots --json", /--knots takes a value/],
    ["fit - --lambda 1,5", /--lambda is "1,5"/],
    ["fit - --keep 0", /numbered from 1/],
    ["fit - --keep 1 --keep 2", /--keep is given twice/],
    ["fit - --json --export svg", /together/],
    ["fit - --cells 3,4", /--cells is "3,4"/],
    ["fit - --port 1", /--port is not for/],
    ["--degree 2", /--degree is only for/],
    ["--port 70000", /at most 65535/],
  ]) {
    assertRefused(line, "", 2, message);
  }
  assertRefused("fit - --x 1", savedScene(), 2, /--x is for tables/);
  assertRefused("fit - --alpha 2", spike, 2, /--alpha is for --rule constant/);
  assertRefused("fit - --parameterization plane", spike, 2, /--parameterization plane is not for a function/);
  assertRefused("fit - --cells 3", spike, 2, /--cells is not for a function/);
  assertRefused("fit - --knots 3", hill, 2, /--knots is not for a surface/);
  assertRefused("fit - --export svg", hill, 2, /formats are obj, ply, stl, gismo/);
});

test("input that cannot be fitted exits with 1 and names the fault", () => {
  assertRefused("fit no-such-file.csv", "", 1, /no-such-file\.csv: no such file/);
  assertRefused("fit - --keep 2-99999999999", spike, 1, /point 99999999999, but the points are numbered 1 to 11/);
  assertRefused("fit - --keep 1-3 --distrust 3", spike, 1, /point 3 is in both/);
  assertRefused("fit - --y 3", spike, 1, /column 3/);
  assertRefused("fit - --degree 16", spike, 1, /degree is 16/);
  assertRefused("fit -", savedScene().slice(0, 200), 1, /damaged/);
  assertRefused("fit - --shape surface", spike, 1, /a surface needs z/);
  assertRefused("fit - --basis box --export gismo", hill, 1, /box splines/);
  assertRefused("fit -", "day,y\n03/04/2024,1\n04/04/2024,2\n", 1, /--date-order/);
});

test("--help names the options that the manual does, and --version is the package's", () => {
  const read = (path) => readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
  const options = (text) => new Set(text.match(/--[a-z][a-z-]*/g));
  assert.deepEqual(options(markerfit("--help").stdout), options(read("docs/cli.md") + read("docs/options.md")));
  assert.equal(markerfit("--version").stdout, `${JSON.parse(read("package.json")).version}\n`);
});

test("a pipe that closes early is no error", async () => {
  const child = spawn(process.execPath, [command, "fit", "-", ...LINE.split(" "), "--export", "csv"]);
  child.stdout.destroy();
  child.stdin.end(spike);
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  assert.deepEqual({ status, stderr }, { status: 0, stderr: "" });
});

test("--knots auto and --cells auto give the automatic fit", () => {
  const sites = Array.from({ length: 120 }, (_, index) => index / 20);
  const wave = { x: sites, y: sites.map((site, index) => Math.sin(2 * site) + 0.02 * Math.sin(index ** 2)) };
  const text = table(
    "x,y",
    sites.map((site, index) => [site, wave.y[index]]),
  );
  const curve = fit({ kind: "function", ...wave, knots: "auto" });
  assert.deepEqual(result("--knots auto", text).interiorKnots, curve.interiorKnots);
  const { noise, dofs } = result("--cells auto", hill);
  const surface = fit({ kind: "surface", ...heights, cells: "auto" });
  assert.deepEqual([noise, dofs], [surface.noise, surface.dofs]);
});

test("a rule's parameters and the constraints have flags", () => {
  const line = { kind: "function", x, y, degree: 1, knots: { count: 0 } };
  const cases = [
    ["--rule quantile --tau 0.95", { rule: { name: "quantile", tau: 0.95 } }],
    ["--rule huber --scale 0.5", { rule: { name: "huber", scale: 0.5 } }],
    [
      "--monotone increasing --curvature convex --min 2",
      { constraints: { monotone: "increasing", curvature: "convex", min: 2 } },
    ],
  ];
  for (const [flags, options] of cases) assertNear(result(`${LINE} ${flags}`).rmse, fit({ ...line, ...options }).rmse);
});
