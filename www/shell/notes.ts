import { offer } from "#page";
import type { Action, Message, Model } from "../model.js";
import { create, element } from "../support/dom.js";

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
    if (model.fitter.progress.value.status !== "running") {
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
  model.messages.watch((messages) => {
    for (const { text } of messages) dismissed.delete(text);
    update();
  });
}

function cardsOf(model: Model): Card[] {
  const { failure, ending, ordinary } = model.fitter.progress.value;
  const cards: Card[] = model.messages.value.map((message) => ({ ...message, topic: message.text }));
  if (failure)
    cards.push({ text: `No fit: ${failure}. Undo takes the last edit back.`, isError: true, topic: failure });
  for (const text of ordinary?.overlays?.failures ?? []) cards.push({ text, topic: text });
  const size = { points: ordinary?.errors.length ?? 0, knots: ordinary?.interiorKnots?.length ?? 0 };
  for (const { code, message, remedies } of (ending ?? ordinary)?.diagnostics ?? []) {
    const way = offer(model.scene, remedies, size);
    const actions = way
      ? [{ label: way.label, run: () => model.store.edit((scene) => ({ ...scene, ...way.settings })) }]
      : [];
    cards.push({ text: message, topic: code, actions });
  }
  return cards;
}
