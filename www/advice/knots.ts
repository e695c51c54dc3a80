import { type Problem, resolve } from "#page";
import { call } from "../calls.js";
import type { Model } from "../model.js";
import { placeKnots } from "../scene/edits.js";
import { button } from "../support/dom.js";
import { counted, exact } from "../support/format.js";
import { ask } from "./ask.js";

export function attachKnotChoice(model: Model): void {
  const choose = async () => {
    // Markers alone could be met with almost no knots, so the other points need their tolerance too.
    const scene = { ...model.scene, tolII: { ...model.scene.tolII, on: true } };
    const problem = resolve(scene).problem as Problem;
    const { interiorKnots, met } = await ask(model, "knots", (signal) => call("chooseKnots", signal, problem));
    model.store.edit(() => placeKnots(scene, interiorKnots));
    const [count, tolerance] = [counted(interiorKnots.length, "knot"), exact(model.tolerances.tolII)];
    const text = met
      ? `With ${count}, every trusted point is within ${tolerance}. For a closer fit, lower tolerance II and ask again.`
      : `No knots were found that meet the tolerances. The closest fit has ${count}.`;
    model.messages.set([{ text, actions: [{ label: "Undo", run: () => model.store.undo() }] }]);
  };
  button("fewest-knots", () => model.attempt("place the knots", choose));
}
