import type { Scores } from "#page";
import { showsOtherFits } from "../fitting/fitter.js";
import type { Frame } from "../fitting/protocol.js";
import type { Model } from "../model.js";
import { create, element, setText } from "../support/dom.js";
import { brief } from "../support/format.js";
import { attachPin } from "./pin.js";

const COLUMNS = ["ghost", "ls", "rwls"] as const;
const FIGURES = {
  median: "median",
  "trusted-rmse": "trustedRmse",
  "trusted-max": "trustedMax",
  "max-i": "maxErrorI",
  rmse: "rmse",
  max: "maxError",
  dofs: "dofs",
} as const;

type Figures = Partial<Scores> & { dofs?: number };

/** The pinned and the ordinary fit beside the one on show. The best of a row is bold, and a tooltip has every digit. */
export function attachResults(model: Model): void {
  const { chooser, fitter, stage } = model;
  const table = element("results");
  const rows = Object.entries(FIGURES).map(([name, key]) => {
    const row = table.querySelector(`[data-row=${name}]`) as HTMLElement;
    const cells = COLUMNS.map((column) => create("td", { id: `${column}-${name}`, className: `of-${column}` }));
    row.append(...cells);
    return { key, row, cells };
  });

  const scored = (errors?: ArrayLike<number> | null) =>
    errors && stage.scores(errors as Float64Array, model.resolved.weighsAll, model.scene.points.weights);
  const figuresOf = (fit: Frame | null): Figures => {
    const { rmse, maxError, dofs } = fit ?? {};
    return { ...scored(fit?.errors), rmse, maxError, dofs };
  };
  const update = () => {
    const [{ scene, reweights, resolved }, { frame, ordinary }] = [model, fitter.progress.value];
    // While an edit that adds or removes points is being fitted, the table waits.
    if (frame && frame.errors.length !== scene.points.x.length) return;
    const { ghost } = scene;
    const pinned = ghost ? { ...scored(stage.ghostErrors() ?? ghost.errors), dofs: ghost.dofs } : {};
    const onShow = figuresOf(frame);
    const columns: Figures[] = [pinned, ordinary === frame ? onShow : figuresOf(ordinary), onShow];
    const { trusted = 0, maxErrorI = null } = onShow;
    const distrusts = trusted > 0 && trusted < scene.points.x.length;
    const shown: Record<keyof Figures & (typeof rows)[0]["key"], boolean> = {
      median: resolved.weighsAll && reweights,
      trustedRmse: distrusts,
      trustedMax: distrusts,
      maxErrorI: maxErrorI !== null,
      rmse: true,
      maxError: !distrusts,
      dofs: scene.shape === "surface" || ghost !== null,
    };
    const compared = [ghost !== null, reweights, true];
    for (const { key, row, cells } of rows) {
      const values = columns.map((figures) => figures[key]);
      const texts = values.map((value) => (key === "dofs" ? (value?.toLocaleString("en") ?? "–") : brief(value)));
      const rivals = values.filter((value, column) => compared[column] && typeof value === "number") as number[];
      const isAside = key === "dofs" || (key === "rmse" && distrusts);
      const [best, worst] = [Math.min(...rivals), Math.max(...rivals)].map(brief);
      row.hidden = !shown[key];
      row.classList.toggle("aside", isAside);
      for (const [column, cell] of cells.entries()) {
        setText(cell, texts[column]);
        cell.title = String(values[column] ?? "");
        cell.classList.toggle("best", !isAside && best !== worst && texts[column] === best);
      }
    }
    table.classList.toggle("with-ghost", compared[0]);
    table.classList.toggle("with-ls", compared[1]);
    setText(element("fit-heading"), reweights ? "rWLS" : "LS");
    setText(element("rmse-name"), distrusts ? "RMSE, all points" : "RMSE");
    element("error-unit").hidden = !resolved.logY;
  };
  fitter.progress.watch((progress, before) => showsOtherFits(progress, before) && update());
  model.store.scene.watch(({ ghost }, before) => ghost === before?.ghost || update());

  const showSearch = () => {
    table.setAttribute("aria-busy", String(fitter.busy.value || chooser.done.value !== null));
    if (chooser.isWaiting && fitter.progress.value.frame) return;
    setText(element("noise"), chooser.choice ? `noise ${brief(chooser.choice.noise)}` : "");
  };
  for (const changing of [fitter.busy, chooser.done]) changing.watch(showSearch);
  attachPin(model);
}
