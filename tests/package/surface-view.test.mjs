// What the page gets from the engine: triangles to draw, and examples.
import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, fit } from "markerfit";
import { tessellate } from "#wasm";
import { surfaceNamed } from "../../scripts/experiments/examples.mjs";
import { assertWatertight, boxSplines, cases, chunks, refinedHeights } from "./surface-cases.mjs";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Puts the domain on the unit square, and stretches the heights. */
function onUnitSquare(surface) {
  const [[u0, u1], [v0, v1]] = surface.domain;
  return tessellate(surface, [u0, v0, 0.25], [1 / (u1 - u0), 1 / (v1 - v0), 3]);
}

test("the triangles are watertight across levels, and the cells tile the domain", () => {
  const deepest = fit({
    kind: "surface",
    x: [0, 1, 0],
    y: [0, 0, 1],
    z: [0, 1, 2],
    cells: [1, 1],
    boxes: [[11, 1024, 1024, 1026, 1026]],
  });
  for (const surface of [cases.find(({ label }) => label === "map coordinates").surface, deepest.surface]) {
    const { positions, indices, cells } = onUnitSquare(surface);
    assert.ok(indices.length > 3 * 30_000 && indices.length < 3 * 150_000);
    assertWatertight(chunks(positions, 3), chunks(indices, 3), Array(2).fill([0, 1]), "tessellate");
    const areas = chunks(cells, 5).map(([u0, v0, u1, v1, level]) => {
      assert.ok(Math.abs((u1 - u0) * surface.cells[0] * 2 ** level - 1) < 1e-5);
      return (u1 - u0) * (v1 - v0);
    });
    assert.ok(Math.abs(sum(areas) - 1) < 1e-5);
  }
});

test("positions and normals are those of the scaled surface", () => {
  const { positions, normals } = onUnitSquare(refinedHeights);
  const points = chunks(positions, 3);
  const heights = (du, dv) => {
    const sites = { u: points.map(([x]) => 3 * (x + du) - 1), v: points.map(([, y]) => 2 * (y + dv) + 0.5) };
    return evaluate(refinedHeights, sites).z.map((z) => 3 * (z - 0.25));
  };
  const step = 1e-7;
  const [here, right, above] = [heights(0, 0), heights(step, 0), heights(0, step)];
  assert.ok(largest(points.map(([, , z], index) => z - here[index])) < 1e-5);
  const gaps = chunks(normals, 3).flatMap((normal, index) => {
    const upward = [here[index] - right[index], here[index] - above[index], step];
    return normal.map((part, axis) => part - upward[axis] / Math.hypot(...upward));
  });
  assert.ok(largest(gaps) < 1e-4);
});

test("the lines draw each side of a cell once, and diagonals for box splines", () => {
  for (const surface of [refinedHeights, boxSplines]) {
    const { lines, cells } = onUnitSquare(surface);
    const drawn = sum(chunks(lines, 6).map(([x0, y0, , x1, y1]) => Math.hypot(x1 - x0, y1 - y0)));
    const diagonal = surface.basis === "box" ? Math.hypot : () => 0;
    const inner = sum(chunks(cells, 5).map(([u0, v0, u1, v1]) => u1 - u0 + v1 - v0 + diagonal(u1 - u0, v1 - v0)));
    assert.ok(Math.abs(drawn - inner - 2) < 1e-4);
  }
});

test("a surface that is one point still has unit normals, and a bad scale is refused", () => {
  const point = { ...refinedHeights, coefficients: Array(3).fill(refinedHeights.coefficients[0].map(() => 0)) };
  assert.ok(chunks(onUnitSquare(point).normals, 3).every((normal) => Math.hypot(...normal) === 1));
  assert.throws(() => tessellate(point, [0, 0, 0], [1, 1]), { message: /^scale is/ });
  assert.throws(() => tessellate(refinedHeights, [0, 0, 0], [1, 1, 1e100]), { code: "overflow" });
});

test("in every adaptive example the markers lower the error where it counts", () => {
  for (const title of ["Three peaks", "Three peaks, on box splines", "A scanned relief"]) {
    const problem = surfaceNamed(title);
    const [marked, ordinary] = [fit(problem), fit({ ...problem, typeI: [], typeII: [] })];
    const spoiled = new Set(problem.typeII);
    const worst = ({ errors }) => largest(errors.filter((_, index) => !spoiled.has(index)));
    assert.ok(worst(marked) < 0.75 * worst(ordinary), `${title}: ${worst(marked)} against ${worst(ordinary)}`);
    assert.deepEqual(marked.notes, [], title);
  }
  assert.equal(surfaceNamed("Three peaks").typeI.length, 3992);
});
