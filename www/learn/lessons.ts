import type { Model } from "../model.js";
import type { Interaction } from "../stage/interaction.js";
import { button, create, element, setText } from "../support/dom.js";
import course from "./course.html?raw";
import { EXERCISES } from "./exercises.js";
import type { Explorer } from "./explorer.js";

const PREFIX = "learn=";

/** The lesson above the stage. Each is a visit, so the user's own scene waits untouched. */
export class Lessons {
  readonly #model: Model;
  readonly #interaction: Interaction;
  readonly #explorer: Explorer;
  readonly #articles = [...create("template", { innerHTML: course }).content.querySelectorAll("article")];
  readonly #names = this.#articles.map(({ dataset }) => dataset.name ?? "");
  readonly #done = new Set<number>();
  readonly #revisited = new Set<number>();
  #latest = 0;

  constructor(model: Model, interaction: Interaction, explorer: Explorer) {
    [this.#model, this.#interaction, this.#explorer] = [model, interaction, explorer];
    const link = (name: string, index: number) =>
      create("a", { href: `#${PREFIX}${name}`, title: this.#articles[index].dataset.title }, String(index + 1));
    element("lesson-steps").append(...this.#names.map(link));
    button("next-lesson", () => (this.#index + 1 < this.#names.length ? this.turn(1) : model.store.endVisit()));
    model.store.visit.watch(() => this.#show());
    model.fitter.wanted.watch((iteration) => this.#revisited.add(iteration));
    for (const changing of [model.fitter.progress, explorer.findings]) changing.watch(() => this.#notice());
  }

  /** The lesson on show, or −1. */
  get #index(): number {
    return this.#names.findIndex((name) => PREFIX + name === this.#model.store.visit.value);
  }

  /** A visit that names no lesson opens the one last seen. */
  open(visit: string): Promise<void> {
    const name = this.#names.find((name) => PREFIX + name === visit) ?? this.#names[this.#latest];
    const [model, { start, tool }] = [this.#model, EXERCISES[name]];
    return model.attempt("open the lesson", async () => {
      const scene = await model.waitFor("Loading the lesson…", async (signal) => start(signal), model.beginOpening());
      this.#revisited.clear();
      model.store.beginVisit(PREFIX + name, scene);
      this.#interaction.tool.set(tool);
      this.#explorer.topic.set("shares");
      this.#done.delete(this.#index);
      this.#showTask();
    });
  }

  /** Returns whether a lesson is on show. */
  turn(by: number): boolean {
    const name = this.#names[this.#index + by];
    if (this.#index >= 0 && name) this.open(PREFIX + name);
    return this.#index >= 0;
  }

  #show(): void {
    const index = this.#index;
    element("lesson").hidden = index < 0;
    if (index < 0) return;
    const copies = (selector: string) =>
      [...this.#articles[index].querySelectorAll(selector)].map((part) => part.cloneNode(true));
    this.#latest = index;
    setText(element("lesson-title"), this.#articles[index].dataset.title ?? "");
    element("lesson-text").replaceChildren(...copies("p:first-child"));
    element("lesson-formula").replaceChildren(...copies("math"));
    setText(element("next-lesson"), index + 1 < this.#names.length ? "Next" : "Finish");
  }

  #showTask(): void {
    const [index, isDone] = [this.#index, this.#done.has(this.#index)];
    const text = this.#articles[index].querySelector(isDone ? "[data-done]" : "[data-try]")?.textContent ?? "";
    element("lesson-try").replaceChildren(create("b", {}, isDone ? "✓ Done. " : "Try it. "), text);
    element("lesson-task").classList.toggle("done", isDone);
    element("next-lesson").className = isDone ? "primary" : "outlined";
    for (const [other, link] of [...element("lesson-steps").children].entries()) {
      link.ariaCurrent = other === index ? "step" : null;
      link.ariaLabel = `${other + 1}. ${this.#articles[other].dataset.title}${this.#done.has(other) ? ", done" : ""}`;
      link.classList.toggle("done", this.#done.has(other));
    }
  }

  #notice(): void {
    const [index, { scene, fitter }] = [this.#index, this.#model];
    const { frame: fit, current } = fitter.progress.value;
    if (index < 0 || this.#done.has(index) || !fit || !current) return;
    const observed = { scene, fit, findings: this.#explorer.findings.value, revisited: this.#revisited };
    if (!EXERCISES[this.#names[index]].isDone(observed)) return;
    this.#done.add(index);
    this.#showTask();
  }
}
