import type { Scene } from "#page";
import { Observable } from "../support/observable.js";

const MOST_STEPS = 500;
const MOST_BYTES = 256 * 2 ** 20;

/** The scene, and the way back and forward through its edits. */
export class Store {
  readonly scene: Observable<Scene>;
  /** The name of the lesson or demonstration on show, while the user's own scene waits. */
  readonly visit = new Observable<string | null>(null);
  #waiting: { scene: Scene; past: Scene[]; future: Scene[] } | null = null;
  #past: Scene[] = [];
  #future: Scene[] = [];
  /** The gesture whose edits make up the newest undo step, and what could be redone before it began. */
  #open: { gesture: unknown; future: Scene[] } | null = null;

  constructor(scene: Scene) {
    this.scene = new Observable(scene);
  }

  get canUndo(): boolean {
    return this.#past.length > 0;
  }

  get canRedo(): boolean {
    return this.#future.length > 0;
  }

  /** The user's own scene, also during a visit. */
  get own(): Scene {
    return this.#waiting?.scene ?? this.scene.value;
  }

  /** Shows a scene with an undo history of its own, until `endVisit` or an edit that brings other points. */
  beginVisit(name: string, scene: Scene): void {
    this.#waiting ??= { scene: this.scene.value, past: this.#past, future: this.#future };
    [this.#past, this.#future, this.#open] = [[], [], null];
    this.visit.set(name);
    this.scene.set(scene);
  }

  endVisit(): void {
    const waiting = this.#waiting;
    if (!waiting) return;
    [this.#past, this.#future, this.#open, this.#waiting] = [waiting.past, waiting.future, null, null];
    this.scene.set(waiting.scene);
    this.visit.set(null);
  }

  /** Edits in a row that name the same `gesture` are undone as one. */
  edit(change: (scene: Scene) => Scene, gesture?: unknown): void {
    const next = change(this.scene.value);
    if (next === this.scene.value) return;
    if (next.source !== this.scene.value.source) this.endVisit();
    if (gesture === undefined || gesture !== this.#open?.gesture) {
      this.#past.push(this.scene.value);
      this.#open = { gesture, future: this.#future };
      this.#future = [];
      this.#forgetOldest();
    }
    this.scene.set(next);
  }

  /** Takes back a gesture's edits as if it had never begun. */
  abandon(gesture: unknown): void {
    if (!this.#open || this.#open.gesture !== gesture) return;
    this.#future = this.#open.future;
    this.#travel(this.#past, []);
  }

  /** Shows a scene with no way back from it. */
  restart(scene: Scene): void {
    this.endVisit();
    [this.#past, this.#future, this.#open] = [[], [], null];
    this.scene.set(scene);
  }

  undo(): void {
    this.#travel(this.#past, this.#future);
  }

  redo(): void {
    this.#travel(this.#future, this.#past);
  }

  #travel(from: Scene[], to: Scene[]): void {
    const scene = from.pop();
    if (!scene) return;
    to.push(this.scene.value);
    this.#open = null;
    this.scene.set(scene);
  }

  #forgetOldest(): void {
    const seen = new Set<ArrayBufferView>();
    let bytes = 0;
    const tooOld = this.#past.findLastIndex(({ points }, index) => {
      for (const column of Object.values<ArrayBufferView | null>({ ...points })) {
        if (column && !seen.has(column)) bytes += column.byteLength;
        if (column) seen.add(column);
      }
      return bytes > MOST_BYTES || this.#past.length - index > MOST_STEPS;
    });
    this.#past.splice(0, tooOld + 1);
  }
}
