import { type Shape, Stage } from "#page";
import type { Reading, ReadOptions } from "#wasm/types.js";
import { call } from "../calls.js";
import { coordinates, stageShape } from "../scene/scene.js";
import { fileScene, shapeOf } from "../scene/sources.js";
import { readTheme } from "../stage/theme.js";
import { button, byId, clearCanvas, create, element, input, setText } from "../support/dom.js";
import { choiceField } from "../support/fields.js";
import { counted, messageOf } from "../support/format.js";
import type { Choice } from "./options.js";
import { optionFields, ROLES, type Role } from "./selects.js";

/** Shows what a file would give, and reads it again whenever a choice changes. */
export class Dialog {
  readonly #dialog = byId("preview", HTMLDialogElement);
  readonly #accept = button("accept", () => this.#finish());
  readonly #showShape = choiceField<Shape>(
    "preview-shape",
    (shape) => this.#file && this.#render({ ...this.#file.choice, shape }),
  );
  #file: { bytes: Uint8Array; choice: Choice; accept(choice: Choice): void } | null = null;
  #reading = new AbortController();

  constructor() {
    this.#dialog.addEventListener("close", () => this.#reading.abort());
  }

  show(name: string, bytes: Uint8Array, choice: Choice, accept: (choice: Choice) => void): void {
    this.#reading.abort();
    this.#file = { bytes, choice, accept };
    setText(element("preview-title"), `Open ${name}`);
    this.#dialog.showModal();
    this.#render(choice);
    (this.#dialog.querySelector<HTMLElement>(".asked select") ?? this.#accept).focus({ preventScroll: true });
    this.#dialog.scrollTop = 0;
  }

  #finish(): void {
    this.#dialog.close();
    this.#file?.accept(this.#file.choice);
    this.#file = null;
  }

  async #reread(options: ReadOptions): Promise<void> {
    if (!this.#file) return;
    this.#reading.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    this.#accept.disabled = true;
    setText(element("preview-summary"), "Reading…");
    try {
      const preview = await call("previewPoints", signal, this.#file.bytes, options);
      this.#render({ options, preview, shape: this.#file.choice.shape });
    } catch (error) {
      if (!signal.aborted) setText(element("preview-error"), messageOf(error));
    }
  }

  #render({ options, preview, shape: wanted }: Choice): void {
    const { points, error, format, leftOut, leftOutCount } = preview;
    const shape = wanted === "surface" && !points?.z ? undefined : wanted;
    if (this.#file) this.#file.choice = { options, preview, shape };
    this.#accept.disabled = !points;
    input("preview-surface").disabled = !points?.z;
    if (points) this.#showShape(shape ?? shapeOf(points));
    setText(element("preview-summary"), points ? `${counted(points.x.length, "point")}, read as: ${format}.` : "");
    setText(element("preview-error"), error ? `${error.message[0].toUpperCase()}${error.message.slice(1)}` : "");

    const focused = document.activeElement?.id;
    element("preview-options").replaceChildren(...optionFields(preview, options, (next) => this.#reread(next)));
    if (focused) document.getElementById(focused)?.focus();
    element("preview-rows").replaceChildren(...firstRows(preview));
    const { notes = [], doubts = [] } = points ?? {};
    const doubt = (text: string) => create("li", {}, create("b", {}, "Please check. "), text);
    element("preview-doubts").replaceChildren(...doubts.map(doubt));
    element("preview-notes").replaceChildren(
      ...notes.flatMap((note) => (doubts.includes(note) ? [] : create("li", {}, note))),
    );
    element("left-out").hidden = leftOutCount === 0;
    const more = leftOutCount > leftOut.length ? `; the first ${leftOut.length} are listed` : "";
    setText(element("left-out-count"), `${counted(leftOutCount, "row")} left out${more}`);
    const entry = ({ line, reason, text }: Reading["leftOut"][0]) =>
      create("li", {}, `Line ${line}, ${reason}: `, create("code", {}, text));
    element("left-out-rows").replaceChildren(...leftOut.map(entry));
    sketch(preview, shape);
  }
}

function firstRows({ columns, chosen, rows, layout }: Reading): HTMLElement[] {
  if (rows.length === 0) return [];
  const roleOf = (index: number) =>
    (Object.keys(ROLES) as Role[]).find((role) => layout === "columns" && chosen[role] === index);
  const cell = (tag: "th" | "td", text: string, index: number) =>
    create(tag, { className: layout === "columns" && !roleOf(index) ? "unused" : "" }, text);
  const heading = ({ name }: Reading["columns"][0], index: number) => {
    const role = roleOf(index);
    return cell("th", `${name || `column ${index + 1}`}${role ? ` → ${ROLES[role]}` : ""}`, index);
  };
  const row = ({ line, cells }: Reading["rows"][0]) =>
    create(
      "tr",
      {},
      create("td", { className: "unused" }, String(line)),
      ...cells.map((text, index) => cell("td", text, index)),
    );
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const head = create("tr", {}, create("th", { className: "unused" }, "line"), ...columns.slice(0, width).map(heading));
  return [create("thead", {}, head), create("tbody", {}, ...rows.map(row))];
}

function sketch({ points }: Reading, shape: Shape | undefined): void {
  const canvas = byId("preview-canvas", HTMLCanvasElement);
  if (!clearCanvas(canvas, devicePixelRatio) || !points) return;
  const scene = fileScene("", points, shape ?? shapeOf(points));
  const stage = new Stage(readTheme());
  stage.resize(canvas.clientWidth, canvas.clientHeight);
  stage.setPoints(coordinates(scene), scene.points.markers, stageShape(scene), scene.source);
  stage.look("z" in coordinates(scene) ? "orbit" : "xy");
  stage.framePoints(null);
  stage.draw(canvas, {});
  stage.free();
}
