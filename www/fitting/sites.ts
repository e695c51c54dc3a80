// Laying a large cloud flat takes seconds, and most edits leave the points alone.
import { type AnyProblem, type AutoSurfaceProblem, type Numbers, Run, type SurfaceIteration } from "#wasm";

/** With the parameterization, all that the sites depend on. */
const GEOMETRY = ["x", "y", "z", "faces"] as const;

let last: { problem: AutoSurfaceProblem; u: Float64Array; v: Float64Array } | undefined;

/** Starts a run, on the sites that were last found if they still hold. */
export function runOnKnownSites(problem: AnyProblem): Run {
  if (problem.kind !== "surface" || !problem.parameterization) return new Run(problem);
  const { parameterization: _, faces: __, ...rest } = problem;
  if (last && haveSameSites(problem, last.problem)) return new Run({ ...rest, u: last.u, v: last.v });
  const run = new Run(problem);
  // Only later levels correct the parameters.
  const { u, v } = run.at(1) as SurfaceIteration;
  last = { problem, u, v };
  return run;
}

function haveSameSites(a: AutoSurfaceProblem, b: AutoSurfaceProblem): boolean {
  return a.parameterization === b.parameterization && GEOMETRY.every((key) => areEqual(a[key], b[key]));
}

/** By value, since each message brings its own copy. */
function areEqual(a: Numbers = [], b: Numbers = []): boolean {
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return a.length === b.length;
}
