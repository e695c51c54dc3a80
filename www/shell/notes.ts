import { type ChosenOptions, type Diagnostic, offer } from "#page";
import type { Action, Message, Model } from "../model.js";
import { leaveAuto } from "../scene/auto.js";
import { isUntouched } from "../scene/sources.js";
import { create, element } from "../support/dom.js";
import { counted } from "../support/format.js";

/** Examples and lessons teach weights on knots that are too few on purpose. */
const UNTAUGHT = ["above-noise", "ringing", "shape"];
/** A search leaves spans without points on purpose, but the page runs its knots as given ones. */
const INTENDED = ["gap", "too-few-points", "ill-conditioned"];

interface Card extends Message {
  /** Cards about the same thing stay dismissed together, while their numbers change. */
  topic: string;
}

/** Messages and the fit's notes, over the foot of the stage, each with its way out. */
export function attachNotes(model: Model): void {
  const dismissed = new Set<string>();
  let drawn = "";
  const update = () => {
    const all = cardsOf(model);
    if (model.fitter.progress.value.status !== "running" && !model.chooser.isWaiting) {
      for (const topic of dismissed) if (!all.some((card) => card.topic === topic)) dismissed.delete(topic);
    }
    const cards = all.filter(({ topic }) => !dismissed.has(topic));
    // Rebuilding equal cards would take the focus from their buttons.
    if (JSON.stringify(cards) === drawn) return;
    drawn = JSON.stringify(cards);
    element("notes").replaceChildren(...cards.map(render));
  };
  const render = ({ text, isError, topic, actions = [] }: Card) => {
    // The card outlives the state that it was made from, so its action is looked up when it is wanted.
    const actionButton = ({ label }: Action, index: number) => {
      const onclick = () =>
        cardsOf(model)
          .find((card) => card.topic === topic)
          ?.actions?.[index]?.run();
      return create("button", { type: "button", onclick }, label);
    };
    const dismiss = () => {
      dismissed.add(topic);
      update();
    };
    return create(
      "div",
      { className: isError ? "error" : "" },
      create("p", {}, text),
      ...actions.map(actionButton),
      create("button", { type: "button", className: "icon", ariaLabel: "Dismiss", onclick: dismiss }, "×"),
    );
  };
  model.fitter.progress.watch(update);
  model.chooser.done.watch(update);
  model.messages.watch((messages) => {
    for (const { text } of messages) dismissed.delete(text);
    update();
  });
}

function cardsOf(model: Model): Card[] {
  const { failure, ending, ordinary } = model.fitter.progress.value;
  const { choice, isWaiting, failure: refusal } = model.chooser;
  const cards: Card[] = model.messages.value.map((message) => ({ ...message, topic: message.text }));
  // The fit on show only stands in, so its notes would mislead.
  if (isWaiting) return cards;
  const reason = failure ?? refusal;
  if (reason !== null) {
    const text = `No ${failure ? "" : "automatic "}fit: ${reason}. Undo takes the last edit back.`;
    cards.push({ text, isError: true, topic: reason });
  }
  if (choice?.missed) cards.push(offerOfClosest(model, choice.missed));
  for (const text of ordinary?.overlays?.failures ?? []) cards.push({ text, topic: text });
  const size = { points: ordinary?.errors.length ?? 0, knots: ordinary?.interiorKnots?.length ?? 0 };
  const teaches = model.store.visit.value !== null || isUntouched(model.scene);
  const diagnostics = (ending ?? ordinary)?.diagnostics ?? [];
  for (const { code, message, remedies, values } of diagnostics) {
    const isMoot = (teaches && UNTAUGHT.includes(code)) || (choice && INTENDED.includes(code));
    if (isMoot || cards.some(({ text }) => text === message)) continue;
    const leastTolI = typeof values.leastTolI === "number" ? values.leastTolI : undefined;
    const knots = Float64Array.from([...model.knots, ...proposedKnots(values)]);
    const ways = remedies.flatMap((remedy) => offer(model.scene, [remedy], { ...size, leastTolI }, knots) ?? []);
    // A tolerance out of reach leaves a true choice: to give in, or to add freedom.
    const actions = ways.slice(0, leastTolI === undefined ? 1 : 2).map(({ label, settings }) => ({
      label,
      run: () => model.store.edit((scene) => ({ ...scene, ...settings })),
    }));
    cards.push({ text: message, topic: code, actions });
  }
  return cards;
}

function proposedKnots({ knots }: Diagnostic["values"]): number[] {
  return Array.isArray(knots) ? knots : [];
}

function offerOfClosest({ store }: Model, closest: ChosenOptions): Card {
  const text = closest.knots
    ? `No knots were found that meet the tolerances. The closest fit has ${counted(closest.knots.interior.length, "knot")}.`
    : "No cells were found that meet the tolerances.";
  const run = () => store.edit((scene) => leaveAuto(scene, closest));
  return { text, topic: "missed", actions: [{ label: "Use the closest", run }] };
}
