// The paper's experiments: the tables in the docs, and what the remarks there say of them.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { evaluate, fit } from "markerfit";
import { Run } from "#wasm";
import { cleanScan, curvesOf, surfaceNamed } from "../../scripts/experiments/examples.mjs";
import { report, runExperiments } from "../../scripts/experiments/report.mjs";

const results = runExperiments();
const { sweep, outlines, functions, levels, scan } = results;
const near = (actual, expected, share) => Math.abs(actual - expected) <= share * Math.abs(expected);

test("the docs hold the tables that the command prints", () => {
  const tablesIn = (text) => text.split(/\r?\n/).filter((line) => line.startsWith("|") || /^## \d/.test(line));
  const docs = readFileSync(new URL("../../docs/experiments.md", import.meta.url), "utf8");
  assert.deepEqual(tablesIn(docs), tablesIn(report(results)));
});

test("4.2: the maximum error falls and then rises, while that on K only falls", () => {
  const worst = sweep.fits.map(({ all }) => all.max);
  const bottom = worst.indexOf(Math.min(...worst));
  assert.ok(worst[bottom] < 0.9 * worst[0] && worst.at(-1) > 2 * worst[0]);
  for (let index = 1; index < worst.length; index++) {
    assert.equal(worst[index] < worst[index - 1], index <= bottom);
    assert.ok(sweep.fits[index].marked.max < sweep.fits[index - 1].marked.max);
  }
  assert.ok(near(sweep.fits[0].dofs, 521, 0.02));
});

test("4.2: the page's chart is that sweep, and Algorithm 2 has none", () => {
  const problem = surfaceNamed("A sweep of the weight");
  const run = new Run(problem);
  while (run.step());
  const { iterations, worstTrusted, worstKept } = run.trace();
  assert.equal(iterations.length, problem.maxIterations);
  for (const [index, iteration] of iterations.entries()) {
    const weight = problem.rule.alpha ** (iteration - 1);
    const weights = problem.x.map((_, point) => (problem.typeI.includes(point) ? weight : 1));
    const { maxError, maxErrorI } = fit({ ...problem, weights, maxIterations: 1 });
    assert.ok(near(worstTrusted[index], maxError, 1e-6) && near(worstKept[index], maxErrorI, 1e-6));
  }
  assert.ok(Math.min(...worstTrusted) < 0.9 * Math.min(worstTrusted[0], worstTrusted.at(-1)));
  assert.equal(new Run({ ...problem, adaptive: {} }).trace(), null);
});

test("6.1: both rules reach the corners at a like cost elsewhere, and optimal is a hundred times as quick", () => {
  assert.deepEqual(
    outlines.map(({ degree, knots }) => `${degree} ${knots}`),
    ["3 50", "3 60", "3 40", "2 84"],
  );
  for (const { title, ordinary, error, optimal } of outlines) {
    assert.ok(ordinary.marked.max > 1e-2, title);
    for (const { stop, marked, all } of [error, optimal]) {
      assert.ok(stop === "tolerance" && marked.max <= 1e-3, title);
      assert.ok(all.rmse > 1.5 * ordinary.all.rmse && all.rmse < 2 * ordinary.all.rmse, title);
    }
    assert.ok(error.iterations > 100 * optimal.iterations && optimal.all.rmse <= error.all.rmse, title);
  }
});

test("6.2: with fewer coefficients, the markers are met far better than by the smoothing spline", () => {
  assert.deepEqual(
    functions.map(({ points, knots }) => `${points} ${knots}`),
    ["62 37", "88 47", "71 47"],
  );
  for (const { title, smoothing, ordinary, error, optimal } of functions) {
    assert.ok(ordinary.marked.max < smoothing.marked.max, title);
    for (const { stop, marked, dofs } of [error, optimal]) {
      assert.ok(stop === "tolerance" && dofs < smoothing.dofs && marked.max < smoothing.marked.max / 50, title);
    }
    assert.ok(error.iterations > 1000 * optimal.iterations, title);
  }
});

test("6.2: the smoothing spline is the one for p = 1 / (1 + h³/6)", () => {
  for (const { title, problem, smoothingLambda: lambda } of curvesOf("6.2")) {
    const { x, y } = problem;
    const { spline, fitted } = fit({ ...problem, typeI: [], knots: { placement: "sites" }, lambda });
    // At the minimum of p Σ e² + (1 − p) ∫ v″², the third derivative jumps by p e / (1 − p) at each site.
    const p = 1 / (1 + (x.length - 1) ** -3 / 6);
    const third = evaluate(spline, x.slice(0, -1), { derivative: 3 }).y;
    for (const [site, value] of third.entries()) {
      const error = ((value - (third[site - 1] ?? 0)) * (1 - p)) / p;
      assert.ok(Math.abs(error - (y[site] - fitted.y[site])) < 1e-7, `${title}, site ${site}`);
    }
  }
});

test("6.3: from the same start, the markers lower the maximum error with no more functions", () => {
  assert.equal(levels[0].reweighted.all.max, levels[0].ordinary.all.max);
  for (const { ordinary, reweighted } of levels.slice(1)) {
    assert.ok(reweighted.all.max < ordinary.all.max && reweighted.dofs <= ordinary.dofs);
  }
});

test("6.4: distrust moves the fit away from the spoiled points, and onto the clean relief", () => {
  const { ordinary, sameMesh, reweighted } = scan;
  assert.ok(reweighted.all.max > ordinary.all.max && reweighted.dofs < ordinary.dofs / 2);
  assert.equal(sameMesh.dofs, reweighted.dofs);
  for (const other of [ordinary, sameMesh]) assert.ok(reweighted.clean.max < other.clean.max / 20);

  // The unmarked points differ from the clean relief by the scanner's noise alone, 0.03 along each axis.
  const [problem, clean] = [surfaceNamed("A scanned relief"), cleanScan()];
  const spoiled = new Set(problem.typeII);
  for (const [axis, scanned] of [problem.x, problem.y, problem.z].entries()) {
    const noise = Array.from(scanned).flatMap((value, point) =>
      spoiled.has(point) ? [] : [value - clean[axis][point]],
    );
    assert.ok(near(Math.hypot(...noise) / Math.sqrt(noise.length), 0.03, 0.05));
  }
});
