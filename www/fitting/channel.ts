import { messageOf } from "../support/format.js";
import { causeOf, type Engine } from "../support/workers.js";
import type { FitRequest, Report, Task } from "./protocol.js";

type Question = Required<Omit<FitRequest, "serial">>;
/** The task is null if it has since been replaced or forgotten. */
type Deliver = (report: Report, task: Task | null) => void;

/**
 * The channel to the worker. One request is under way at a time, and newer ones replace each other while they wait.
 * So reports arrive in the order asked, and a fast drag never builds a queue.
 */
export class Channel {
  readonly #engine: Engine;
  readonly #deliver: Deliver;
  /** `ready` settles once the worker has been sent its module. */
  #connection: { worker: Worker; ready: Promise<void> } | null = null;
  /** The task last sent, and the serial number of the request that carried it. */
  #held: { task: Task; since: number } | null = null;
  #serial = 0;
  #unanswered = false;
  #waiting: Question | null = null;
  #timers: ReturnType<typeof setTimeout>[] = [];

  constructor(engine: Engine, deliver: Deliver) {
    this.#engine = engine;
    this.#deliver = deliver;
  }

  get isAsking(): boolean {
    return this.#unanswered || this.#waiting !== null;
  }

  ask(question: Question): void {
    this.#waiting = question;
    this.#sendWaiting();
  }

  /** Whatever is still to come about the tasks so far arrives without its task. */
  forget(): void {
    this.#held = this.#waiting = null;
  }

  /** Ends the worker, and with it the run and its memory. */
  close(): void {
    this.#waiting = null;
    this.#hangUp();
  }

  /** If the request under way stays unanswered that long, ends the worker and calls `then`. The next request starts another. */
  replaceIfDeafFor(milliseconds: number, then: () => void): void {
    if (!this.#unanswered) return;
    const replace = () => {
      this.close();
      then();
    };
    this.#timers.push(setTimeout(replace, milliseconds));
  }

  #sendWaiting(): void {
    if (this.#unanswered || !this.#waiting) return;
    const { task, ...rest } = this.#waiting;
    const request: FitRequest = { ...rest, serial: ++this.#serial };
    if (task !== this.#held?.task) {
      request.task = task;
      this.#held = { task, since: request.serial };
    }
    [this.#waiting, this.#unanswered] = [null, true];
    this.#connection ??= this.#connect();
    const { worker, ready } = this.#connection;
    ready.then(() => worker.postMessage(request));
  }

  #connect(): { worker: Worker; ready: Promise<void> } {
    const worker = this.#engine.startWorker();
    const hear = (report: Report) => worker === this.#connection?.worker && this.#receive(report);
    const fail = (message: string) => void hear({ serial: this.#serial, kind: "failure", message, fatal: true });
    worker.onmessage = ({ data }: MessageEvent<Report>) => hear(data);
    worker.onerror = (event) => fail(causeOf(event));
    const ready = this.#engine.compile().then(
      (module) => worker.postMessage(module),
      (error) => fail(messageOf(error)),
    );
    return { worker, ready };
  }

  #receive(report: Report): void {
    const held = this.#held;
    if (report.serial === this.#serial) this.#settle();
    if (report.kind === "failure") {
      if (report.fatal) this.#hangUp();
      // The worker may have no run left, so a further request must bring its task again.
      else if (report.serial === this.#serial) this.#held = null;
    }
    this.#sendWaiting();
    this.#deliver(report, held && report.serial >= held.since ? held.task : null);
  }

  #settle(): void {
    this.#unanswered = false;
    for (const timer of this.#timers.splice(0)) clearTimeout(timer);
  }

  #hangUp(): void {
    this.#connection?.worker.terminate();
    this.#connection = this.#held = null;
    this.#settle();
  }
}
