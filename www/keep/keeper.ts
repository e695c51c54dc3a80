import type { Saved, Scene } from "#page";
import { download } from "../export/download.js";
import type { Action, Message, Model } from "../model.js";
import { documentText } from "../scene/text.js";
import { isEmbedded } from "../support/dom.js";
import { messageOf } from "../support/format.js";
import { isSceneFragment, sceneIn, setFragment, visitIn } from "./link.js";
import { discard, isFilled, load, type Owner, raw, save } from "./storage.js";

const DELAY_MS = 400;
/** Replaces a link's fragment once its scene has been edited, so that a reload finds the edits. */
const EDITED_LINK = "#linked";

export interface Opening {
  saved: Saved | null;
  messages: Message[];
}

/**
 * Finds the scene to open, and autosaves. Work that began from a link has a slot of its own, so that it never replaces
 * the user's. So has work done while the user's slot holds something unreadable.
 */
export class Keeper {
  #slot: Owner = "own";
  #model: Model | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** The scene as it was found, which needs no saving. */
  #opened: Scene | null = null;
  #warned = false;
  #parked: Saved | null = null;

  /** The saved work that is not on show, for a menu. */
  get others(): Action[] {
    const [label, fragment, slot]: [string, string, Owner] =
      this.#slot === "linked"
        ? ["My own autosaved work", "", "own"]
        : ["My edits to the last link", EDITED_LINK, "linked"];
    return isFilled(slot) ? [{ label, run: () => this.#goTo(fragment) }] : [];
  }

  /** The scene last shown in the other of the two views, curve and surface. */
  async parked(): Promise<Saved | null> {
    return this.#parked ?? (isEmbedded ? null : load(`${this.#slot}-parked`).catch(() => null));
  }

  async find(): Promise<Opening> {
    if (isSceneFragment(location.hash)) {
      try {
        const saved = await sceneIn(location.hash);
        this.#slot = "linked";
        const actions = [{ label: "Back to my work", run: () => this.#goTo("") }];
        const kept = isFilled("own") && !isEmbedded;
        return {
          saved,
          messages: kept ? [{ text: "This scene is from a link. Your own work is kept.", actions }] : [],
        };
      } catch (error) {
        const { saved, messages } = await this.#findOwn();
        return {
          saved,
          messages: [{ text: `Could not open the link: ${messageOf(error)}.`, isError: true }, ...messages],
        };
      }
    }
    const saved = location.hash === EDITED_LINK && !isEmbedded ? await load("linked").catch(() => null) : null;
    if (!saved) return this.#findOwn();
    this.#slot = "linked";
    return { saved, messages: [] };
  }

  attach(model: Model): void {
    this.#model = model;
    this.#opened = model.scene;
    addEventListener("hashchange", () => visitIn(location.hash) === null && this.#reopen());
    if (isEmbedded) return;
    const isVisiting = () => model.store.visit.value !== null;
    model.store.visit.watch(() => this.#flush());
    let shown = { slot: this.#slot, saved: model.saved };
    model.store.scene.watch(({ shape }) => {
      if (isVisiting()) return;
      if (shown.slot !== this.#slot) this.#parked = null;
      else if ((shape === "surface") !== (shown.saved.scene.shape === "surface")) {
        this.#parked = shown.saved;
        // If storage fails, saving the scene on show is about to say so.
        save(`${this.#slot}-parked`, shown.saved).catch(() => {});
      }
      shown = { slot: this.#slot, saved: model.saved };
    });
    const saveSoon = () => {
      if (model.scene === this.#opened || isVisiting()) return;
      this.#opened = null;
      if (isSceneFragment(location.hash)) setFragment(this.#slot === "linked" ? EDITED_LINK : "");
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#flush(), DELAY_MS);
    };
    model.store.scene.watch(saveSoon);
    // What Auto chose is saved too, and comes after the edit.
    model.chooser.done.watch((done) => {
      if (done !== null || !model.chooser.choice || isVisiting()) return;
      if (model.scene === shown.saved.scene) shown.saved = model.saved;
      saveSoon();
    });
    addEventListener("pagehide", () => this.#flush());
    addEventListener("beforeunload", () => this.#flush());
    document.addEventListener("visibilitychange", () => this.#flush());
  }

  async #findOwn(): Promise<Opening> {
    this.#slot = "own";
    if (isEmbedded || !isFilled("own")) return { saved: null, messages: [] };
    try {
      return { saved: await load("own"), messages: [] };
    } catch (error) {
      this.#slot = "spare";
      const rescue = async () => {
        const stored = await raw("own");
        download("autosave.json", typeof stored === "string" ? stored : documentText(stored));
      };
      const replace = () => {
        discard("spare");
        this.#slot = "own";
        this.#save();
        this.#model?.messages.set([]);
      };
      const text = `Could not open the autosave: ${messageOf(error)}. It is left as it is.`;
      const actions = [
        { label: "Download it", run: rescue },
        { label: "Discard it", run: replace },
      ];
      return { saved: await load("spare").catch(() => null), messages: [{ text, isError: true, actions }] };
    }
  }

  #goTo(fragment: string): void {
    setFragment(fragment);
    this.#reopen();
  }

  async #reopen(): Promise<void> {
    this.#flush();
    const before = this.#slot;
    const { saved, messages } = await this.find();
    this.#model?.messages.set([]);
    if (saved) {
      this.#opened = saved.scene;
      // Undo must not carry one slot's scene into another.
      this.#model?.open(saved, { undoable: before === this.#slot });
    }
    this.#model?.messages.set([...messages, ...this.#model.messages.value]);
  }

  #flush(): void {
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#save();
  }

  #save(): void {
    const model = this.#model;
    if (!model) return;
    save(this.#slot, model.saved).catch(() => {
      if (this.#warned) return;
      this.#warned = true;
      const text = "This browser's storage is full or blocked, so nothing is autosaved. Use Save to keep your work.";
      model.messages.set([...model.messages.value, { text }]);
    });
  }
}
