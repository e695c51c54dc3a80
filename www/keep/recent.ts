// The recent scenes. Each has a slot, and a note beside it, so that tabs never write to one list.
import { fromDocument, type Saved, toDocument } from "#page";
import { parseScene, sceneText } from "../scene/files.js";
import { discard, isFilled, load, readNote, save, shelve, slotsIn, writeNote } from "./storage.js";
import { newId, type Tab } from "./tab.js";

/** How many of each kind are kept. What is `passing`, such as an untouched example, lasts only while a tab has it. */
export const MOST_ENTRIES = { own: 20, visit: 10, passing: 0 };
export const MOST_BYTES = 256 * 2 ** 20;
const SMALL_POINTS = 10_000;
const SMALL_PICTURE = 500_000;
/** The slots of the single autosave that came before the list, least recent first. */
const EARLIER_SLOTS = ["linked-parked", "linked", "own-parked", "own", "spare-parked", "spare"];

export interface Entry {
  id: string;
  kind: keyof typeof MOST_ENTRIES;
  name: string;
  points: number;
  isSurface: boolean;
  bytes: number;
  /** When it was last edited or returned to. */
  time: number;
  /** Changes at each save, so a tab can tell whether the entry is still as it left it. */
  revision: string;
}

export const slotOf = (id: string): string => `scene.${id}`;

export function entryOf(id: string | undefined): Entry | null {
  const note = id ? readNote<Entry>(`about.${id}`) : null;
  if (!id || !note || !isFilled(slotOf(id))) return null;
  return { kind: "own", name: "", points: 0, isSurface: false, bytes: 0, time: 0, revision: "", ...note, id };
}

/** The latest first. */
export function entries(): Entry[] {
  return slotsIn("about.")
    .flatMap((id) => entryOf(id) ?? [])
    .sort((a, b) => b.time - a.time);
}

/** Later than every entry, even within a millisecond, or after the clock was set back. */
function now(): number {
  return Math.max(Date.now(), (entries()[0]?.time ?? 0) + 1);
}

/** Null if the slot is empty. Throws if it holds something that this version cannot read. */
export async function loadScene(slot: string): Promise<Saved | null> {
  const stored = await load(slot);
  if (stored === null || stored === undefined) return null;
  return typeof stored === "string" ? parseScene(stored) : fromDocument(stored);
}

/** Rejects if storage is full or blocked. */
export async function saveEntry(entry: Pick<Entry, "id"> & Partial<Entry>, content: unknown): Promise<void> {
  const isNew = !isFilled(slotOf(entry.id));
  try {
    if (!writeNote(`about.${entry.id}`, { ...entry, time: now() })) throw new Error("the storage is full or blocked");
    await save(slotOf(entry.id), content);
  } catch (error) {
    if (isNew) removeEntry(entry.id);
    throw error;
  }
}

export function saveScene(entry: Pick<Entry, "id" | "kind" | "name" | "revision">, saved: Saved): Promise<void> {
  const { points, picture, shape } = saved.scene;
  const pictureBytes = picture?.data.length ?? 0;
  const text = points.x.length <= SMALL_POINTS && pictureBytes <= SMALL_PICTURE ? sceneText(saved) : null;
  const columns = Object.values<ArrayBufferView | null>({ ...points });
  const bytes = text?.length ?? columns.reduce((sum, column) => sum + (column?.byteLength ?? 0), pictureBytes);
  const about = { name: entry.name.slice(0, 200), points: points.x.length, isSurface: shape === "surface", bytes };
  return saveEntry({ ...entry, ...about }, text ?? toDocument(saved));
}

export function touchEntry(entry: Entry): void {
  writeNote(`about.${entry.id}`, { ...entry, time: now() });
}

export function removeEntry(id: string): void {
  discard(slotOf(id));
  discard(`about.${id}`);
}

/** Evicts the oldest entries beyond the bounds, but none that a tab has in use. */
export function tidy(tab: Tab): void {
  const inUse = tab.needed;
  const room = { ...MOST_ENTRIES };
  let bytesLeft = MOST_BYTES;
  for (const { id, kind, bytes } of entries()) {
    if (inUse.has(id) || (room[kind] > 0 && bytes <= bytesLeft)) {
      room[kind]--;
      bytesLeft -= bytes;
      if (!inUse.has(id)) shelve(slotOf(id)).catch(() => {});
    } else removeEntry(id);
  }
}

export interface Earlier {
  slot: string;
  saved?: Saved;
  /** Absent if it could not be moved to the list. */
  id?: string;
  error?: unknown;
}

/** Moves the earlier autosave's slots to the list. One that cannot be read, or stored anew, stays where it is. */
export async function adoptEarlier(): Promise<Earlier[]> {
  const found: Earlier[] = [];
  for (const slot of EARLIER_SLOTS.filter(isFilled)) {
    const earlier: Earlier = { slot };
    found.push(earlier);
    try {
      const [saved, id] = [await loadScene(slot), newId()];
      if (saved) {
        earlier.saved = saved;
        await saveScene({ id, kind: "own", name: saved.scene.source.name, revision: id }, saved);
        earlier.id = id;
      }
      discard(slot);
    } catch (error) {
      if (!earlier.saved) earlier.error = error;
    }
  }
  return found;
}
