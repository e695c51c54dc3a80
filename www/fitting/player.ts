import { Observable } from "../support/observable.js";
import type { Fitter } from "./fitter.js";

/** Iterations a second at speed 1. A longer run starts so, then gathers pace to end within about five seconds. */
const PACE = 8;
const LEVEL_PACE = 1.2;
/** The steps of a search, a second. */
const STEP_PACE = 4;

/** Moves the iteration on show. Play, step and scrub all go through `goTo`. */
export class Player {
  readonly playing = new Observable(false);
  speed = 1;
  /** Levels are few, and each wants a longer look than an iteration. */
  showsLevels = false;
  readonly #fitter: Fitter;
  #animation = 0;
  #playsNextRun = false;

  constructor(fitter: Fitter) {
    this.#fitter = fitter;
    fitter.progress.watch(({ status }) => {
      if (status === "running" || !this.#playsNextRun) return;
      this.seek(1);
      this.toggle();
    });
  }

  get #last(): number {
    return this.#fitter.progress.value.iterations;
  }

  get position(): number {
    return Math.min(this.#fitter.wanted.value, this.#last);
  }

  /** Pauses at an iteration. At the last one, the view follows the end through later edits. */
  seek(iteration: number): void {
    this.pause();
    this.#goTo(iteration);
  }

  step(by: number): void {
    this.seek(this.position + by);
  }

  toggle(): void {
    if (this.playing.value) this.pause();
    else if (this.#last > this.#fitter.first) this.#play();
  }

  /** Plays the run that `edit` starts. The view waits at its first iteration, so that the end is not given away. */
  playAfter(edit: () => void): void {
    this.pause();
    this.#fitter.show(1);
    edit();
    this.#playsNextRun = true;
  }

  pause(): void {
    this.#playsNextRun = false;
    cancelAnimationFrame(this.#animation);
    this.playing.set(false);
  }

  #play(): void {
    this.#playsNextRun = false;
    let position = this.position < this.#last ? this.position : this.#fitter.first;
    let before = performance.now();
    const tick = () => {
      const now = performance.now();
      const growth = Math.log(Math.max(this.#last / (4 * PACE), 1)) / 2.5;
      const pace = position < 1 ? STEP_PACE : this.showsLevels ? LEVEL_PACE : Math.max(PACE, growth * position);
      position += (this.speed * pace * Math.min(now - before, 250)) / 1000;
      [position, before] = [Math.min(position, this.#last), now];
      this.#goTo(Math.floor(position));
      if (position < this.#last || this.#fitter.progress.value.status === "running") {
        this.#animation = requestAnimationFrame(tick);
      } else {
        this.playing.set(false);
      }
    };
    this.playing.set(true);
    tick();
  }

  #goTo(iteration: number): void {
    this.#fitter.show(iteration < this.#last ? Math.max(iteration, this.#fitter.first) : Number.POSITIVE_INFINITY);
  }
}
