import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, fit, init } from "markerfit";
import { codesOf, farthest, grid, randomFrom } from "./made-data.mjs";

await init();

const below = (value, limit) => assert.ok(value <= limit, `${value} is above ${limit}`);
const auto = (points, options) => fit({ kind: "function", x: points.x, y: points.y, knots: "auto", ...options });
const bell = (x, centre, width) => Math.exp(-(((x - centre) / width) ** 2));
const wave = (x) => Math.sin(7 * x);
const peaks = (x) => 0.5 * x + bell(x, 0.3, 0.008) + 0.6 * bell(x, 0.7, 0.04);

function sampled(truth, x, noise, seed = 1) {
  const { normal } = randomFrom(seed);
  return { x, y: x.map((site) => truth(site) + normal() * (noise.call?.(null, site) ?? noise)) };
}

function misses({ spline }, truth, sites) {
  const { y } = evaluate(spline, sites);
  return sites.map((site, index) => y[index] - truth(site));
}
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
const worst = (values) => Math.max(...values.map(Math.abs));
const copies = (knots, site, within) => Array.from(knots).filter((knot) => Math.abs(knot - site) < within).length;

test("the fit is far nearer to the truth than the points are, and tells their noise", () => {
  for (const [truth, share] of [
    [(x) => 3 - x, 0.1],
    [wave, 0.16],
    [peaks, 0.26],
    [(x) => Math.sin(70 * x * x), 0.35],
  ]) {
    const result = auto(sampled(truth, grid(800), 0.05));
    below(rms(misses(result, truth, grid(3000))), share * 0.05);
    below(Math.abs(result.noise / 0.05 - 1), 0.1);
    assert.deepEqual(result.notes, []);
  }
});

test("a jump and a corner get repeated knots", () => {
  const jump = (x) => (x < 0.401 ? x : 2 - x * x);
  const jumped = auto(sampled(jump, grid(400), 0.02));
  assert.equal(copies(jumped.interiorKnots, 0.401, 0.003), 4);
  below(worst(misses(jumped, jump, grid(400))), 0.03);
  const roof = (x) => 1 - Math.abs(x - 0.6);
  below(worst(misses(auto(sampled(roof, grid(400), 0.001)), roof, grid(4000))), 0.001);
});

test("quiet points are followed closely beside noisy ones", () => {
  const result = auto(sampled(wave, grid(600), (x) => 0.005 + 0.4 * x ** 3));
  below(rms(misses(result, wave, grid(200, 0, 0.2))), 0.006);
  below(rms(misses(result, wave, grid(200, 0.7, 1))), 0.08);
});

test("noise that neighbours share is not followed", () => {
  const { normal } = randomFrom(4);
  let error = 0;
  const x = grid(2000);
  const y = x.map((site) => {
    error = 0.7 * error + 0.07 * normal();
    return wave(site) + error;
  });
  below(rms(misses(auto({ x, y }), wave, x)), 0.03);
});

test("an exact table is followed between its rows", () => {
  const x = grid(40, -2, 2).map((power) => 10 ** power);
  const result = auto(sampled(Math.log, x, 0));
  const between = x.slice(1).map((site, index) => Math.sqrt(site * x[index]));
  below(worst(misses(result, Math.log, between)), 2e-3);
  assert.deepEqual(result.notes, []);
});

test("the fit stays calm across a gap", () => {
  const decay = (x) => x * Math.exp(-x);
  const table = auto(sampled(decay, [0, 0.2, 0.5, 0.8, 1.2, 1.7, 2.3, 3, 4, 5, 30], 0));
  below(table.maxError, 0.01);
  below(worst(misses(table, decay, grid(500, 5, 30))), 0.15);
  const seasons = [0, 0.4, 0.8].flatMap((start) => grid(50, start, start + 0.2));
  below(worst(misses(auto(sampled(wave, seasons, 0.05)), wave, grid(500))), 0.15);
});

test("bursts of points far apart are each followed, and joined by straight lines", () => {
  const truth = (x) => Math.cos(5 * x);
  for (const [count, noise, degree, constraints] of [
    [40, 0.01, 3],
    [300, 0.1, 3],
    [300, 0, 3],
    [3000, 0.02, 3],
    [200, 0.02, 2],
    [200, 0.02, 5],
    [200, 0.02, 3, { min: -1.5 }],
  ]) {
    const x = [0, 30, 400, 1000].flatMap((start) => grid(count, start, start + 6));
    const result = auto(sampled(truth, x, noise), { degree, constraints });
    below(rms(misses(result, truth, x)), Math.max(noise, 1e-3));
    const chord = (site) => truth(406) + ((truth(1000) - truth(406)) * (site - 406)) / 594;
    below(worst(misses(result, chord, grid(101, 406, 1000))), 0.1 + 2 * noise);
    below(worst(evaluate(result.spline, grid(5001, 0, 1006)).y), 1.1 + 2 * noise);
  }
});

test("a few points between two bursts are met without a swing", () => {
  for (const few of [[200], [200, 200.3], [90, 200, 200.3]]) {
    for (const [count, degree] of [
      [300, 3],
      [3000, 5],
    ]) {
      const x = [...grid(count, 0, 6), ...few, ...grid(count, 500, 506)];
      const points = sampled((x) => Math.cos(5 * x), x, 0.01);
      const result = auto(points, { degree });
      below(result.maxError, 0.05);
      below(worst(evaluate(result.spline, grid(5001, 0, 506)).y), 1.3);
    }
  }
});

test("any few points give a finite fit, at any degree", () => {
  const { uniform } = randomFrom(2);
  for (const degree of [1, 2, 3, 5, 15]) {
    for (let count = 1; count <= 16; count++) {
      const [x, y] = [grid(count).map((site) => site + 0.02 * uniform()), grid(count).map(uniform)];
      const result = auto({ x, y }, { degree });
      assert.equal(result.spline.degree, degree);
      assert.ok(Number.isFinite(result.noise));
      below(worst(misses(result, () => 0.5, grid(200, x[0], x.at(-1)))), 2.5);
      if (count <= 2) below(result.maxError, 1e-9);
    }
  }
  below(auto({ x: grid(50), y: grid(50).fill(7) }).maxError, 1e-12);
  below(Math.abs(auto({ x: [1, 1, 1], y: [1, 2, 6] }).fitted.y[0] - 3), 1e-12);
});

test("many points are pooled without losing a narrow peak", () => {
  const truth = (x) => wave(x) + bell(x, 0.5, 1e-4);
  const result = auto(sampled(truth, grid(200_000), 0.05));
  below(worst(misses(result, truth, grid(2001, 0.499, 0.501))), 0.08);
  below(rms(misses(result, truth, grid(997))), 0.003);
});

test("among many points a jump or a pulse keeps its edges, wherever they fall", () => {
  for (const [seed, count] of [5000, 16_384, 70_001].entries()) {
    const edges = [0.131, 0.4, 0.4 + 9 / count, 0.717].map((edge) => edge + (seed + 0.3) / count);
    const truth = (x) => 0.1 * wave(x) + (edges.filter((edge) => edge < x).length % 2);
    const x = grid(count);
    below(worst(misses(auto(sampled(truth, x, 0.01, seed + 1)), truth, x)), 0.04);
  }
});

test("among many points, lines of a few points each keep their heights, and the fit does not dip beside them", () => {
  const [x, centres] = [grid(20_000), [0.1103, 0.42, 0.4212, 0.77771]];
  for (const [width, noise] of [
    [5e-5, 0.005],
    [1.5e-4, 0.04],
  ]) {
    const truth = (x) => centres.reduce((sum, centre) => sum + 1 / (1 + ((x - centre) / width) ** 2), 0);
    const result = auto(sampled(truth, x, noise));
    below(worst(misses(result, truth, x)), 5 * noise);
    below(-Math.min(...result.fitted.y), 3 * noise);
  }
});

test("between the points of a narrow line the fit has no peak or dip of its own", () => {
  const centres = [0.2, 0.43011, 0.58023, 0.70007];
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const truth = (x) => centres.reduce((sum, centre) => sum + 1 / (1 + ((x - centre - seed / 2e4) / 2.5e-4) ** 2), 0);
    const { spline } = auto(sampled(truth, grid(3000), 0.006, seed));
    for (const centre of centres) {
      const { y } = evaluate(spline, grid(601, centre - 0.003, centre + 0.003));
      // A line of height 1 goes up once and down once.
      below(
        y.reduce((sum, value, index) => sum + Math.abs(value - y[Math.max(index - 1, 0)]), 0),
        2.4,
      );
      below(-Math.min(...y), 0.05);
    }
  }
});

test("among many points, filtered noise and lone spikes are no features", () => {
  const [x, { normal }] = [grid(12_000), randomFrom(4)];
  let [once, twice] = [0, 0];
  const filtered = x.map((site) => {
    once = 0.6 * once + normal();
    twice = 0.6 * twice + once;
    return wave(site) + 0.04 * twice;
  });
  const spiky = x.map((site, index) => wave(site) + 0.05 * normal() + (index % 401 === 7 ? (-1) ** index : 0));
  for (const y of [filtered, spiky]) below(worst(misses(auto({ x, y }), wave, x)), 0.06);
});

test("what was chosen gives the same fit, and neither units nor order change it", () => {
  const points = sampled(peaks, grid(300), 0.03);
  const result = auto(points);
  assert.deepEqual(auto(points), result);
  const given = { knots: { interior: result.interiorKnots }, lambda: result.lambda };
  assert.deepEqual(auto(points, given).fitted, result.fitted);

  const moved = auto({ x: points.x.map((x) => 1.7e9 + 86400 * x), y: points.y.map((y) => 3e-7 * y) });
  const back = moved.fitted.y.map((y) => y / 3e-7);
  below(farthest(back, result.fitted.y), 1e-3);
  const reversed = auto({ x: points.x.toReversed(), y: points.y.toReversed() });
  below(farthest(reversed.fitted.y.toReversed(), result.fitted.y), 1e-9);
});

test("weights count as precisions, and a given λ stays", () => {
  const deviation = (index) => (index % 2 ? 0.5 : 0.01);
  const { normal } = randomFrom(3);
  const x = grid(400);
  const y = x.map((site, index) => wave(site) + deviation(index) * normal());
  const result = auto({ x, y }, { weights: x.map((_, index) => deviation(index) ** -2) });
  below(rms(misses(result, wave, x)), 0.004);
  below(Math.abs(result.noise - 1), 0.15);
  assert.equal(auto({ x, y }, { lambda: 1e-5 }).lambda, 1e-5);
});

test("pinned ends, a period and given corners hold", () => {
  const points = sampled(wave, grid(200), 0.05);
  const { spline } = auto(points, { ends: { start: { value: 0.2, slope: 0 } } });
  below(Math.abs(evaluate(spline, [0]).y[0] - 0.2), 1e-12);
  below(Math.abs(evaluate(spline, [0], { derivative: 1 }).y[0]), 1e-9);

  const year = (x) => Math.cos(2 * Math.PI * x) + bell(x, 0.5, 0.05);
  const periodic = auto(sampled(year, grid(300, 0.001, 0.999), 0.05), { closed: true, domain: [0, 1] });
  const [first, last] = evaluate(periodic.spline, [0, 1], { derivative: 1 }).y;
  below(Math.abs(first - last), 1e-9);
  below(rms(misses(periodic, year, grid(500))), 0.016);
  assert.equal(copies(auto(points, { corners: [80] }).interiorKnots, points.x[80], 1e-12), 3);
});

test("type II points have no say, and a type I point is reached without ringing", () => {
  const { x, y } = sampled(wave, grid(200), 0.02);
  const typeII = [50, 51, 52, 53];
  const spoiled = y.map((value, index) => value + (typeII.includes(index) ? 3 : 0));
  const optimal = { rule: { name: "optimal" }, tolI: 1e-3 };
  below(worst(misses(auto({ x, y: spoiled }, { ...optimal, typeII }), wave, x)), 0.025);

  const narrow = (site) => wave(site) + bell(site, x[120], 0.007);
  const kept = auto(sampled(narrow, x, 0.02), { ...optimal, typeI: [120] });
  below(kept.maxErrorI, 1e-3);
  below(worst(misses(kept, narrow, x)), 0.07);
});

test("with tolII it takes fewer knots, and stays within it between the points", () => {
  const points = sampled(peaks, grid(600), 0);
  const result = auto(points, { tolII: 0.005 });
  below(result.maxError, 0.005);
  below(worst(misses(result, peaks, grid(6000))), 0.007);
  below(result.dofs, 22);
  const twice = { x: [0, 1, 1, 2, 3], y: [0, 0, 1, 0, 0] };
  assert.deepEqual(codesOf(auto(twice, { tolII: 0.01 })), ["tolerance-unmet", "shape"]);
});
