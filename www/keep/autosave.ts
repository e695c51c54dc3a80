import type { Saved, Scene } from "#page";
import type { Model } from "../model.js";
import { isUntouched } from "../scene/sources.js";
import { type Entry, entryOf, saveScene, tidy, touchEntry } from "./recent.js";
import { newId, type Tab } from "./tab.js";

const DELAY_MS = 400;
const VISIT_NAMES: Record<string, string> = { theorem: "Theorem", learn: "Lesson" };

/** One scene through all its edits. */
interface Work {
  /** Its entry, and what that holds. */
  stored?: { id: string; revision: string; saved: Saved };
  /** The scene before any edit, if that can be had again elsewhere. */
  pristine?: Scene;
  isLinked?: boolean;
}

interface Shown {
  work: Work;
  saved: Saved;
  visit: string | null;
}

/** Saves each work that the tab shows to an entry of its own, so that whatever replaces it leaves it in the list. */
export class Autosave {
  readonly #tab: Tab;
  /** By the source of the user's own scene, which edits share. A visit's is by its outing, or its first scene. */
  readonly #works = new WeakMap<object, Work>();
  #model: Model | null = null;
  #shown: Shown | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #warned = false;

  constructor(tab: Tab) {
    this.#tab = tab;
  }

  /** Lets the edits of a scene that was read from an entry go on in that entry. */
  continueIn({ id, revision, kind }: Entry, saved: Saved): void {
    const work = { stored: { id, revision, saved }, pristine: kind === "passing" ? saved.scene : undefined };
    for (const key of [saved.scene, saved.scene.source]) this.#works.set(key, work);
  }

  /** A link holds its scene, so there is nothing to save before an edit. */
  noteLinked(scene: Scene): void {
    this.#works.set(scene.source, { pristine: scene, isLinked: true });
  }

  attach(model: Model): void {
    this.#model = model;
    model.store.scene.watch((_, before) => this.#follow(model, before !== undefined));
    // What Auto chose is saved too, and comes after the edit.
    model.chooser.done.watch((done, before) => {
      if (done === null && before !== undefined && model.chooser.choice) this.#follow(model, true);
    });
    addEventListener("beforeunload", () => this.flush());
    addEventListener("pagehide", () => {
      this.flush();
      this.#tab.claim({ hasLeft: true });
    });
    document.addEventListener("visibilitychange", () => {
      if (document.hidden) return this.flush();
      this.#tab.claim();
      if (this.#shown?.work.stored && !entryOf(this.#shown.work.stored.id)) this.#save(this.#shown);
    });
  }

  flush(): void {
    if (this.#timer === undefined || !this.#shown) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#save(this.#shown);
  }

  #follow({ store, scene, saved }: Model, isChanged: boolean): void {
    const { outing } = store;
    const key = outing ?? scene.source;
    const work = this.#works.get(key) ?? (outing ? (this.#works.get(scene) ?? { pristine: scene }) : {});
    this.#works.set(key, work);
    if (work !== this.#shown?.work) this.flush();
    this.#shown = { work, saved, visit: outing && store.visit.value };
    if (!isChanged) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), DELAY_MS);
  }

  #save({ work, saved: noted, visit }: Shown): void {
    // The iteration may have moved since the edit.
    const saved = this.#model?.scene === noted.scene ? this.#model.saved : noted;
    const [{ scene }, tab, before] = [saved, this.#tab, work.stored];
    const hold = (id: string | undefined) => {
      if (visit) tab.hold({ [visit === "theorem" ? visit : "visit"]: id });
      else tab.hold({ own: id, [scene.shape === "surface" ? "surface" : "curve"]: id });
    };
    if (scene === work.pristine && !before && (visit || work.isLinked)) {
      if (visit) hold(undefined);
      return;
    }

    const entry = entryOf(before?.id);
    const intact = entry?.revision === before?.revision ? entry : null;
    if (intact && before?.saved.scene === scene && (before.saved.chosen || !saved.chosen)) {
      hold(intact.id);
      touchEntry(intact);
    } else {
      // An entry that another tab has in use, or has changed, is that tab's: this one goes on in a copy.
      const [id, revision] = [intact && !tab.claimed.has(intact.id) ? intact.id : newId(), newId()];
      const isEmpty = scene.points.x.length === 0 && !scene.picture;
      const isPassing = isEmpty || scene === work.pristine || isUntouched(scene);
      const name = (visit ? `${VISIT_NAMES[visit.split("=")[0]] ?? "Lecture"}: ` : "") + scene.source.name;
      work.stored = { id, revision, saved };
      hold(id);
      saveScene({ id, revision, name, kind: isPassing ? "passing" : visit ? "visit" : "own" }, saved).catch(() => {
        work.stored = before;
        this.#warn();
      });
    }
    tidy(tab);
  }

  #warn(): void {
    if (this.#warned) return;
    this.#warned = true;
    const text = "This browser's storage is full or blocked, so nothing is autosaved. Use Save to keep your work.";
    this.#model?.messages.set([...this.#model.messages.value, { text }]);
  }
}
