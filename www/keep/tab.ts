import { discard, readNote, slotsIn, writeNote } from "./storage.js";

/** `own` is whichever of `curve` and `surface` was shown last. `visit` is a lesson or a lecture's scene, once edited. */
export type Role = "own" | "curve" | "surface" | "theorem" | "visit" | "handout";
type Held = Partial<Record<Role, string>>;

interface Claim {
  ids: string[];
  time: number;
  hasLeft?: boolean;
}

const SESSION_KEY = "markerfit.tab";
/** A tab that crashes cannot withdraw its claim. One that was only idle for so long saves again when it wakes. */
const CLAIM_MS = 30 * 24 * 3600 * 1000;
/** A tab that has left may only be reloading, so its entries are not evicted for this long. */
const RETURN_MS = 60_000;

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

/**
 * The entries that this tab has in use. It finds them again through sessionStorage, and claims them in localStorage,
 * so that no other tab overwrites or evicts them. A duplicated tab starts with the same entries, under its own claim.
 */
export class Tab {
  readonly #id = newId();
  #held: Held = {};

  constructor() {
    try {
      this.#held = { ...JSON.parse(sessionStorage.getItem(SESSION_KEY) ?? "{}") };
    } catch {
      // The tab starts as a new one does.
    }
    this.claim();
  }

  get held(): Readonly<Held> {
    return this.#held;
  }

  /** The entries that other tabs have in use. */
  get claimed(): Set<string> {
    return new Set(this.#otherClaims().flatMap(({ ids, hasLeft }) => (hasLeft ? [] : ids)));
  }

  /** The entries that any tab has in use, or had a moment ago. */
  get needed(): Set<string> {
    return new Set([...this.#otherClaims().flatMap(({ ids }) => ids), ...Object.values(this.#held)]);
  }

  hold(change: Held): void {
    this.#held = { ...this.#held, ...change };
    this.claim();
    try {
      sessionStorage.setItem(SESSION_KEY, JSON.stringify(this.#held));
    } catch {
      // A reload then opens the latest work.
    }
  }

  claim({ hasLeft } = { hasLeft: false }): void {
    const ids = Object.values(this.#held).filter(Boolean);
    if (ids.length > 0) writeNote(`tab.${this.#id}`, { ids, time: Date.now(), hasLeft } satisfies Claim);
    else discard(`tab.${this.#id}`);
  }

  #otherClaims(): Claim[] {
    const claimOf = (tab: string) => {
      const { ids, time = 0, hasLeft } = readNote<Claim>(`tab.${tab}`) ?? {};
      if (Array.isArray(ids) && Date.now() - time < (hasLeft ? RETURN_MS : CLAIM_MS)) return { ids, time, hasLeft };
      discard(`tab.${tab}`);
      return [];
    };
    return slotsIn("tab.").flatMap((tab) => (tab === this.#id ? [] : claimOf(tab)));
  }
}
