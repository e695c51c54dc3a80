import type { ChartKind, ChartOptions } from "#page";
import type { Model } from "../model.js";
import { isAdaptive } from "../scene/scene.js";
import { watchTheme } from "../stage/theme.js";
import { byId, clearCanvas, element, oncePerFrame } from "../support/dom.js";
import { choiceField } from "../support/fields.js";
import { Observable } from "../support/observable.js";

/** What the drawing code needs to know, beside the trace that it holds. */
export function chartOptions(model: Model, kind: ChartKind): ChartOptions {
  const { frame, ordinary } = model.fitter.progress.value;
  const adaptive = isAdaptive(model.scene);
  const levelsOf = (fit: typeof frame) => fit?.levels ?? [];
  const epsilon = adaptive ? model.tolerances.epsilon : undefined;
  return {
    kind,
    iteration: frame?.iterations ?? 1,
    tolI: model.tolI,
    epsilon,
    levels: [levelsOf(ordinary), levelsOf(frame)],
  };
}

export function attachChart(model: Model): void {
  const canvas = byId("chart", HTMLCanvasElement);
  const kind = new Observable<ChartKind>("convergence");
  const draw = oncePerFrame(() => {
    // Plotters rounds to whole pixels, so it gets at least two for each CSS pixel.
    const density = Math.max(2, devicePixelRatio);
    const onSurface = isAdaptive(model.scene) ? "refinement" : "convergence";
    const shown = model.scene.shape === "surface" ? onSurface : kind.value;
    for (const key of element("chart-keys").querySelectorAll("p")) key.hidden = key.dataset.chart !== shown;
    if (!clearCanvas(canvas, density)) return;
    model.stage.drawChart(canvas, density, chartOptions(model, shown));
  });
  kind.watch(choiceField<ChartKind>("chart-kind", (chosen) => kind.set(chosen)));
  for (const changing of [kind, model.fitter.trace]) changing.watch(draw);
  // A drag sends a fit for every frame, but a chart of the trace has nothing new to show until that comes.
  model.fitter.progress.watch(({ frame }, before) => {
    const followsFit = kind.value === "errors" || model.scene.shape === "surface";
    if (followsFit || frame?.iterations !== before?.frame?.iterations) draw();
  });
  watchTheme(draw);
  new ResizeObserver(draw).observe(canvas);
}
