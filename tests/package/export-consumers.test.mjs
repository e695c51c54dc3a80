import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { exportSpline } from "markerfit";
import { python } from "../../scripts/python.mjs";
import { assertAgree, breaksOf, cases, hostile, sitesOf, valuesOf } from "./export-cases.mjs";

const isLoop = ({ closed, coefficients }) => closed && coefficients.length > 1;

/** Exports each case, and adds what the format's own reader makes of it. */
function consume(format, { chosen = cases, options = hostile, laps = false } = {}) {
  const requests = chosen.map(({ spline }) => ({
    text: exportSpline(spline, format, options),
    sites: sitesOf(spline, { laps }),
  }));
  const script = fileURLToPath(new URL("export_consumers.py", import.meta.url));
  // The compiled half of ezdxf stops at degree 10.
  const env = { ...process.env, EZDXF_DISABLE_C_EXT: "1" };
  const output = execFileSync(python(), [script, format], { env, input: JSON.stringify(requests), maxBuffer: 2 ** 28 });
  return JSON.parse(output).map((answer, index) => ({ ...chosen[index], ...requests[index], ...answer }));
}

const isFunction = (spline) => spline.coefficients.length === 1;
const report = (context, shares) => context.diagnostic(`${shares.length} splines, worst ${Math.max(...shares)}`);

test("SciPy runs the code and gets our spline", (context) => {
  const shares = consume("scipy", { laps: true }).map(({ label, spline, text, sites, ...theirs }) => {
    assert.deepEqual(
      [theirs.knots, theirs.coefficients],
      JSON.parse(JSON.stringify([spline.knots, spline.coefficients])),
    );
    assert.ok(
      text.split("\n").every((line) => line.length <= 120),
      label,
    );
    // The slope of a constant is rounding alone, so it has no size to compare with.
    const varies = (column) => Math.max(...column) - Math.min(...column) > 1e-9 * Math.abs(column[0]);
    if (spline.coefficients.every(varies)) assertAgree(theirs.slopes, valuesOf(spline, sites, 1), label);
    return assertAgree(theirs.values, valuesOf(spline, sites), label);
  });
  report(context, shares);
});

test("ezdxf finds nothing to repair, and evaluates our spline", (context) => {
  const shares = consume("dxf").map(({ label, spline, jumps, sites, complaints, entities, values }) => {
    assert.deepEqual(complaints, [], label);
    if (isLoop(spline) && !jumps) assert.deepEqual(...entities[0].ends, label);
    const flags = spline.coefficients.length < 3 ? 8 : 0;
    const found = entities.map(({ degree, flags }) => [degree, flags]);
    assert.deepEqual(found, Array(jumps + 1).fill([spline.degree, flags]), label);
    const ours = [...(isFunction(spline) ? [sites] : []), ...valuesOf(spline, sites), sites.map(() => 0)];
    return assertAgree(values, ours.slice(0, 3), label);
  });
  report(context, shares);
});

test("a long spline becomes entities whose counts fit 16 bits", () => {
  const values = Array.from({ length: 40_000 }, (_, index) => index % 7);
  const spline = { degree: 1, closed: false, knots: [0, ...values.keys(), 39_999], coefficients: [values] };
  const counts = [...exportSpline(spline, "dxf").matchAll(/^ 72\r\n(\d+)\r\n 73\r\n(\d+)\r\n 74/gm)];
  assert.deepEqual(
    counts.map((match) => match.slice(1).map(Number)),
    [
      [32_003, 32_001],
      [8002, 8000],
    ],
  );
});

function deCasteljau(points, share) {
  if (points.length === 1) return points[0];
  const blend = (point, index) => point.map((value, axis) => points[index][axis] * (1 - share) + value * share);
  return deCasteljau(points.slice(1).map(blend), share);
}

/** The path's Bézier segments in SVG units, its command letters, and the map back to the data. */
function readPath(path) {
  const commands = path.d.match(/[A-Z][^A-Z]*/g);
  const segments = [];
  let pen;
  for (const command of commands) {
    const points = (command.match(/\S+,\S+/g) ?? []).map((pair) => pair.split(",").map(Number));
    if ("LQC".includes(command[0])) segments.push([pen, ...points]);
    pen = points.at(-1);
  }
  const [[left, top], [across, down]] = ["data-corner", "data-unit"].map((key) => path[key].split(" ").map(Number));
  const toData = ([x, y]) => [left + across * x, top - down * y];
  return { segments, letters: commands.map((command) => command[0]).join(""), toData };
}

const alongSegment = [0, 0.11, 0.3, 0.5, 0.77, 0.95];

/** Our x and y between two sites. */
function oursAlong(spline, start, end) {
  const sites = alongSegment.map((share) => start + share * (end - start));
  return [...(isFunction(spline) ? [sites] : []), ...valuesOf(spline, sites)].slice(0, 2);
}

test("an SVG path is the spline up to degree 3", (context) => {
  const chosen = cases.filter(({ spline }) => spline.degree <= 3);
  const shares = consume("svg", { chosen }).map(({ label, spline, path }) => {
    const { segments, toData } = readPath(path);
    const breaks = breaksOf(spline);
    assert.equal(segments.length, breaks.length - 1, label);
    const drawn = segments.flatMap((points) => alongSegment.map((share) => toData(deCasteljau(points, share))));
    const ours = segments.map((_, span) => oursAlong(spline, breaks[span], breaks[span + 1]));
    const theirs = [0, 1].map((axis) => drawn.map((point) => point[axis]));
    return assertAgree(
      theirs,
      [0, 1].map((axis) => ours.flatMap((columns) => [...columns[axis]])),
      label,
    );
  });
  report(context, shares);
});

test("above degree 3 an SVG path keeps the tolerance that it states", () => {
  const high = cases.filter(({ spline }) => spline.degree > 3);
  const unitSized = high.filter(({ label }) => label.includes(" with "));
  const files = [
    ...consume("svg", { chosen: high }),
    ...consume("svg", { chosen: unitSized, options: { tolerance: 1e-7 } }),
  ];
  assert.equal(files.at(-1).path["data-tolerance"], "1e-7");
  for (const { label, spline, path, description } of files) {
    const { segments, toData } = readPath(path);
    const tolerance = Number(path["data-tolerance"]);
    assert.ok(description.includes(`within ${path["data-tolerance"]} `), label);
    const rounding = 1e-14 * Math.max(...spline.coefficients.flat().map(Math.abs));
    let next = 0;
    // The file does not give the segments' parameters, but each is a span halved some number of times.
    const follows = (start, end, halvings) => {
      const [x, y] = oursAlong(spline, start, end);
      const near = (share, index) => {
        const [drawnX, drawnY] = toData(deCasteljau(segments[next], share));
        const offX = Math.abs(drawnX - x[index]);
        if (!isFunction(spline)) return Math.hypot(offX, drawnY - y[index]) <= tolerance + rounding;
        return (
          offX <= 1e-12 * Math.abs(end || start) + 1e-9 * (end - start) &&
          Math.abs(drawnY - y[index]) <= tolerance + rounding
        );
      };
      if (alongSegment.every(near)) return ++next > 0;
      const middle = start + (end - start) / 2;
      return halvings < 14 && follows(start, middle, halvings + 1) && follows(middle, end, halvings + 1);
    };
    const breaks = breaksOf(spline);
    assert.ok(
      breaks.slice(1).every((end, span) => follows(breaks[span], end, 0)),
      label,
    );
    assert.equal(next, segments.length, label);
  }
});

test("an SVG file frames its path, breaks it at jumps, and keeps names as text", () => {
  for (const { label, spline, jumps, path, viewBox, tags, title, description } of consume("svg")) {
    const { segments, letters } = readPath(path);
    assert.match(
      letters,
      new RegExp(`^(M${"LQC"[Math.min(spline.degree, 3) - 1]}+){${jumps + 1}}${isLoop(spline) && !jumps ? "Z" : ""}$`),
      label,
    );
    const size = viewBox.split(" ").slice(2).map(Number);
    assert.equal(Math.max(...size), 1040, label);
    const drawn = segments.flatMap((points) => alongSegment.map((share) => deCasteljau(points, share)));
    assert.ok(
      drawn.every((point) => point.every((value, axis) => value > 10 && value < size[axis] - 10)),
      label,
    );
    assert.deepEqual(tags, ["title", "desc", "path"]);
    assert.match(title, /<\/title><script>&".* Größe 😀/);
    assert.equal(description.includes("projected"), spline.coefficients.length === 3, label);
  }
});
