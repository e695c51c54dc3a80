// The search behind Auto, in a worker of its own.
import type { AnyProblem, Chosen, ChosenOptions, Resolved } from "#page";
import type { Found } from "#wasm/types.js";
import { CALLS } from "../loading.js";
import { askEngine } from "../support/workers.js";

/** The most steps that are kept to be played, and the most parameters in all of them. */
const MOST = { steps: 24, parameters: 4_000_000 };

export interface Choice extends Chosen {
  /** The best options on the way, coarse ones first. */
  steps: readonly ChosenOptions[];
  /** The closest that the search came to a tolerance that it could not meet. */
  missed?: ChosenOptions;
}

type Call = Pick<Resolved, "problem" | "needsTolI">;
type Progress = (done: number) => void;

/** A result that misses its tolerance is only offered, so the search is then made again without that tolerance. */
export async function choose(call: Call, signal: AbortSignal, progress: Progress): Promise<Choice> {
  const { met, ...choice } = await search(call.problem, signal, progress);
  const problem = met ? null : withoutTolerance(call);
  return problem ? { ...(await choose({ ...call, problem }, signal, progress)), missed: choice.options } : choice;
}

function withoutTolerance({ problem, needsTolI }: Call): AnyProblem | null {
  if (problem.tolII !== undefined) return { ...problem, tolII: undefined };
  return problem.tolI === undefined
    ? null
    : { ...problem, tolI: undefined, rule: needsTolI ? undefined : problem.rule };
}

async function search(problem: AnyProblem, signal: AbortSignal, progress: Progress) {
  let steps: ChosenOptions[] = [];
  let [heard, stride] = [0, 1];
  const hear = ({ options, done }: { options: ChosenOptions; done: number }) => {
    if (heard++ % stride === 0) steps.push(options);
    if (steps.length > Math.min(MOST.steps, Math.max(MOST.parameters / (options.u?.length ?? 1), 1))) {
      [steps, stride] = [steps.filter((_, index) => index % 2 === 0), 2 * stride];
    }
    progress(done);
  };
  const { chosen, ...verdict } = await askEngine<Found>(CALLS, ["search", problem], signal, hear);
  return { ...verdict, options: chosen, steps };
}
