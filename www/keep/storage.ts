// Slots of saved scenes. Small ones go to localStorage, which can be written as the page closes. Large ones go to
// IndexedDB, which has the room and takes typed arrays as they are; the slot then holds a pointer.
import { fromDocument, type Saved, toDocument } from "#page";
import { parseScene, sceneText } from "../scene/files.js";

export type Owner = "own" | "spare" | "linked";
/** Each has the scene on show, and the one parked in the other view. */
export type Slot = Owner | `${Owner}-parked`;

const IN_DATABASE = "in IndexedDB";
const SMALL_POINTS = 10_000;
const SMALL_PICTURE = 500_000;

const keyOf = (slot: Slot): string => `markerfit.${slot}`;
/** The latest save to each slot, so that a slow one does not point over a later one. */
const turns = new Map<Slot, object>();
let database: Promise<IDBDatabase> | undefined;

export function isFilled(slot: Slot): boolean {
  try {
    return localStorage.getItem(keyOf(slot)) !== null;
  } catch {
    return false;
  }
}

/** Throws if the slot is empty, or holds something that this version cannot read. */
export async function load(slot: Slot): Promise<Saved> {
  const stored = await raw(slot);
  return typeof stored === "string" ? parseScene(stored) : fromDocument(stored);
}

export async function raw(slot: Slot): Promise<unknown> {
  const text = localStorage.getItem(keyOf(slot));
  return text === IN_DATABASE ? inDatabase("readonly", (scenes) => scenes.get(slot)) : text;
}

/** Rejects if storage is full or blocked. */
export async function save(slot: Slot, saved: Saved): Promise<void> {
  const { points, picture } = saved.scene;
  const turn = {};
  turns.set(slot, turn);
  if (points.x.length <= SMALL_POINTS && (picture?.data.length ?? 0) <= SMALL_PICTURE) {
    const wasLarge = localStorage.getItem(keyOf(slot)) === IN_DATABASE;
    if (tryToStore(slot, sceneText(saved))) {
      if (wasLarge) await inDatabase("readwrite", (scenes) => scenes.delete(slot));
      return;
    }
  }
  await inDatabase("readwrite", (scenes) => scenes.put(toDocument(saved), slot));
  if (turn === turns.get(slot)) localStorage.setItem(keyOf(slot), IN_DATABASE);
}

function tryToStore(slot: Slot, text: string): boolean {
  try {
    localStorage.setItem(keyOf(slot), text);
    return true;
  } catch {
    return false;
  }
}

export function discard(slot: Slot): void {
  localStorage.removeItem(keyOf(slot));
}

async function inDatabase<T>(mode: IDBTransactionMode, act: (scenes: IDBObjectStore) => IDBRequest<T>): Promise<T> {
  database ??= new Promise((resolve, reject) => {
    const opening = indexedDB.open("markerfit");
    opening.onupgradeneeded = () => opening.result.createObjectStore("scenes");
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  const transaction = (await database).transaction("scenes", mode);
  const request = act(transaction.objectStore("scenes"));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}
