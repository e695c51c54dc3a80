// Each experiment's figures, from the package's `fit`.
import { fit } from "markerfit";
import { cleanScan, curvesOf, surfaceNamed } from "./examples.mjs";

/** The rule `error` needs more than the default limit to reach the tolerance of section 6.2. */
const MOST_ITERATIONS = 100_000;
const SWEPT_WEIGHTS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 50, 100];

/** @param {number[] | Float64Array} errors */
function summarise(errors) {
  const list = Array.from(errors);
  return { rmse: Math.hypot(...list) / Math.sqrt(list.length), max: Math.max(...list) };
}

/**
 * @param {import("markerfit").Result | import("markerfit").SurfaceResult} result
 * @param {number[]} markers
 */
function figures({ errors, dofs, iterations, stop }, markers) {
  return { dofs, iterations, stop, all: summarise(errors), marked: summarise(markers.map((point) => errors[point])) };
}

/** @param {import("./examples.mjs").Curve} example */
function byEachRule({ title, problem, count }) {
  const { x, degree, typeI } = problem;
  /** @param {"error" | "optimal"} name */
  const by = (name) => figures(fit({ ...problem, rule: { name }, maxIterations: MOST_ITERATIONS }), typeI);
  const ordinary = figures(fit({ ...problem, typeI: [] }), typeI);
  const sizes = { points: x.length, markers: typeI.length, degree, knots: count };
  return { title, ...sizes, ordinary, error: by("error"), optimal: by("optimal") };
}

export function sweep() {
  const problem = surfaceNamed("A sweep of the weight");
  const marked = new Set(problem.typeI);
  const fits = SWEPT_WEIGHTS.map((weight) => {
    const weights = Array.from(problem.x, (_, point) => (marked.has(point) ? weight : 1));
    return { weight, ...figures(fit({ ...problem, typeI: [], weights }), problem.typeI) };
  });
  return { marked: marked.size, fits };
}

export function outlines() {
  return curvesOf("6.1").map(byEachRule);
}

export function functions() {
  return curvesOf("6.2").map((example) => {
    const { problem, smoothingLambda: lambda } = example;
    const smoothing = fit({ ...problem, typeI: [], knots: { placement: "sites" }, lambda });
    return { ...byEachRule(example), smoothing: figures(smoothing, problem.typeI) };
  });
}

export function levels() {
  const problem = surfaceNamed("Three peaks");
  return Array.from({ length: problem.adaptive?.levels ?? 0 }, (_, index) => {
    const upToHere = { ...problem, adaptive: { ...problem.adaptive, levels: index + 1 } };
    const [ordinary, reweighted] = [fit({ ...upToHere, typeI: [] }), fit(upToHere)];
    return { ordinary: figures(ordinary, problem.typeI), reweighted: figures(reweighted, problem.typeI) };
  });
}

export function scan() {
  const [problem, clean] = [surfaceNamed("A scanned relief"), cleanScan()];
  const spoiled = new Set(problem.typeII);
  /** @type {(fitted: Float64Array[], point: number) => number} */
  const fromClean = (fitted, point) => Math.hypot(...fitted.map((of, axis) => of[point] - clean[axis][point]));
  /** @param {import("markerfit").SurfaceResult} result */
  const measure = ({ dofs, errors, fitted }) => ({
    dofs,
    all: summarise(errors),
    trusted: summarise(errors.filter((_, point) => !spoiled.has(point))),
    clean: summarise(errors.map((_, point) => fromClean(Object.values(fitted), point))),
  });
  const [reweighted, unmarked] = [fit(problem), { ...problem, typeII: [] }];
  return {
    ordinary: measure(fit(unmarked)),
    sameMesh: measure(fit({ ...unmarked, adaptive: undefined, boxes: reweighted.surface.boxes })),
    reweighted: measure(reweighted),
  };
}
