import { type Resolved, resolve, type Saved, type Scene, Stage, type Tolerances } from "#page";
import { Fitter } from "./fitting/fitter.js";
import { Player } from "./fitting/player.js";
import type { Frame, WantedOverlays } from "./fitting/protocol.js";
import { coordinates, isAdaptive, stageShape } from "./scene/scene.js";
import { Store } from "./scene/store.js";
import { readTheme } from "./stage/theme.js";
import { messageOf } from "./support/format.js";
import { Observable } from "./support/observable.js";

export interface Action {
  label: string;
  run(): void;
}

export interface Message {
  text: string;
  isError?: boolean;
  actions?: readonly Action[];
}

/** The keys of a scene that have no bearing on its fit. */
const LOOKS = new Set(["layers", "picture"]);
/** Work that ends sooner than this gets no word on its progress. */
const QUIET_MS = 300;

/** What every part of the page shares. Data flows one way: an edit of the scene, a run, a frame. */
export class Model {
  readonly store: Store;
  readonly fitter: Fitter;
  readonly player: Player;
  /** The Rust side of the drawings, kept in step with the scene and the fit. */
  readonly stage = new Stage(readTheme());
  /** What became of the last file or other action; the next edit clears it. */
  readonly messages = new Observable<readonly Message[]>([]);
  /** Counts the changes that make the drawings out of date. */
  readonly revision = new Observable(0);
  /** The call that the scene stands for. */
  resolved!: Resolved;
  #opening = new AbortController();

  constructor(first: Scene) {
    this.store = new Store(first);
    this.fitter = new Fitter();
    this.player = new Player(this.fitter);
    this.store.scene.watch((scene, before) => this.#refit(scene, before));
    this.fitter.progress.watch(({ frame, ordinary }, before) => {
      if (frame !== before?.frame) this.stage.setFit(frame?.spline && frame);
      if (ordinary !== before?.ordinary) {
        this.stage.setOrdinary(ordinary?.spline && ordinary);
        this.stage.setOverlays(ordinary?.overlays ?? {});
      }
      if (frame !== before?.frame || ordinary !== before?.ordinary) this.redraw();
    });
    this.fitter.trace.watch((trace) => this.stage.setTrace(trace));
  }

  get scene(): Scene {
    return this.store.scene.value;
  }

  get tolerances(): Tolerances {
    return this.resolved.tolerances;
  }

  get saved(): Saved {
    const wanted = this.fitter.wanted.value;
    return { scene: this.scene, tolerances: this.tolerances, iteration: Number.isFinite(wanted) ? wanted : null };
  }

  /** The fit that the stage's colours and numbers are of. */
  get shownFit(): Frame | null {
    const { frame, ordinary } = this.fitter.progress.value;
    const shown = this.scene.shape === "surface" && this.scene.layers.ordinarySurface ? ordinary : frame;
    return shown?.errors.length === this.scene.points.x.length ? shown : null;
  }

  /** The first tolerance, if it is in use. */
  get tolI(): number | undefined {
    return this.resolved.problem.tolI;
  }

  /** The interior knots in use. Those placed by hand are known before the fit arrives. */
  get knots(): readonly number[] {
    const { problem } = this.resolved;
    if ("knots" in problem && problem.knots && "interior" in problem.knots) return Array.from(problem.knots.interior);
    return this.fitter.progress.value.frame?.interiorKnots ?? [];
  }

  open({ scene, iteration, notes = [] }: Saved, { undoable } = { undoable: true }): void {
    if (undoable) this.store.edit(() => scene);
    else this.store.restart(scene);
    this.fitter.show(iteration ?? Number.POSITIVE_INFINITY);
    this.messages.set(notes.map(({ message }) => ({ text: message })));
  }

  /** Runs an action of the user's, and says so if it fails, unless it was cancelled. */
  async attempt(what: string, action: () => unknown): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (error instanceof DOMException && error.name === "AbortError") return;
      this.messages.set([{ text: `Could not ${what}: ${messageOf(error).replace(/\.$/, "")}.`, isError: true }]);
    }
  }

  /** Shows `text` and a way to cancel while `work` takes long. */
  async waitFor<T>(
    text: string,
    work: (signal: AbortSignal) => Promise<T>,
    control = new AbortController(),
  ): Promise<T> {
    const waiting = [{ text, actions: [{ label: "Cancel", run: () => control.abort() }] }];
    const timer = setTimeout(() => this.messages.set(waiting), QUIET_MS);
    try {
      return await work(control.signal);
    } finally {
      clearTimeout(timer);
      if (this.messages.value === waiting) this.messages.set([]);
    }
  }

  /** Cancels whatever scene is still on its way, so that it cannot replace a later choice. */
  beginOpening(): AbortController {
    this.#opening.abort();
    this.#opening = new AbortController();
    return this.#opening;
  }

  redraw(): void {
    this.revision.set(this.revision.value + 1);
  }

  #refit(scene: Scene, before: Scene | undefined): void {
    const { points, shape, source } = scene;
    const isChanged = !before || !fitsAlike(scene, before);
    if (isChanged) this.resolved = resolve(scene);
    this.redraw();
    if (source !== before?.source) this.#opening.abort();
    if (!isChanged) return;
    if (points !== before?.points || stageShape(scene) !== stageShape(before)) {
      this.stage.setPoints(coordinates(scene), points.markers, stageShape(scene), source);
    }
    const family = (scene: Scene) => stageShape(scene).replace("closed", "open") + isAdaptive(scene);
    const fresh = source !== before?.source || family(scene) !== family(before);
    this.player.showsLevels = isAdaptive(scene);
    if (fresh) this.player.pause();
    if (this.messages.value.length > 0) this.messages.set([]);
    const extras = shape === "surface" ? { space: this.stage.space() } : { overlays: wantedOverlays(scene) };
    const task = { problem: this.resolved.problem, xIsTime: source.xIsTime, ...extras };
    this.fitter.fit(points.x.length > 0 ? task : null, fresh);
  }
}

function fitsAlike(scene: Scene, other: Scene): boolean {
  const isShared = ([key, value]: [string, unknown]) => LOOKS.has(key) || value === Reflect.get(other, key);
  const [{ smoothing, band }, { layers }] = [scene.layers, other];
  return Object.entries(scene).every(isShared) && smoothing === layers.smoothing && band === layers.band;
}

function wantedOverlays({ layers: { smoothing, band }, smoothingLambda }: Scene): WantedOverlays {
  return { smoothing: smoothing ? (smoothingLambda ?? "gcv") : undefined, band };
}
