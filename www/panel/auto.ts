import type { Parameterization, Scene } from "#page";
import type { Model } from "../model.js";
import { enterAuto } from "../scene/auto.js";
import { withoutParameters } from "../scene/edits.js";
import { isAuto } from "../scene/scene.js";
import { button, byId, select } from "../support/dom.js";
import { choiceField } from "../support/fields.js";
import type { Refresh } from "./controls.js";

/** The Auto switch, and a curve's parameters, which Auto chooses unless the user does. */
export function autoControls(model: Model): Refresh {
  const { store } = model;
  const toggle = button("auto", () => store.edit(isAuto(model.scene) ? (scene) => model.fixed(scene) : enterAuto));
  const showParameters = choiceField<Parameterization | "auto">("parameterization", (choice) =>
    store.edit((scene): Scene => {
      if (choice === "auto") return { ...scene, chooseParameters: true };
      return { ...withoutParameters(scene), parameterization: choice, chooseParameters: false, ordered: true };
    }),
  );
  return (scene) => {
    const areChosen = isAuto(scene) ? scene.chooseParameters || !scene.ordered : scene.points.t !== null;
    toggle.ariaPressed = String(isAuto(scene));
    showParameters(areChosen && scene.shape !== "function" ? "auto" : (scene.parameterization ?? "auto"));
    select("parameterization").disabled = scene.shape === "function";
    byId("parameters-auto", HTMLOptionElement).disabled = !isAuto(scene) && !areChosen;
  };
}
