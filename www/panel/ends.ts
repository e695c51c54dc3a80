import type { EndSetting, Scene } from "#page";
import type { Model } from "../model.js";
import { fittedCoordinates } from "../scene/scene.js";
import { element, input } from "../support/dom.js";
import { FINITE } from "../support/fields.js";
import { exact, parseNumber } from "../support/format.js";
import { checkbox, type Refresh } from "./controls.js";

const SLOPES = ["dy/dx", "dx/dt; dy/dt", "dx/dt; dy/dt; dz/dt"];

/** For each end, a switch to pin it and a box for its slope. */
export function endControls(model: Model): Refresh[] {
  return (["start", "end"] as const).flatMap((side) => {
    const amend = (scene: Scene, part: Partial<EndSetting>): Scene => ({
      ...scene,
      ends: { ...scene.ends, [side]: { ...scene.ends[side], ...part } },
    });
    const box = input(`${side}-slope`);
    box.addEventListener("input", () => box.setCustomValidity(""));
    box.addEventListener("change", () => {
      const slope = (box.value.match(/[^;\s]*[^;,\s]/g) ?? []).map(parseNumber);
      if (box.value.trim() === "") model.store.edit((scene) => amend(scene, { slope: null }));
      else if (slope.length === fittedCoordinates(model.scene) && slope.every(FINITE.accepts)) {
        model.store.edit((scene) => amend(scene, { slope, slopeAlone: !scene.ends[side].pinned }));
      } else {
        box.setCustomValidity(`Enter ${box.placeholder} in numbers, or nothing to leave the slope free.`);
        box.reportValidity();
      }
    });
    let shown = "";
    const showSlope: Refresh = (scene) => {
      const [{ pinned, slope, slopeAlone }, count] = [scene.ends[side], fittedCoordinates(scene)];
      const text = (pinned || slopeAlone) && slope?.length === count ? slope.map(exact).join("; ") : "";
      if (text !== shown) box.value = shown = text;
      box.placeholder = SLOPES[count - 1];
      element("ends").hidden = scene.shape === "closed" || (scene.shape === "function" && scene.periodic);
    };
    return [
      checkbox(
        model,
        `pin-${side}`,
        ({ ends }) => ends[side].pinned,
        (scene, pinned) => amend(scene, { pinned, slopeAlone: false }),
      ),
      showSlope,
    ];
  });
}
