// A worker's loop. It runs the fit in slices, so that a newer request is heard between any two.
import { messageOf } from "../support/format.js";
import { type Backend, Comparison } from "./comparison.js";
import type { Ending, FitRequest, Report } from "./protocol.js";

const SLICE_MS = 40;

interface Job {
  comparison: Comparison;
  /** The iteration last sent, and the length of the run when it was last traced. */
  sent: number | null;
  traced: number;
  ended: boolean;
}

let job: Job | null = null;
let timer: ReturnType<typeof setTimeout> | undefined;

export function serve(backend: Backend & { load(module: WebAssembly.Module): void }): void {
  addEventListener("message", ({ data }: MessageEvent<WebAssembly.Module | FitRequest>) => {
    if (data instanceof WebAssembly.Module) return backend.load(data);
    const message: FitRequest = data;
    clearTimeout(timer);
    attempt(message, () => {
      if (message.task) {
        job?.comparison.free();
        job = null;
        job = { comparison: new Comparison(backend, message.task), sent: null, traced: 0, ended: false };
      }
      if (job) advance(job, message);
    });
  });
}

function attempt({ serial }: FitRequest, task: () => void): void {
  try {
    task();
  } catch (error) {
    send({ serial, kind: "failure", message: messageOf(error), fatal: !(error instanceof Error && "code" in error) });
  }
}

function advance(job: Job, request: FitRequest): void {
  const { run } = job.comparison;
  const deadline = performance.now() + SLICE_MS;
  while (run.iterations() < request.pauseAt && run.step() && performance.now() < deadline);

  const iterations = run.iterations();
  const stopped = run.stop() !== null;
  const running = !stopped && iterations < request.pauseAt;
  const shown = Math.max(Math.min(request.iteration, iterations), job.comparison.first);
  const frames = shown === job.sent ? null : job.comparison.show(shown);
  const last = () => (frames && shown === iterations ? frames.frame : job.comparison.bareFrame(iterations));
  const ending = stopped && !job.ended ? endingOf(last()) : undefined;
  send({ serial: request.serial, kind: "progress", iterations, running, first: job.sent === null, ending, ...frames });
  [job.sent, job.ended] = [shown, stopped];
  // A resumed run can end without a further level, and the page then still waits for a trace.
  if (ending) job.traced = 0;

  const later = (task: () => void, delay: number) => setTimeout(() => attempt(request, task), delay);
  if (running) timer = later(() => advance(job, request), 0);
  else if (job.traced < iterations) timer = later(() => trace(job, request), job.comparison.traceDelay);
}

function trace(job: Job, { serial }: FitRequest): void {
  job.traced = job.comparison.run.iterations();
  send({ serial, kind: "trace", trace: job.comparison.run.trace() });
}

function endingOf({ stop, diagnostics }: Ending): Ending {
  return { stop, diagnostics };
}

/** Hands the long lists over, instead of copying them. */
function send(report: Report): void {
  const buffersIn = (value: unknown): ArrayBufferLike[] => {
    if (ArrayBuffer.isView(value)) return [value.buffer];
    return value && typeof value === "object" && !Array.isArray(value) ? Object.values(value).flatMap(buffersIn) : [];
  };
  postMessage(report, { transfer: [...new Set(buffersIn(report))] });
}
