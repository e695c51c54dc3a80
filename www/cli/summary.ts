import type { Iteration, Stop, SurfaceIteration } from "../api/index.js";
import { counted } from "../support/format.js";
import type { Input } from "./input.js";
import { plain } from "./terminal.js";

const ENDINGS: Record<Stop, string> = {
  "no-markers": "there are no markers to reweight",
  tolerance: "the tolerances are met",
  stalled: "the fit has stopped changing",
  "max-iterations": "the limit is reached",
};

export function summary({ name, names, problem }: Input, result: Iteration | SurfaceIteration): string {
  const { dofs, iterations, stop, rmse, maxError, maxErrorI, noise } = result;
  const digits = (value: number): string => String(Number(value.toPrecision(6)));
  const rows = {
    Data: `${name}, ${counted(problem.x.length, "point")}${names.some(Boolean) ? ` (${names.join(", ")})` : ""}`,
    Markers: `${problem.typeI?.length ?? 0} to keep, ${problem.typeII?.length ?? 0} to distrust`,
    Spline: [...("surface" in result ? surfaceOf(result) : curveOf(result)), counted(dofs, "basis function")].join(
      ", ",
    ),
    ...(problem.lambda === "gcv" && "spline" in result && { Lambda: `${digits(result.lambda)}, by GCV` }),
    ...(noise !== undefined && { Noise: `${digits(noise)}, estimated` }),
    Iterations: `${iterations}${stop ? `; ${ENDINGS[stop]}` : ""}`,
    RMSE: digits(rmse),
    "Max error": digits(maxError),
    ...(maxErrorI !== null && { "Max at type I": digits(maxErrorI) }),
  };
  return Object.entries(rows)
    .map(([label, value]) => `${label.padEnd(15)}${plain(value)}\n`)
    .join("");
}

function curveOf({ spline: { coefficients, closed, degree }, interiorKnots }: Iteration): string[] {
  const shape = coefficients.length === 1 ? "function" : `${closed ? "closed" : "open"} curve`;
  return [`${shape} of degree ${degree}`, counted(interiorKnots.length, "interior knot")];
}

function surfaceOf({ surface: { coefficients, basis, degree, cells, boxes } }: SurfaceIteration): string[] {
  const levels = 1 + boxes.reduce((finest, [level]) => Math.max(finest, level), 0);
  return [
    coefficients.length === 1 ? "height field" : "parametric surface",
    `${basis === "box" ? "box splines" : "THB-splines"} of degree ${degree}`,
    `${cells.join(" × ")} cells`,
    counted(levels, "level"),
  ];
}
