import assert from "node:assert/strict";
import { test } from "node:test";
import { init, suggestMarkers } from "markerfit";

await init();

const NOISE = 0.01;
const KINDS = ["function", "curve", "surface"];
const range = (count) => Array.from({ length: count }, (_, index) => index);
const brief = (found) => found.map(({ index, type, doubtful }) => `${index} ${type}${doubtful ? "?" : ""}`);

function uniform(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** A smooth, noisy shape, with each point lifted off it by `lift(index)`. A surface is a square grid. */
function planted(kind, count, lift) {
  const random = uniform(20_240_607);
  const noise = () => NOISE * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const off = range(count).map((index) => lift(index) + noise());
  const t = range(count).map((index) => index / count);
  if (kind === "function") return { kind, x: t, y: t.map((t, at) => Math.sin(7 * t) + off[at]) };
  if (kind === "curve") {
    const [x, y] = [Math.cos, Math.sin].map((wave) => t.map((t, at) => (2 + lift(at)) * wave(5 * t) + noise()));
    return { kind, x, y };
  }
  const side = Math.sqrt(count);
  const [x, y] = [range(count).map((at) => (at % side) / side), range(count).map((at) => Math.floor(at / side) / side)];
  return { kind, x, y, z: off.map((off, at) => 0.5 * Math.sin(3 * x[at]) * Math.cos(2 * y[at]) + off) };
}

const spiked = (kind, heights) => planted(kind, 200, (index) => heights[index - 90] ?? 0);

/** A share of the points is thrown 20 to 120 times the noise off, to either side. */
function crowded(kind, share) {
  const [random, count] = [uniform(987_654_321), kind === "surface" ? 900 : 400];
  const lifts = range(count).map(() => (random() < share ? Math.sign(random() - 0.5) * (0.2 + random()) : 0));
  return { lifts, problem: planted(kind, count, (index) => lifts[index]) };
}

test("a flat, ragged or sawtooth burst is distrusted, point by point", () => {
  for (const kind of ["function", "curve"]) {
    for (const heights of ["1 1 1", "-1 -1 -1 -1", "1 1 1 1 1 1", "1 0.5 1.2 0.8", "1 0.6 0.3"]) {
      const burst = heights.split(" ").map((height) => 0.5 * height);
      const wanted = burst.map((_, place) => `${90 + place} II`);
      assert.deepEqual(brief(suggestMarkers(spiked(kind, burst))), wanted, `${kind}: ${heights}`);
    }
  }
});

test("a flat clump on a surface is distrusted", () => {
  const clump = [465, 466, 495, 496];
  const found = suggestMarkers(planted("surface", 900, (index) => (clump.includes(index) ? 0.5 : 0)));
  assert.deepEqual(brief(found), ["465 II", "466 II", "495 II", "496 II"]);
});

test("a tapered spike is doubtful and listed only on request, while a peak with a skirt is sure", () => {
  const spike = spiked("function", [0.4, 1, 0.4]);
  assert.deepEqual(suggestMarkers(spike), []);
  assert.deepEqual(suggestMarkers(spike, { doubtful: false }), []);
  assert.deepEqual(brief(suggestMarkers(spike, { doubtful: true })), ["91 I?"]);
  const peak = spiked("function", [0.06, 0.29, 0.73, 1, 0.73, 0.29, 0.06]);
  assert.deepEqual(brief(suggestMarkers(peak, { doubtful: true })), ["93 I"]);
});

test("a burst that holds a kept point is left alone", () => {
  assert.deepEqual(suggestMarkers({ ...spiked("function", [1, 1, 1, 1]), typeI: [91] }), []);
});

for (const kind of KINDS) {
  test(`30 % outliers are found on a ${kind}`, () => {
    const { lifts, problem } = crowded(kind, 0.3);
    const found = suggestMarkers(problem);
    const right = found.filter(({ index, type }) => type === "II" && lifts[index] !== 0).length;
    assert.ok(right >= 0.95 * lifts.filter(Boolean).length, `${right} found`);
    assert.ok(right >= 0.98 * found.length, `${right} of ${found.length} right`);
    assert.ok(found.every(({ type }) => type === "II"));
  });

  test(`a large ${kind} has its outliers and its peak found by blocks`, () => {
    const [count, tip] = [160 * 160, 80 * 160 + 80];
    const away = (index) =>
      kind === "surface" ? Math.hypot((index % 160) - 80, Math.floor(index / 160) - 80) / 3 : (index - tip) / 40;
    const isStray = (index) => index % 1009 === 500;
    const lift = (index) => Math.exp(-(away(index) ** 2)) + (isStray(index) ? 0.3 : 0);
    const found = suggestMarkers(planted(kind, count, lift));
    const [kept, distrusted] = ["I", "II"].map((type) =>
      found.filter((one) => one.type === type).map((one) => one.index),
    );
    assert.deepEqual(distrusted, range(count).filter(isStray));
    assert.equal(kept.length, 1);
    assert.ok(Math.abs(away(kept[0])) < 0.5);
  });
}

test("too many outliers are an error only for the call that asks for doubts", () => {
  const { problem } = crowded("function", 0.58);
  assert.throws(() => suggestMarkers(problem, { doubtful: true }), { code: "too-many-outliers" });
  assert.ok(suggestMarkers(problem).every(({ type }) => type === "II"));
});

test("steps are not outliers, however many", () => {
  const tiles = planted("surface", 900, (index) => 5 * ((Math.floor((index % 30) / 5) + Math.floor(index / 150)) % 2));
  assert.deepEqual(suggestMarkers(tiles, { doubtful: true }), []);
});

test("the options are checked, but the index that map passes is not one", () => {
  const problem = spiked("function", [1]);
  assert.throws(() => suggestMarkers(problem, { doubtfull: true }), { code: "unknown-key" });
  assert.throws(() => suggestMarkers(problem, { doubtful: "yes" }), { code: "invalid-option" });
  assert.deepEqual([problem].map(suggestMarkers).map(brief), [["90 II"]]);
});
