import {
  type ChosenOptions,
  type DrawnLayers,
  type Resolved,
  resolve,
  type Saved,
  type Scene,
  Stage,
  type Tolerances,
} from "#page";
import { Chooser } from "./fitting/chooser.js";
import { Fitter, showsOtherFits } from "./fitting/fitter.js";
import { Player } from "./fitting/player.js";
import type { Frame, WantedOverlays } from "./fitting/protocol.js";
import { leaveAuto } from "./scene/auto.js";
import { scalesOf } from "./scene/scales.js";
import { agreeApartFrom, coordinates, isAdaptive, LOOKS, stageShape } from "./scene/scene.js";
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

/** Work that ends sooner than this gets no word on its progress. */
const QUIET_MS = 300;

/** What every part of the page shares. Data flows one way: an edit of the scene, in Auto a search, a run, a frame. */
export class Model {
  readonly store: Store;
  readonly chooser = new Chooser(() => this.#takeChoice());
  readonly fitter: Fitter;
  readonly player: Player;
  /** The Rust side of the drawings, kept in step with the scene and the fit. */
  readonly stage = new Stage(readTheme());
  /** What became of the last file or other action; the next edit clears it. */
  readonly messages = new Observable<readonly Message[]>([]);
  /** Counts the changes that make the drawings out of date. */
  readonly revision = new Observable(0);
  /** The call that the scene stands for. In Auto it has the chosen options, or others that stand in for them. */
  resolved!: Resolved;
  #opening = new AbortController();
  #standInTimer: ReturnType<typeof setTimeout> | undefined;

  constructor({ scene: first, chosen }: Pick<Saved, "scene" | "chosen">) {
    if (chosen) this.chooser.remember(first, chosen);
    this.store = new Store(first);
    this.fitter = new Fitter();
    this.player = new Player(this.fitter);
    this.store.scene.watch((scene, before) => this.#refit(scene, before));
    this.fitter.progress.watch((progress, before) => {
      const { frame, ordinary } = progress;
      if (frame !== before?.frame) {
        this.stage.setFit(frame?.spline && frame);
        this.stage.setFading(frame?.fading);
      }
      if (ordinary !== before?.ordinary) {
        this.stage.setOrdinary(ordinary?.spline && ordinary);
        this.stage.setOverlays(ordinary?.overlays ?? {});
      }
      if (showsOtherFits(progress, before)) this.redraw();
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
    const [wanted, { choice }] = [this.fitter.wanted.value, this.chooser];
    const iteration = Number.isFinite(wanted) && wanted >= 1 ? wanted : null;
    const chosen = choice ? { options: choice.options, noise: choice.noise } : undefined;
    return { scene: this.scene, tolerances: this.tolerances, iteration, chosen };
  }

  /** What Auto has put on show: a step of the search, its choice, or what stands in for that. */
  get shownOptions(): ChosenOptions | undefined {
    const [{ choice, standIn }, step] = [this.chooser, this.fitter.progress.value.frame?.step];
    return choice ? (choice.steps[step ?? -1] ?? choice.options) : standIn;
  }

  /** The scene out of Auto, with the fit on show. Every edit of the knots, the cells or λ starts from that. */
  fixed(scene: Scene): Scene {
    return leaveAuto(scene, this.shownOptions);
  }

  /** The fit that the stage's colours and numbers are of. */
  get shownFit(): Frame | null {
    const { frame, ordinary } = this.fitter.progress.value;
    const shown = this.scene.shape === "surface" && this.scene.layers.ordinarySurface ? ordinary : frame;
    return shown?.errors.length === this.scene.points.x.length ? shown : null;
  }

  /** Whether the run on show differs from the ordinary fit. */
  get reweights(): boolean {
    const { frame, iterations } = this.fitter.progress.value;
    return Boolean(frame?.reweights) && iterations > 1;
  }

  /** What the stage draws beside the points and the fit. */
  get layers(): DrawnLayers {
    const { layers, shape } = this.scene;
    return { ...layers, reweights: this.reweights, halos: true, tolI: shape === "surface" ? undefined : this.tolI };
  }

  /** The first tolerance, if it is in use. */
  get tolI(): number | undefined {
    return this.resolved.problem.tolI;
  }

  /** The interior knots in use. Those placed by hand are known before the fit arrives. */
  get knots(): readonly number[] {
    const [{ problem }, { frame }] = [this.resolved, this.fitter.progress.value];
    const knots = this.chooser.choice ? this.shownOptions?.knots : "knots" in problem && problem.knots;
    return typeof knots === "object" && "interior" in knots ? Array.from(knots.interior) : (frame?.interiorKnots ?? []);
  }

  open({ scene, iteration, chosen, notes = [] }: Saved, { undoable } = { undoable: true }): void {
    if (chosen) this.chooser.remember(scene, chosen);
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
    const { points, source } = scene;
    const oldScales = scalesOf(this.resolved);
    if (scene.ghost !== before?.ghost) this.stage.setGhost(scene.ghost);
    const isChanged = !before || !fitsAlike(scene, before);
    if (isChanged) {
      this.chooser.turnTo(scene);
      this.#resolve();
    }
    this.redraw();
    if (source !== before?.source) this.#opening.abort();
    if (!isChanged) return;
    const [{ logX, logY }, isRescaled] = [this.resolved, scalesOf(this.resolved) !== oldScales];
    if (points !== before?.points || stageShape(scene) !== stageShape(before) || isRescaled) {
      this.stage.setPoints(coordinates(scene), points.markers, stageShape(scene), { ...source, logX, logY });
    }
    const family = (scene: Scene) => stageShape(scene).replace("closed", "open") + isAdaptive(scene);
    const fresh = source !== before?.source || family(scene) !== family(before) || isRescaled;
    this.player.showsLevels = isAdaptive(scene);
    if (fresh) this.player.pause();
    if (this.messages.value.length > 0) this.messages.set([]);
    const { isWaiting, isHeld, standIn } = this.chooser;
    if (isWaiting && !isHeld && !standIn) {
      // A fit that has nothing to do with the search would only flash by, unless the search is long.
      clearTimeout(this.#standInTimer);
      this.#standInTimer = setTimeout(() => this.#fit(false), QUIET_MS);
      if (fresh) this.fitter.fit(null, true);
    } else this.#fit(fresh);
    this.chooser.proceed();
  }

  #takeChoice(): void {
    this.#resolve();
    this.#fit(false);
    this.redraw();
  }

  #resolve(): void {
    const [{ scene }, { choice, standIn }] = [this, this.chooser];
    this.resolved = choice ? resolve(scene, undefined, choice.options) : resolve(leaveAuto(scene, standIn));
  }

  #fit(fresh: boolean): void {
    clearTimeout(this.#standInTimer);
    const [{ scene }, steps] = [this, this.chooser.choice?.steps];
    const extras = scene.shape === "surface" ? { space: this.stage.space() } : { overlays: wantedOverlays(scene) };
    const sites = this.resolved.logX ? "exponents" : scene.source.xIsTime ? "dates" : "numbers";
    const task = { problem: this.resolved.problem, steps, sites, ...extras } as const;
    this.fitter.fit(scene.points.x.length > 0 ? task : null, fresh);
  }
}

function fitsAlike(scene: Scene, other: Scene): boolean {
  const [{ smoothing, band }, { layers }] = [scene.layers, other];
  return agreeApartFrom(LOOKS, scene, other) && smoothing === layers.smoothing && band === layers.band;
}

function wantedOverlays({ layers: { smoothing, band }, smoothingLambda }: Scene): WantedOverlays {
  return { smoothing: smoothing ? (smoothingLambda ?? "gcv") : undefined, band };
}
