// The page's examples, as problems for `fit`.
import { init } from "markerfit";
import { cleanScan, example, examples, resolve } from "#wasm";

await init();

/**
 * @typedef {object} Curve
 * @property {string} title
 * @property {import("markerfit").Problem & { typeI: number[], degree: number }} problem
 * @property {number} count of the interior knots
 * @property {number} smoothingLambda
 */

/** @param {import("#wasm").Scene} scene */
function problemOf(scene) {
  const { problem } = resolve(scene);
  return { ...problem, typeI: Array.from(problem.typeI ?? []), typeII: Array.from(problem.typeII ?? []) };
}

/**
 * @param {string} section of the paper
 * @returns {Curve[]}
 */
export function curvesOf(section) {
  const titles = examples().flatMap((example) => (example.section === section ? example.title : []));
  return titles.map((title) => {
    const scene = example(title);
    const problem = /** @type {Curve["problem"]} */ (problemOf(scene));
    const count = ("count" in scene.knots && scene.knots.count) || 0;
    return { title, problem, count, smoothingLambda: scene.smoothingLambda ?? 0 };
  });
}

/** @param {string} title */
export function surfaceNamed(title) {
  return /** @type {import("markerfit").SurfaceProblem & { typeI: number[], typeII: number[] }} */ (
    problemOf(example(title))
  );
}

export { cleanScan };
