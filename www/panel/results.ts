import type { Model } from "../model.js";
import { element, setText } from "../support/dom.js";
import { brief } from "../support/format.js";

const ROWS = [
  ["rmse", "rmse"],
  ["max", "maxError"],
  ["max-i", "maxErrorI"],
] as const;

/** The ordinary fit beside the iteration on show. A cell's tooltip has every digit. */
export function attachResults({ chooser, fitter }: Model): void {
  fitter.progress.watch(({ ordinary, frame }) => {
    for (const [column, fit] of Object.entries({ ls: ordinary, rwls: frame })) {
      setText(element(`${column}-dofs`), fit?.dofs.toLocaleString("en") ?? "–");
      for (const [row, key] of ROWS) {
        const cell = element(`${column}-${row}`);
        setText(cell, brief(fit?.[key]));
        cell.title = String(fit?.[key] ?? "");
      }
    }
  });
  const showSearch = () => {
    element("results").setAttribute("aria-busy", String(fitter.busy.value || chooser.done.value !== null));
    if (chooser.isWaiting && fitter.progress.value.frame) return;
    setText(element("noise"), chooser.choice ? `noise ${brief(chooser.choice.noise)}` : "");
  };
  for (const changing of [fitter.busy, chooser.done]) changing.watch(showSearch);
}
