// Outlines with a known truth, and what it takes to compare a fit with them.
import { evaluate } from "markerfit";

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

export function random(seed) {
  let state = seed;
  const uniform = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

/** An outline is a function of t from 0 to 1. A polyline spends the same time on each side. */
export const polyline = (vertices) => (t) => {
  const side = Math.min(Math.floor(t * (vertices.length - 1)), vertices.length - 2);
  const share = t * (vertices.length - 1) - side;
  return vertices[side].map((value, axis) => value + share * (vertices[side + 1][axis] - value));
};
const polar = (radius) => (t) => [Math.cos, Math.sin].map((wave) => radius(2 * Math.PI * t) * wave(2 * Math.PI * t));

export const HOUSE = [
  [100, 100],
  [400, 100],
  [400, 300],
  [250, 430],
  [100, 300],
  [100, 100],
];
export const bean = polar((angle) => 0.4 + 0.08 * Math.cos(2 * angle) + 0.05 * Math.sin(3 * angle));
export const gear = polar((angle) => 0.5 + 0.015 * Math.sin(24 * angle));
export const dome = (t) => (t < 0.6 ? polar(() => 0.5)(t / 1.2) : [(t - 0.8) * 2.5, 0]);
export const helix = (t) => [Math.cos(6 * Math.PI * t), Math.sin(6 * Math.PI * t), 2 * t];

export const curveOf = (points, options) => ({
  kind: "curve",
  ...Object.fromEntries(points[0].map((_, axis) => ["xyz"[axis], points.map((point) => point[axis])])),
  knots: "auto",
  ...options,
});

/** Unevenly spaced points, with noise whose neighbours have a correlation. */
export function sample(outline, count, { closed = false, noise = 0, correlation = 0, seed = 1 } = {}) {
  const { uniform, normal } = random(seed);
  let offset = outline(0).map(normal);
  return times(count, (index) => {
    const isEnd = !closed && (index === 0 || index === count - 1);
    offset = offset.map((value) => correlation * value + Math.sqrt(1 - correlation ** 2) * normal());
    const t = closed
      ? (index + 0.2 + 0.6 * uniform()) / count
      : (index + (isEnd ? 0 : 0.6 * uniform() - 0.3)) / (count - 1);
    return outline(t).map((value, axis) => value + noise * offset[axis]);
  });
}

/** A mouse's stroke: slow at the corners, wobbling, and rounded to pixels. */
export function stroke(vertices, count, { seed = 1, wobble = 1.5, end = 0.99 } = {}) {
  const { uniform } = random(seed);
  const waves = times(2, () => times(4, () => [5 + 25 * uniform(), 7 * uniform()]));
  const sides = vertices.length - 1;
  return times(count, (index) => {
    const t = (end * index) / (count - 1);
    const eased = t - (0.7 * Math.sin(2 * Math.PI * sides * t)) / (2 * Math.PI * sides);
    const shake = (axis) =>
      waves[axis].reduce((sum, [rate, phase]) => sum + Math.sin(2 * Math.PI * rate * eased + phase), 0);
    return polyline(vertices)(eased).map((value, axis) => Math.round(value + (wobble * shake(axis)) / Math.SQRT2));
  });
}

export function pointsAt({ spline }, sites) {
  const { x, y, z } = evaluate(spline, sites);
  return sites.map((_, index) => (z ? [x[index], y[index], z[index]] : [x[index], y[index]]));
}

export const trace = (result) =>
  pointsAt(
    result,
    [...times(601, (index) => index / 600), ...result.interiorKnots].sort((a, b) => a - b),
  );

export const cornersOf = ({ interiorKnots: knots }, degree = 3) =>
  Array.from(knots).filter((knot, index) => knots[index + degree - 1] === knot);

function squareToSegment(point, from, to) {
  let [along, length, square] = [0, 0, 0];
  for (let axis = 0; axis < point.length; axis++) {
    along += (point[axis] - from[axis]) * (to[axis] - from[axis]);
    length += (to[axis] - from[axis]) ** 2;
  }
  const share = Math.max(0, Math.min(1, along / (length || 1)));
  for (let axis = 0; axis < point.length; axis++)
    square += (point[axis] - from[axis] - share * (to[axis] - from[axis])) ** 2;
  return square;
}

/** How far the farthest of some points is from a polyline. */
export function farthest(points, line) {
  const square = (point) =>
    line.reduce((least, to, index) => Math.min(least, squareToSegment(point, line[index - 1] ?? to, to)), Infinity);
  return Math.sqrt(Math.max(...points.map(square)));
}

/** The Hausdorff distance between a fit and an outline. */
export function offTruth(result, outline) {
  const [curve, truth] = [trace(result), times(601, (index) => outline(index / 600))];
  return Math.max(farthest(curve, truth), farthest(truth, curve));
}
