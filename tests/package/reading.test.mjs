import assert from "node:assert/strict";
import { test } from "node:test";
import { init, readPoints } from "markerfit";
import { previewPoints } from "#wasm";

await init();

const bytes = (text) => new TextEncoder().encode(text);

test("a messy table gives points, weights and markers", () => {
  const text =
    "Tank 4\r\n\r\nDate;Level;Sigma;Marker\r\n;m;m;\r\n31.01.2024;1,5;0,5;I\r\n01.02.2024;NA;1;\r\n02.02.2024;−2;2;II";
  const { notes, ...points } = readPoints(bytes(text).buffer);
  assert.deepEqual(points, {
    kind: "function",
    x: Float64Array.of(Date.UTC(2024, 0, 31) / 1000, Date.UTC(2024, 1, 2) / 1000),
    y: Float64Array.of(1.5, -2),
    weights: Float64Array.of(4, 0.25),
    typeI: [0],
    typeII: [1],
    names: ["Date", "Level (m)"],
    xIsTime: true,
  });
  assert.match(notes.join(), /line 6/);
});

test("a mesh comes with its faces", () => {
  const { kind, faces } = readPoints(bytes("v 0 0 0\nv 1 0 0\nv 0 1 2\nf 1 2 3\n"), { fileName: "a.obj" });
  assert.deepEqual([kind, faces], ["surface", Uint32Array.of(0, 1, 2)]);
});

test("an ambiguous file names the option that settles it", () => {
  const file = bytes("date,y\n03/04/2024,1\n");
  assert.throws(() => readPoints(file), { code: "ambiguous", option: "dateOrder", message: /line 2: 03\/04\/2024/ });
  assert.equal(readPoints(file, { dateOrder: "dmy" }).x[0], Date.UTC(2024, 3, 3) / 1000);
});

test("options are checked", () => {
  const file = bytes("a,b\n5,6\n");
  assert.deepEqual(readPoints(file, { x: false, y: "B" }).x, Float64Array.of(1));
  for (const options of [{ x: true }, { y: false }, { z: 2 }, { decimal: "." }, { encoding: "morse" }, { sheet: -1 }]) {
    assert.throws(() => readPoints(file, options), {
      code: "invalid-option",
      message: new RegExp(`^${Object.keys(options)} `),
    });
  }
  assert.throws(() => readPoints(file, { separator: "," }), { code: "unknown-key" });
});

test("the preview shows the table beside an error", () => {
  const { points, error, columns, rows, chosen } = previewPoints(bytes("a;b;c\n1;1,234;p\n"), {});
  assert.deepEqual(
    [points, error.code, error.remedies[0].option, chosen.y, chosen.z],
    [null, "ambiguous", "decimal", 1, null],
  );
  assert.deepEqual(
    columns.map(({ name, numeric }) => [name, numeric]),
    [
      ["a", true],
      ["b", true],
      ["c", false],
    ],
  );
  assert.deepEqual(rows, [{ line: 2, cells: ["1", "1,234", "p"] }]);
});

test("the preview lists the first rows left out, and counts all", () => {
  const { leftOut, leftOutCount } = previewPoints(bytes(`x,y\n1,2\n${"3,\n".repeat(300)}`), {});
  assert.deepEqual([leftOut.length, leftOutCount], [200, 300]);
  assert.deepEqual(leftOut[0], { line: 3, reason: 'no value for "y"', text: "3," });
});

test("a million rows are read, and three million are refused", () => {
  const { x, y } = readPoints(bytes(Array.from({ length: 1e6 }, (_, row) => `${row},${row / 8}`).join("\n")));
  assert.deepEqual([x.length, y.at(-1)], [1e6, 999_999 / 8]);
  assert.throws(() => readPoints(bytes("1,2\n".repeat(3e6))), { code: "limit" });
});
