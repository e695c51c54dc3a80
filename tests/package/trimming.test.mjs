import assert from "node:assert/strict";
import { test } from "node:test";
import { exportSurface, fit, init } from "markerfit";
import { tessellate } from "#wasm";
import { scattered } from "./scattered.mjs";

await init();
const radius = (x, y) => Math.hypot(x - 0.5, y - 0.5);
const flat = (count, where) => fit({ ...scattered(count, () => 0, 0, where).problem, cells: [4, 4] });

/** The exported mesh's vertices, its area, and its Euler characteristic: the sheets less the holes. */
function trimmed({ surface, u, v }) {
  const lines = new TextDecoder().decode(exportSurface(surface, "obj", { sites: { u, v }, samples: 5000 })).split("\n");
  const rows = (tag) =>
    lines.filter((line) => line.startsWith(tag)).map((line) => line.split(" ").slice(1).map(Number.parseFloat));
  const [points, faces] = [rows("v "), rows("f ")];
  const edges = new Set(faces.flatMap((face) => face.map((from, at) => `${[from, face[(at + 1) % 3]].sort()}`)));
  const areas = faces.map((face) => {
    const [a, b, c] = face.map((vertex) => points[vertex - 1]);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
  });
  assert.ok(areas.every((area) => area > 0));
  return { points, area: areas.reduce((a, b) => a + b), euler: points.length - edges.size + faces.length };
}

test("a disc comes out as a disc", () => {
  const { points, area, euler } = trimmed(flat(3000, (x, y) => radius(x, y) < 0.5));
  assert.ok(points.every(([x, y]) => radius(x, y) <= 0.5001));
  assert.ok(area > (0.97 * Math.PI) / 4);
  assert.equal(euler, 1);
});

test("a hole stays a hole, and a bay a bay", () => {
  const holed = trimmed(flat(3000, (x, y) => radius(x, y) > 0.2));
  assert.ok(holed.points.every(([x, y]) => radius(x, y) > 0.18));
  assert.equal(holed.euler, 0);
  assert.ok(Math.abs(trimmed(flat(3000, (x, y) => x < 0.5 || y < 0.5)).area - 0.75) < 0.04);
});

test("sparse points, and points of uneven density, give one whole sheet", () => {
  const uneven = scattered(2000, () => 0, 0).problem;
  const crowded = fit({ ...uneven, x: uneven.x.map((x) => x ** 3), y: uneven.y.map((y) => y ** 3), cells: [4, 4] });
  for (const result of [flat(12), flat(50), flat(300), crowded]) assert.equal(trimmed(result).euler, 1);
});

test("a full grid, and sites on one line, leave the mesh whole", () => {
  const x = Array.from({ length: 100 }, (_, at) => 0.1 * (at % 10));
  const y = x.map((_, at) => 700 * Math.floor(at / 10));
  const { surface } = fit({ kind: "surface", x, y, z: x });
  const written = (sites) => exportSurface(surface, "ply", { samples: 500, sites });
  for (const v of [y, x.map(() => 0)]) assert.deepEqual(written({ u: x, v }), written(undefined));
  assert.throws(() => written({ u: x, v: [1] }), /sites\.v/);
  assert.throws(() => written({ u: [Number.NaN], v: [1] }), /sites\.u/);
});

test("the view's triangles and lines are trimmed alike", () => {
  const { surface, u, v } = flat(3000, (x, y) => radius(x, y) < 0.5);
  const { positions, lines } = tessellate(surface, [0, 0, 0], [1, 1, 1], { u, v });
  for (const numbers of [positions, lines]) {
    const radii = Array.from({ length: numbers.length / 3 }, (_, at) => radius(numbers[3 * at], numbers[3 * at + 1]));
    const farthest = radii.reduce((a, b) => Math.max(a, b));
    assert.ok(farthest > 0.49 && farthest <= 0.5001);
  }
});
