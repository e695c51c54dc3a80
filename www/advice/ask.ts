import type { Model } from "../model.js";

/** Waits for advice. An edit meanwhile cancels the question, since its answer would no longer hold. */
export async function ask<T>(model: Model, about: string, asking: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const control = new AbortController();
  const unwatch = model.store.scene.watch((_, before) => before && control.abort());
  return model.waitFor(`Looking for ${about}…`, asking, control).finally(unwatch);
}
