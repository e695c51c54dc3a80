import type { Scene } from "#page";
import type { Suggestion } from "../api/types.js";
import { call } from "../calls.js";
import type { Model } from "../model.js";
import { mark } from "../scene/edits.js";
import { DISTRUST, KEEP, type Marker, UNMARKED } from "../scene/scene.js";
import type { Interaction } from "../stage/interaction.js";
import { announce, button, create, element } from "../support/dom.js";
import { counted } from "../support/format.js";
import { ask } from "./ask.js";

const MOST_ROWS = 200;

/**
 * Suggested markers are set at once, so that their effect shows. They are listed until accepted or undone.
 * Doubtful points are only listed.
 */
export function attachSuggestions(model: Model, interaction: Interaction): void {
  const [{ store }, section] = [model, element("suggestions")];
  let open: { indices: number[]; before: Scene; choices: Map<number, HTMLSelectElement> } | null = null;
  const close = () => {
    if (section.contains(document.activeElement)) element("suggest").focus();
    [open, section.hidden] = [null, true];
  };

  const row = ({ index, reason, doubtful }: Suggestion, choices: Map<number, HTMLSelectElement>) => {
    const options = ["ignore", "◆ keep", "✕ distrust"].map((label) => create("option", {}, label));
    const choice = create("select", { ariaLabel: `Marker of point ${index + 1}` }, ...options);
    choice.onchange = () => store.edit((scene) => mark(scene, [index], choice.selectedIndex as Marker));
    choice.onfocus = () => interaction.chosen.set(index);
    choices.set(index, choice);
    const text = create("p", {}, create("b", {}, `Point ${index + 1}. `), doubtful ? `Doubtful. ${reason}` : reason);
    return create("li", { onpointerenter: () => interaction.chosen.set(index) }, choice, text);
  };
  const suggest = async () => {
    const found = await ask(model, "markers", (signal) =>
      call("suggestMarkers", signal, model.resolved.problem, { doubtful: true }),
    );
    const [sure, doubts] = [found.filter(({ doubtful }) => !doubtful), found.filter(({ doubtful }) => doubtful)];
    const ofType = (wanted: Suggestion["type"]) => sure.filter(({ type }) => type === wanted).map(({ index }) => index);
    if (found.length === 0) {
      return model.messages.set([{ text: "No unmarked point stands out from the noise as a feature or an outlier." }]);
    }
    const choices = new Map<number, HTMLSelectElement>();
    const rest =
      found.length > MOST_ROWS ? [create("li", {}, `And ${counted(found.length - MOST_ROWS, "more point")}.`)] : [];
    // Doubtful points need a decision, so they come first.
    element("suggestion-list").replaceChildren(
      ...[...doubts, ...sure].slice(0, MOST_ROWS).map((it) => row(it, choices)),
      ...rest,
    );
    [open, section.hidden] = [{ indices: found.map(({ index }) => index), before: model.scene, choices }, false];
    store.edit((scene) => mark(mark(scene, ofType("I"), KEEP), ofType("II"), DISTRUST));
    element("accept-suggestions").focus();
    const left = doubts.length > 0 ? ` Left unmarked: ${counted(doubts.length, "doubtful point")}.` : "";
    announce(`Suggested: ${ofType("I").length} to keep, and ${ofType("II").length} to distrust.${left}`);
  };

  button("suggest", () => model.attempt("suggest markers", suggest));
  button("accept-suggestions", close);
  button("undo-suggestions", () => {
    store.edit((scene) => mark(scene, open?.indices ?? [], UNMARKED));
    close();
  });
  store.scene.watch(({ source, points }) => {
    if (!open) return;
    const { before, choices } = open;
    if (source !== before.source || points === before.points || points.x.length !== before.points.x.length) close();
    else for (const [index, choice] of choices) choice.selectedIndex = points.markers[index];
  });
}
