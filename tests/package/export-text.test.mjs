import assert from "node:assert/strict";
import { test } from "node:test";
import { evaluate, exportSpline } from "markerfit";
import { assertAgree, cases, domainOf, hostile, sitesOf, valuesOf } from "./export-cases.mjs";

const step = { degree: 1, closed: false, knots: [0, 0, 1, 1, 4, 4], coefficients: [[0, 1, 5, 11]] };
const loop = cases.find(({ label }) => label === "closed space curve of degree 3 with uneven knots").spline;

test("JSON reads back as the same spline, which exports again", () => {
  for (const { spline } of cases) {
    const text = exportSpline(spline, "json", hostile);
    const { name, names, ...read } = JSON.parse(text);
    assert.deepEqual(read, JSON.parse(JSON.stringify(spline)));
    assert.equal(exportSpline(read, "json", { name, names }), text);
  }
});

test("the CSV has the knots, both sides of a jump and two derivatives", () => {
  const rows = ["x,y,dy/dx,d2y/dx2", "0,0,1,0", "1,1,1,0", "1,5,2,0", "2,7,2,0", "4,11,2,0", ""];
  assert.equal(exportSpline(step, "csv", { samples: 3 }), rows.join("\n"));

  const [header, ...lines] = exportSpline(loop, "csv").trim().split("\n");
  assert.equal(header, "t,x,y,z,dx/dt,dy/dt,dz/dt,d2x/dt2,d2y/dt2,d2z/dt2");
  assert.equal(lines.length, 1001);
  const [sites, ...columns] = header
    .split(",")
    .map((_, column) => lines.map((line) => Number(line.split(",")[column])));
  assertAgree(
    columns,
    [0, 1, 2].flatMap((order) => valuesOf(loop, sites, order)),
    "the loop",
  );
});

test("a name in a CSV header is one cell and no formula", () => {
  const header = (names) => exportSpline(step, "csv", { names }).split("\n")[0];
  assert.equal(header(["=1+1", "@a"]), "'=1+1,'@a,d@a/d=1+1,d2@a/d=1+12");
  assert.ok(header(['\t-a,"b"', "c;=1\nd"]).startsWith(`"'-a,""b""","c;'=1 d",`));
  assert.equal(header(["", "höhe"]), "x,höhe,dhöhe/dx,d2höhe/dx2");
});

/** Reads the MATLAB code by the language's rules for comments, continued lines and matrices. */
function readMatlab(text) {
  const code = text.replace(/^%( .*)?\n/gm, "").replaceAll("...\n", "");
  const matrices = {};
  const rest = code.replace(/^(\w+) = \[([^\]]*)\];\n/gm, (_, name, body) => {
    matrices[name] = body.split(";").map((row) => row.split(",").map(Number));
    return "";
  });
  return { ...matrices, statements: rest.split("\n").filter(Boolean) };
}

test("the MATLAB code's polynomials are our spline", (context) => {
  const shares = cases.map(({ label, spline }) => {
    const text = exportSpline(spline, "matlab", hostile);
    assert.ok(
      text.split("\n").every((line) => line.length <= 120),
      label,
    );
    const {
      breaks: [breaks],
      pieces,
      knots,
      coefs,
      statements,
    } = readMatlab(text);
    const count = spline.coefficients.length;
    const [start, end] = domainOf(spline);
    const site = count === 1 ? "x" : "t";
    const argument = spline.closed ? `breaks(1) + mod(${site} - breaks(1), ${end - start})` : site;
    assert.deepEqual(statements, [`pp = mkpp(breaks, pieces, ${count});`, `f = @(${site}) ppval(pp, ${argument});`]);
    assert.deepEqual([knots, coefs], JSON.parse(JSON.stringify([[spline.knots], spline.coefficients])));
    assert.equal(pieces.length, count * (breaks.length - 1));

    const ppval = (axis) => (at) => {
      const piece = breaks.slice(0, -1).findLastIndex((left) => left <= at);
      return pieces[piece * count + axis].reduce((sum, term) => sum * (at - breaks[piece]) + term);
    };
    const sites = sitesOf(spline);
    return assertAgree(
      spline.coefficients.map((_, axis) => sites.map(ppval(axis))),
      valuesOf(spline, sites),
      label,
    );
  });
  context.diagnostic(`${shares.length} splines, worst ${Math.max(...shares)}`);
});

test("a bad request names its fault, and the next call works", () => {
  const quartic = cases.find(({ label }) => label === "function of degree 4 with one knot").spline;
  const vast = { ...quartic, knots: quartic.knots.map((knot) => knot * 1e150) };
  for (const [call, code, message] of [
    [() => exportSpline(step, "pdf"), "invalid-option", /format is "pdf"/],
    [() => exportSpline(step, "csv", { sample: 3 }), "unknown-key", /sample/],
    [() => exportSpline(step, "csv", { samples: 1 }), "invalid-option", /samples is 1/],
    [() => exportSpline(step, "csv", { samples: 1e9 }), "invalid-option", /samples/],
    [() => exportSpline(step, "csv", { names: ["a", 2] }), "invalid-option", /names\[1\] is 2/],
    [() => exportSpline(step, "csv", { names: [..."abcd"] }), "invalid-option", /three/],
    [() => exportSpline(step, "svg", { tolerance: Number.NaN }), "invalid-option", /tolerance is NaN/],
    [() => exportSpline(quartic, "svg", { tolerance: 1e-30 }), "invalid-option", /at least/],
    [() => exportSpline(vast, "matlab"), "invalid-option", /floating point/],
    [() => exportSpline({ ...step, knots: [0, 1] }, "dxf"), "invalid-option", /knots/],
    [() => exportSpline(null, "json"), "invalid-option", /spline/],
    [() => evaluate(step, [0, Number.NaN]), "not-finite", /sites\[1\]/],
    [() => evaluate(step, 0.5), "invalid-option", /sites/],
    [() => evaluate(step, [0], { derivative: -1 }), "invalid-option", /derivative is -1/],
    [() => evaluate(step, [0], { order: 1 }), "unknown-key", /order/],
  ]) {
    assert.throws(call, { code, message });
    assert.deepEqual(evaluate(step, [2]), { y: Float64Array.of(7) });
  }
});
