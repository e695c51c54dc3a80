import type { Trace } from "#page";
import { CURVES, SURFACES } from "../loading.js";
import { Observable } from "../support/observable.js";
import type { Engine } from "../support/workers.js";
import { Channel } from "./channel.js";
import type { Ending, Frame, Report, Task } from "./protocol.js";

/** How long one solve may keep the worker deaf before it is replaced: after Cancel, and after a newer edit. */
const PATIENCE_MS = { cancel: 100, edit: 2000 };
const END = Number.POSITIVE_INFINITY;

export interface Progress {
  readonly status: "idle" | "running" | "cancelled" | "done" | "failed";
  /** False while the rest still describes an earlier task. */
  readonly current: boolean;
  readonly iterations: number;
  readonly frame: Frame | null;
  readonly ordinary: Frame | null;
  readonly ending: Ending | null;
  readonly failure: string | null;
}

/** Whether the fits on show are others, or the run has become a reweighted one or stopped being one. */
export function showsOtherFits({ frame, ordinary, iterations }: Progress, before: Progress | undefined): boolean {
  return frame !== before?.frame || ordinary !== before.ordinary || iterations > 1 !== before.iterations > 1;
}

const NOTHING: Progress = {
  status: "idle",
  current: true,
  iterations: 0,
  frame: null,
  ordinary: null,
  ending: null,
  failure: null,
};

/** The fit of the latest task, as far as it has come. */
export class Fitter {
  readonly progress = new Observable(NOTHING);
  readonly trace = new Observable<Trace | null>(null);
  /** The iteration to show; Infinity follows the end of the run. */
  readonly wanted = new Observable(END);
  /** Whether anything asked for has yet to arrive. */
  readonly busy = new Observable(false);

  #engine = CURVES;
  #channel = this.#connect(CURVES);
  #task: Task | null = null;
  #pauseAt = END;
  #awaitsTrace = false;
  /** Whether a worker has already died of this task. */
  #restarted = false;

  #connect(engine: Engine): Channel {
    return new Channel(engine, (report, task) =>
      task ? this.#receive(report, task === this.#task) : this.#passOver(report),
    );
  }

  /** The earliest iteration that can be shown. Those up to 0 are the steps of a search. */
  get first(): number {
    return 1 - (this.#task?.steps?.length ?? 0);
  }

  /** Null clears the fit. With `fresh`, the old fit goes at once, since it has nothing to do with the new points. */
  fit(task: Task | null, fresh: boolean): void {
    const engine = task?.problem.kind === "surface" ? SURFACES : CURVES;
    if (engine !== this.#engine) {
      this.#channel.close();
      [this.#engine, this.#channel] = [engine, this.#connect(engine)];
    }
    [this.#task, this.#pauseAt, this.#awaitsTrace] = [task, END, task !== null];
    this.#restarted = false;
    if (fresh || !task) {
      this.#channel.forget();
      this.wanted.set(END);
      this.trace.set(null);
      this.#update(NOTHING);
    }
    if (!task) return;
    // The steps on show were those of another search.
    if (this.wanted.value < 1) this.wanted.set(END);
    this.#channel.replaceIfDeafFor(PATIENCE_MS.edit, () => this.#ask({}));
    this.#ask({ status: "running", current: false, failure: null });
  }

  show(iteration: number): void {
    if (iteration === this.wanted.value) return;
    this.wanted.set(iteration);
    if (this.progress.value.status !== "failed") this.#ask({});
  }

  cancel(): void {
    const { status, current, iterations } = this.progress.value;
    if (status !== "running") return;
    this.#pauseAt = current ? Math.max(iterations, 1) : 1;
    this.#ask({});
    setTimeout(() => {
      if (this.#pauseAt === END || this.progress.value.status !== "running") return;
      this.#channel.close();
      this.#awaitsTrace = false;
      this.trace.set(null);
      this.#update({ ...(this.progress.value.current ? {} : NOTHING), status: "cancelled" });
    }, PATIENCE_MS.cancel);
  }

  resume(): void {
    [this.#pauseAt, this.#awaitsTrace] = [END, true];
    this.#ask({ status: "running" });
  }

  #ask(change: Partial<Progress>): void {
    if (this.#task) this.#channel.ask({ task: this.#task, iteration: this.wanted.value, pauseAt: this.#pauseAt });
    this.#update(change);
  }

  /** A report that comes too late may still be the last one awaited, or say that the latest task died with its worker. */
  #passOver(report: Report): void {
    if (report.kind === "failure" && report.fatal) this.#ask({});
    else this.#update({});
  }

  /** A report on an earlier task is still shown, since it is newer than what is on screen: a drag lives on those. */
  #receive(report: Report, current: boolean): void {
    if (current && report.kind !== "progress") this.#awaitsTrace = false;
    if (report.kind === "trace") {
      this.trace.set(report.trace);
      this.#update({});
    } else if (report.kind === "failure") {
      if (!current) return;
      // A new worker has all its memory back, so the same task may well go through.
      if (report.fatal && !this.#restarted) {
        this.#restarted = true;
        this.resume();
        return;
      }
      this.trace.set(null);
      // The engine traps when it cannot have more memory.
      const isTrap = report.fatal && /unreachable|memory/i.test(report.message);
      const failure = isTrap
        ? `the engine stopped twice, perhaps for lack of memory (${report.message})`
        : report.message;
      this.#update({ ...NOTHING, status: "failed", failure });
    } else {
      const before = this.progress.value;
      const ending = report.ending ?? (report.first ? null : before.ending);
      const halted = ending ? "done" : "cancelled";
      this.#update({
        status: report.running || !current ? "running" : halted,
        current,
        iterations: report.iterations,
        frame: report.frame ?? before.frame,
        ordinary: report.ordinary ?? before.ordinary,
        ending,
      });
    }
  }

  #update(change: Partial<Progress>): void {
    if (Object.keys(change).length > 0) this.progress.set({ ...this.progress.value, ...change });
    this.busy.set(this.#channel.isAsking || this.#awaitsTrace);
  }
}
