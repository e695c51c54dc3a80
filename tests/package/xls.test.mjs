// .xls workbooks as xlwt writes them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { init, readPoints } from "markerfit";
import { python } from "../../scripts/python.mjs";

await init();

const script = fileURLToPath(new URL("xls_writer.py", import.meta.url));
const xls = (sheets, more) =>
  execFileSync(python(), [script], { input: JSON.stringify({ sheets, ...more }), maxBuffer: 2 ** 26 });
const styled = (format, values) => values.map((value, row) => [{ format, value }, row * row]);

test("numbers come back to the bit, in each of their packed forms", () => {
  const y = [0, -7, 2 ** 29 - 1, -(2 ** 29), 2 ** 29, 0.25, 12.34, -0.07, 1.234, Math.PI, 1e-150, -3e150];
  const rows = y.map((value, row) => [row * 0.5, value, null, -value]);
  const file = xls({ Run: [["t (s)", "U (µV)", null, "negative"], ...rows] });
  const points = readPoints(file);
  assert.deepEqual([[...points.x], [...points.y]], [rows.map(([x]) => x), y]);
  assert.deepEqual(points.names, ["t (s)", "U (µV)"]);
  assert.deepEqual(
    [...readPoints(file, { y: "negative" }).y],
    y.map((value) => 0 - value),
  );
});

test("texts stay in step across records, whether narrow, wide or styled", () => {
  const remark = (row) => ["a".repeat(row % 700), "Ω温".repeat(row % 450), ["bold ", `${row}`]][row % 3];
  const rows = Array.from({ length: 900 }, (_, row) => [remark(row), `${row}`, `${row + 0.5}`]);
  const points = readPoints(xls({ Log: [["remark", "x", ["le", "vel"]], ...rows] }));
  assert.deepEqual([points.names, [...points.y]], [["x", "level"], rows.map((_, row) => row + 0.5)]);
});

test("a number format tells dates and times from numbers", () => {
  const days = [45_322, 45_322.5, 45_324];
  const seconds = (start) => days.map((day) => (start + day * 864e5) / 1000);
  const formats = {
    "M/D/YY h:mm": seconds(Date.UTC(1899, 11, 30)),
    '[$-407]dd"."mmm yyyy;@': seconds(Date.UTC(1899, 11, 30)),
    "[h]:mm": seconds(0),
    '0.0" days"': days,
    "[Red]0.0\\h": days,
    "0.00E+00": days,
  };
  const sheets = Object.keys(formats).map((format, index) => [`s${index}`, styled(format, days)]);
  const file = xls(Object.fromEntries(sheets));
  for (const [sheet, [format, x]] of Object.entries(formats).entries()) {
    assert.deepEqual([...readPoints(file, { sheet }).x], x, format);
  }
  const mac = xls({ Mac: styled("YYYY-MM-DD", days) }, { from1904: true });
  assert.deepEqual([...readPoints(mac).x], seconds(Date.UTC(1904, 0, 1)));
  const night = xls({ Night: styled("h:mm", [0.875, 0.9375, 1, 1.0625]) });
  assert.deepEqual([...readPoints(night).x], [75_600, 81_000, 86_400, 91_800]);
});

test("the first visible sheet with numbers is read, with a doubt if another has some", () => {
  const table = (level) => [1, 2, 3].map((x) => [x, level + x * x]);
  const file = xls({ Cover: [["Report", 2024]], hidden: table(10), Tank: table(20), Pump: table(30) });
  assert.deepEqual([...readPoints(file).y], [21, 24, 29]);
  assert.match(readPoints(file).doubts.join(), /"Tank" was read/);
  assert.deepEqual([...readPoints(file, { sheet: "pump" }).y], [31, 34, 39]);
});

test("a workbook that is cut or has a byte changed is read or refused, and never traps", () => {
  const file = xls({ Run: [["day", ["le", "vel"]], ...styled("YYYY-MM-DD", [45_322, 45_323, 45_325])] });
  let refusals = 0;
  for (let at = 0; at < file.length; at++) {
    for (const bytes of [file.subarray(0, at), file.with(at, 0xff), file.with(at, 1)]) {
      try {
        assert.ok([...readPoints(bytes).y].every(Number.isFinite));
      } catch (error) {
        if (error instanceof assert.AssertionError || typeof error.code !== "string") throw error;
        refusals++;
      }
    }
  }
  assert.ok(refusals > file.length / 2);
  const start = file.indexOf(Buffer.from([0x09, 0x08, 0x10, 0x00]));
  assert.throws(() => readPoints(file.with(start + 20, 0x2f)), /has a password/);
  assert.throws(() => readPoints(file.subarray(start)), /bare Excel worksheet/);
});
