// A worker's loop. It runs the fit in slices, so that a newer request is heard between any two.
import { messageOf } from "../support/format.js";
import { answer } from "../support/workers.js";
import type { Ending, FitRequest, Frame, Report, TableOrder, Task } from "./protocol.js";

const SLICE_MS = 40;

/** What the bindings of both modules offer. */
export interface Run {
  step(): boolean;
  iterations(): number;
  stop(): string | undefined;
  frame(iteration: number): Frame;
  pointsCsv(iteration: number, options: object): string;
  historyCsv(): string;
  free(): void;
}

/** A run, as the page shows it. */
export interface Showing {
  readonly run: Run;
  /** The frame at an iteration, and the ordinary fit to set beside it unless that is the one last given. */
  show(iteration: number): { frame: Frame; ordinary?: Frame };
  trace(): unknown;
  /** How long a trace waits for a drag to pause. */
  readonly traceDelay: number;
  free(): void;
}

export interface Engine<Errand> {
  load(module: WebAssembly.Module): void;
  start(task: Task): Showing;
  /** Answers a question that has a worker to itself. */
  errand?(errand: Errand): unknown;
}

interface Job {
  showing: Showing;
  /** The iteration last sent, and the length of the run when it was last traced. */
  sent: number;
  traced: number;
  ended: boolean;
}

let job: Job | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;

export function serve<Errand>(engine: Engine<Errand>): void {
  addEventListener(
    "message",
    ({ data }: MessageEvent<WebAssembly.Module | FitRequest | TableOrder | { errand: Errand }>) => {
      if (data instanceof WebAssembly.Module) return engine.load(data);
      const message: FitRequest | TableOrder | { errand: Errand } = data;
      if ("table" in message) return answer(() => writeTable(engine.start(message.problem).run, message));
      if ("errand" in message) return answer(() => engine.errand?.(message.errand));
      clearTimeout(timer);
      attempt(message, () => {
        if (message.problem) {
          job?.showing.free();
          job = null;
          job = { showing: engine.start(message.problem), sent: 0, traced: 0, ended: false };
        }
        if (job) advance(job, message);
      });
    },
  );
}

function writeTable(run: Run, { table, iteration, names }: TableOrder): string {
  while (run.iterations() < iteration && run.step());
  return table === "history" ? run.historyCsv() : run.pointsCsv(run.iterations(), { names });
}

function attempt({ serial }: FitRequest, task: () => void): void {
  try {
    task();
  } catch (error) {
    send({ serial, kind: "failure", message: messageOf(error), fatal: !(error instanceof Error && "code" in error) });
  }
}

function advance(job: Job, request: FitRequest): void {
  const { run } = job.showing;
  const deadline = performance.now() + SLICE_MS;
  while (run.iterations() < request.pauseAt && run.step() && performance.now() < deadline);

  const iterations = run.iterations();
  const stopped = run.stop() !== undefined;
  const running = !stopped && iterations < request.pauseAt;
  const shown = Math.min(request.iteration, iterations);
  const frames = shown === job.sent ? null : job.showing.show(shown);
  const last = () => (frames && shown === iterations ? frames.frame : run.frame(iterations));
  const ending = stopped && !job.ended ? endingOf(last()) : undefined;
  send({ serial: request.serial, kind: "progress", iterations, running, first: job.sent === 0, ending, ...frames });
  [job.sent, job.ended] = [shown, stopped];

  const later = (task: () => void, delay: number) => setTimeout(() => attempt(request, task), delay);
  if (running) timer = later(() => advance(job, request), 0);
  else if (job.traced < iterations) timer = later(() => trace(job, request), job.showing.traceDelay);
}

function trace(job: Job, { serial }: FitRequest): void {
  job.traced = job.showing.run.iterations();
  send({ serial, kind: "trace", trace: job.showing.trace() });
}

function endingOf({ stop, notes, noteKinds }: Frame): Ending {
  return { stop, notes, noteKinds };
}

/** Hands the long lists over, instead of copying them. */
function send(report: Report): void {
  const buffersIn = (value: unknown): ArrayBufferLike[] => {
    if (ArrayBuffer.isView(value)) return [value.buffer];
    return value && typeof value === "object" && !Array.isArray(value) ? Object.values(value).flatMap(buffersIn) : [];
  };
  postMessage(report, { transfer: [...new Set(buffersIn(report))] });
}
