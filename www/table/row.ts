import type { Scene } from "#page";
import type { Model } from "../model.js";
import { mark, setCoordinate, weigh } from "../scene/edits.js";
import { coordinates, type Marker } from "../scene/scene.js";
import { create, setText } from "../support/dom.js";
import { FINITE, NOT_NEGATIVE, NumberField } from "../support/fields.js";
import { brief } from "../support/format.js";

/** One line of the table. It shows whichever point is scrolled to its place. */
export class Row {
  readonly element: HTMLTableRowElement;
  index = 0;
  readonly #model: Model;
  readonly #number = create("th", { scope: "row" });
  readonly #axes: NumberField[];
  readonly #weight: NumberField;
  readonly #marker = create("select", {}, ...["–", "◆ I", "✕ II"].map((label) => create("option", {}, label)));
  readonly #error = create("td");

  constructor(model: Model) {
    this.#model = model;
    const edit = (change: (scene: Scene) => Scene) => model.store.edit(change);
    const box = () => create("input", { inputMode: "decimal" });
    this.#axes = [0, 1, 2].map(
      (axis) =>
        new NumberField(box(), FINITE, (value) => edit((scene) => setCoordinate(scene, this.index, axis, value))),
    );
    this.#weight = new NumberField(box(), NOT_NEGATIVE, (value) => edit((scene) => weigh(scene, this.index, value)));
    this.#marker.onchange = () => edit((scene) => mark(scene, [this.index], this.#marker.selectedIndex as Marker));
    const controls = [...this.#axes.map((field) => field.box), this.#weight.box, this.#marker];
    this.element = create("tr", {}, this.#number, ...controls.map((control) => create("td", {}, control)), this.#error);
  }

  show(index: number, isChosen: boolean): void {
    const { scene, shownFit } = this.#model;
    const { markers, weights } = scene.points;
    this.index = index;
    this.element.hidden = index >= markers.length;
    if (index >= markers.length) return;
    this.element.classList.toggle("chosen", isChosen);
    this.element.ariaRowIndex = String(index + 2);
    setText(this.#number, String(index + 1));
    const columns = Object.values(coordinates(scene));
    this.#axes[0].isTime = scene.source.xIsTime;
    for (const [axis, field] of this.#axes.entries()) {
      this.element.cells[axis + 1].hidden = axis >= columns.length;
      field.box.ariaLabel = `${"xyz"[axis]} of point ${index + 1}`;
      field.show(columns[axis]?.[index] ?? null);
    }
    this.#weight.show(weights?.[index] ?? 1);
    this.#weight.box.ariaLabel = `start weight of point ${index + 1}`;
    this.#marker.selectedIndex = markers[index];
    this.#marker.ariaLabel = `marker of point ${index + 1}`;
    setText(this.#error, brief(shownFit?.errors[index]));
  }
}
