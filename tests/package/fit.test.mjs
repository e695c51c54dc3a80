import assert from "node:assert/strict";
import { test } from "node:test";
import { fit, init } from "markerfit";

await init();

const x = Array.from({ length: 30 }, (_, index) => index);
const y = x.map((site) => (site * site) % 11);

test("every kind of list gives the same fit", () => {
  const expected = fit({ kind: "function", x, y, typeI: [4], maxIterations: 3 });
  for (const List of [Float64Array, Float32Array, Int32Array, Uint16Array, Uint8Array]) {
    const view = (values) => List.from([9, ...values, 9]).subarray(1, -1);
    assert.deepEqual(fit({ kind: "function", x: view(x), y: view(y), typeI: view([4]), maxIterations: 3 }), expected);
  }
});

test("the problem is left as it was", () => {
  const problem = {
    kind: "function",
    x: Float64Array.from(x).reverse(),
    y,
    weights: new Float64Array(30).fill(2),
    typeI: [9, 4],
    knots: { interior: [20, 10] },
    maxIterations: 5,
  };
  const before = structuredClone(problem);
  assert.ok(fit(problem).weights[4] > 2);
  assert.deepEqual(problem, before);
});

test("a result survives later calls that grow the memory", () => {
  const result = fit({ kind: "curve", x, y });
  const before = structuredClone(result);
  const many = Float64Array.from({ length: 300_000 }, (_, index) => index);
  fit({ kind: "function", x: many, y: many });
  assert.deepEqual(result, before);
});

test("null and undefined stand for the default", () => {
  const absent = { degree: null, knots: undefined, rule: null, tolI: null, weights: undefined };
  assert.deepEqual(fit({ kind: "function", x, y, ...absent }), fit({ kind: "function", x, y }));
});

test("the interior knots give the same fit again", () => {
  for (const shape of [{ kind: "function" }, { kind: "curve", z: y.toReversed(), closed: true }]) {
    const first = fit({ ...shape, x, y, knots: { count: 7 } });
    assert.deepEqual(fit({ ...shape, x, y, knots: { interior: first.interiorKnots } }), first);
  }
});

test("a rule's options reach the engine", () => {
  const line = { kind: "function", x: [0, 1, 2], y: [0, 6, 0], degree: 1, knots: { count: 0 }, maxIterations: 2 };
  // The ordinary fit misses the middle point by 4.
  for (const [options, weight] of [
    [{ typeI: [1] }, 5],
    [{ typeI: [1], rule: { name: "constant" } }, 1.25],
    [{ typeII: [1], rule: { name: "constant", alpha: 8 } }, 1 / 8],
    [{ typeII: [1], rule: { name: "irls" } }, 1 / 4],
    [{ typeII: [1], rule: { name: "irls", p: 1.5, delta: 9 } }, 1 / 3],
  ]) {
    assert.ok(Math.abs(fit({ ...line, ...options }).weights[1] - weight) < 1e-14, JSON.stringify(options));
  }
  // At the weight ω it misses by 12 / (ω + 2).
  const { weights } = fit({ ...line, typeI: [1], rule: { name: "optimal" }, tolI: 1, maxIterations: 30 });
  assert.ok(weights[1] >= 10 && weights[1] <= 12 / 0.98 - 2);
});
