import { type ChosenOptions, type Diagnostic, offer, type Scene } from "#page";
import type { Action, Message, Model } from "../model.js";
import { leaveAuto } from "../scene/auto.js";
import { isAdaptive } from "../scene/scene.js";
import { fitsAsExample } from "../scene/sources.js";
import { create, element, isEmbedded } from "../support/dom.js";
import { counted } from "../support/format.js";
import { showsOrdinary } from "./status.js";

/** Examples and lessons teach weights on knots that are too few on purpose. */
const UNTAUGHT = ["above-noise", "ringing", "shape"];
/** A search leaves spans without points on purpose, but the page runs its knots as given ones. */
const INTENDED = ["gap", "too-few-points", "ill-conditioned"];
const MOST_REMEDIES = 2;

interface Card extends Message {
  /** Cards about the same thing stay dismissed together, while their numbers change. */
  topic: string;
}

/** Messages and the fit's notes, each with its way out. */
export function attachNotes(model: Model): void {
  dockNotes();
  const dismissed = new Set<string>();
  let [drawn, isHeld] = ["", false];
  const update = () => {
    const all = cardsOf(model);
    if (model.fitter.progress.value.status !== "running" && !model.chooser.isWaiting) {
      for (const topic of dismissed) if (!all.some((card) => card.topic === topic)) dismissed.delete(topic);
    }
    const cards = all.filter(({ topic }) => !dismissed.has(topic));
    // Rebuilding equal cards would take the focus from their buttons.
    if (JSON.stringify(cards) === drawn || isHeld) return;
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
  // On a narrow screen the notes stand above the settings, and would push a slider from under the finger.
  const hold = ({ type, target }: Event) => {
    const isSlider = target instanceof HTMLInputElement && target.type === "range";
    isHeld = type === "pointerdown" && isSlider && element("notes").parentElement?.matches(".workbench") === true;
    update();
  };
  for (const type of ["pointerdown", "pointerup", "pointercancel"]) addEventListener(type, hold);
  model.store.scene.watch(({ layers }, before) => layers !== before?.layers && update());
  model.fitter.progress.watch(update);
  model.chooser.done.watch(update);
  model.messages.watch((messages) => {
    for (const { text } of messages) dismissed.delete(text);
    update();
  });
}

/**
 * The notes go where they neither cover the plot nor change its size: to the foot of the column beside it, else under a
 * stage whose height is fixed, else over the line of hints.
 */
function dockNotes(): void {
  const [notes, stage] = [element("notes"), element("stage")];
  const [columns, below] = [[...document.querySelectorAll("main > :is(.panel, .points)")], notes.nextSibling];
  const observer = new ResizeObserver(() => {
    const beside = columns.find((column) => column.getBoundingClientRect().left > stage.getBoundingClientRect().right);
    const isStacked = !isEmbedded && matchMedia("(width < 860px)").matches;
    const host = beside ?? document.querySelector(isStacked ? ".workbench" : ".caption");
    if (notes.parentElement !== host) host?.insertBefore(notes, below?.parentElement === host ? below : null);
  });
  for (const part of [stage, ...columns]) observer.observe(part);
}

function cardsOf(model: Model): Card[] {
  const { failure, ending, ordinary, frame, iterations } = model.fitter.progress.value;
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
  const [{ scene }, { logY }] = [model, model.resolved];
  const teaches = model.store.visit.value !== null || fitsAsExample(scene);
  const showsEnd = !ending || (frame?.iterations === iterations && frame.step === undefined && !showsOrdinary(model));
  for (const diagnostic of isBeginning(scene) ? [] : ((ending ?? ordinary)?.diagnostics ?? [])) {
    const { code, message, values } = diagnostic;
    if ((teaches && UNTAUGHT.includes(code)) || (choice && INTENDED.includes(code))) continue;
    // A logarithm may well dip below 0.
    if (logY && diagnostic.remedies.some(({ option }) => option === "constraints.min")) continue;
    const actions = remediesOf(model, diagnostic);
    // The buttons are the advice. In Auto it has been taken already.
    const advice = typeof values.advice === "string" && (choice || actions.length > 0) ? values.advice : "";
    const holdsNow = showsEnd || ordinary?.diagnostics.some((note) => note.message === message);
    const unit = logY && /\d/.test(message) ? " Values of y are logarithms here." : "";
    const finding = message.slice(0, message.length - advice.length).trimEnd();
    const text = (holdsNow ? "" : "At the run's end: ") + finding + unit;
    if (cards.some((card) => card.text === text)) continue;
    cards.push({ text, topic: `${code} ${values.key ?? ""}`, actions });
  }
  return cards;
}

/** The first few points of a sheet cannot settle any spline, and no setting is to blame. */
function isBeginning({ shape, points, knots, degree }: Scene): boolean {
  return shape !== "surface" && points.x.length <= degree && "count" in knots && knots.count === null;
}

function remediesOf(model: Model, { code, remedies, values }: Diagnostic): Action[] {
  const { ordinary, frame, iterations } = model.fitter.progress.value;
  const number = (value: unknown) => (typeof value === "number" ? value : undefined);
  const size = {
    points: ordinary?.errors.length ?? 0,
    knots: ordinary?.interiorKnots?.length ?? 0,
    leastTolI: number(values.leastTolI),
    lambda: number(frame?.lambda),
    tolerance: number(values.tolerance),
    misfit: code === "above-noise" ? number(values.error) : undefined,
    epsilon: model.tolerances.epsilon,
    levels: isAdaptive(model.scene) ? iterations : 0,
  };
  const knots = Float64Array.from([...model.knots, ...proposedKnots(values)]);
  // Weights that make a fit swing would outgrow any smoothing.
  const isOfWeights = !ordinary?.diagnostics.some((note) => note.code === code);
  const hopeful = remedies.filter(({ option }) => !(isOfWeights && option === "lambda"));
  const ways = hopeful.flatMap((remedy) => offer(model.scene, [remedy], size, knots) ?? []);
  return ways.slice(0, MOST_REMEDIES).map(({ label, settings }) => ({
    label,
    run: () => model.store.edit((scene) => ({ ...scene, ...settings })),
  }));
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
