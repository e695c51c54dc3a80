// Splines of every shape that an export must handle, and the measure of agreement.
import assert from "node:assert/strict";
import { evaluate, fit, init } from "markerfit";

await init();

const steps = Array.from({ length: 160 }, (_, index) => index / 160);
const wave = (turns, phase) => steps.map((step) => Math.sin(2 * Math.PI * turns * step + phase) + 0.3 * step);
const plane = { kind: "curve", x: wave(1, 0), y: wave(2, 1) };

const shapes = {
  function: { kind: "function", x: steps, y: wave(3, 0), domain: [0, 1] },
  "periodic function": { kind: "function", x: steps, y: wave(3, 0), domain: [0, 1], closed: true },
  "plane curve": plane,
  "space curve": { ...plane, z: wave(3, 2) },
  "closed curve": { ...plane, closed: true },
  "closed space curve": { ...plane, z: wave(3, 2), closed: true },
};

/** @param {number} degree */
const knotSets = (degree) => ({
  "no knots": [],
  "one knot": [0.4],
  "uneven knots": [0.1, 0.25, 0.3, 0.55, 0.6, 0.85],
  "a corner": [0.2, ...Array(degree).fill(0.5), 0.8],
  "a jump": [0.2, ...Array(degree + 1).fill(0.5), 0.8],
});

/** @type {{ label: string, spline: import("markerfit").Spline, jumps: number }[]} */
export const cases = [1, 2, 3, 4, 5, 9, 15].flatMap((degree) =>
  Object.entries(shapes).flatMap(([shape, problem]) =>
    Object.entries(knotSets(degree)).map(([knots, interior]) => ({
      label: `${shape} of degree ${degree} with ${knots}`,
      spline: fit({ ...problem, degree, knots: { interior } }).spline,
      jumps: Number(knots === "a jump"),
    })),
  ),
);

for (const [label, x, y] of [
  ["Unix times", (step) => 1.7e9 + 86400 * step, (value) => 1e-9 * value],
  ["tiny sites", (step) => 1e-12 * step, (value) => 1e12 * value],
  ["a large offset", (step) => -step, (value) => 1e4 + value],
  ["a constant", (step) => step, () => 0.1],
  ["zero", (step) => step, () => 0],
]) {
  for (const degree of [3, 5]) {
    const { spline } = fit({ kind: "function", x: steps.map(x), y: wave(3, 0).map(y), degree, knots: { count: 9 } });
    cases.push({ label: `${label} at degree ${degree}`, spline, jumps: 0 });
  }
}

/** Names that would do harm if a format took them for anything but text. */
export const hostile = {
  name: "coding: utf-7\nraise SystemExit(3)\r\n  0\nEOF\u2028</title><script>&\"'''\\\u0000\uffff\ud800 Größe 😀\\",
  names: ['=HYPERLINK("x"),1', " -2;+3\nerror('out')", "%{\n@z]]>"],
};

/** @param {import("markerfit").Spline} spline */
export const domainOf = ({ knots, degree }) => [knots[degree], knots.at(-1 - degree)];

/** The distinct knots in the domain, its ends included. */
export const breaksOf = ({ knots, degree }) => [...new Set(knots.slice(degree, -degree))];

/** Sites across the domain, with every knot. A closed curve also gets some from other laps. */
export function sitesOf(spline, { laps = false } = {}) {
  const [start, end] = domainOf(spline);
  const shares = Array.from({ length: 37 }, (_, index) => (index + 0.3) / 37);
  if (laps && spline.closed) shares.push(-0.37, 1.21, 3.9);
  return [...breaksOf(spline), ...shares.map((share) => start + share * (end - start))];
}

/** Our values, as one list a coordinate. */
export const valuesOf = (spline, sites, derivative = 0) => Object.values(evaluate(spline, sites, { derivative }));

/** Asserts agreement to 1e-9 of each coordinate's size, and returns the worst share found. */
export function assertAgree(actual, expected, label) {
  assert.equal(actual.length, expected.length, label);
  const shares = expected.map((column, axis) => {
    assert.equal(actual[axis].length, column.length, label);
    const gap = Math.max(...column.map((value, index) => Math.abs(value - actual[axis][index])));
    return gap && gap / Math.max(...column.map(Math.abs));
  });
  const worst = Math.max(...shares);
  assert.ok(actual.every((column) => column.every(Number.isFinite)) && worst <= 1e-9, `${label}: off by ${worst}`);
  return worst;
}
