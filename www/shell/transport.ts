import type { Progress } from "../fitting/fitter.js";
import type { Model } from "../model.js";
import { isAdaptive } from "../scene/scene.js";
import { announce, button, byId, element, input, select, setText } from "../support/dom.js";
import { brief, counted } from "../support/format.js";

/** A run shorter than this shows no progress, so that quick edits do not flicker. */
const QUIET_MS = 200;

export function attachTransport(model: Model): void {
  const { fitter, player } = model;
  const [scrub, speed, bar] = [input("scrub"), select("speed"), byId("progress", HTMLProgressElement)];
  const buttons = [
    button("first", () => player.seek(1)),
    button("back", () => player.step(-1)),
    button("play", () => player.toggle()),
    button("forward", () => player.step(1)),
    button("last", () => player.seek(Number.POSITIVE_INFINITY)),
  ];
  const cancel = button("cancel", () =>
    fitter.progress.value.status === "running" ? fitter.cancel() : fitter.resume(),
  );
  scrub.addEventListener("input", () => player.seek(scrub.valueAsNumber));
  speed.addEventListener("change", () => {
    player.speed = Number(speed.value);
  });
  player.playing.watch((playing) => {
    setText(element("play-label"), playing ? "Pause" : "Play");
    byId("play-icon", SVGUseElement).setAttribute("href", playing ? "#i-pause" : "#i-play");
  });

  const noun = () => (isAdaptive(model.scene) ? "level" : "iteration");
  let [isLong, timer] = [false, 0];
  const update = () => {
    const progress = fitter.progress.value;
    const { status, frame, iterations, current } = progress;
    for (const control of [...buttons, scrub]) control.disabled = iterations < 2;
    scrub.max = String(Math.max(iterations, 1));
    scrub.valueAsNumber = player.position;
    setText(element("iteration"), frame ? `${noun()} ${frame.iterations} of ${iterations}` : "no fit");
    if (status !== "running" || isLong) setText(element("ending"), `· ${outcome(progress, noun())}`);
    bar.hidden = !isLong;
    bar.max = isAdaptive(model.scene) ? model.scene.surface.levels : model.scene.maxIterations;
    bar.value = current ? iterations : 0;
    cancel.hidden = !isLong && status !== "cancelled";
    setText(cancel, status === "cancelled" ? "Resume" : "Cancel");
  };
  fitter.progress.watch((progress, before) => {
    // Every run that ends during a drag restarts the wait, though a newer one is always under way.
    if (
      progress.status !== "running" ||
      before?.status !== "running" ||
      (progress.ending && progress.ending !== before.ending)
    ) {
      clearTimeout(timer);
      isLong = false;
      const show = () => {
        isLong = true;
        update();
      };
      if (progress.status === "running") timer = window.setTimeout(show, QUIET_MS);
    }
    update();
  });
  fitter.wanted.watch(update);

  fitter.progress.watch((progress, before) => {
    if (progress.status !== "done" || before?.status === "done") return;
    const { rmse, maxError, maxErrorI = null } = progress.frame ?? {};
    const kept = maxErrorI === null ? "" : `, and at type I ${brief(maxErrorI)}`;
    const errors = `RMSE ${brief(rmse)}. Maximum error ${brief(maxError)}${kept}.`;
    announce(`${counted(progress.iterations, noun())}, ${outcome(progress, noun())}. ${errors}`);
  });
}

function outcome({ status, ending }: Progress, noun: string): string {
  if (status !== "done" || !ending?.stop) {
    return {
      idle: "add some points",
      running: "running…",
      cancelled: "cancelled",
      failed: "see the message",
      done: "",
    }[status];
  }
  return {
    "no-markers": "no markers to reweight",
    tolerance: "tolerance met",
    stalled: ending.diagnostics.some(({ code }) => code === "tolerance-unmet")
      ? "stalled, tolerance unmet"
      : "converged",
    "max-iterations": `${noun} limit reached`,
  }[ending.stop];
}
