import type { Model } from "../model.js";
import { erase, insert } from "../scene/edits.js";
import { coordinates } from "../scene/scene.js";
import type { Interaction } from "../stage/interaction.js";
import { button, create, element, oncePerFrame, setText } from "../support/dom.js";
import { counted } from "../support/format.js";
import { Row } from "./row.js";

const ROW_HEIGHT = 28;
/** Browsers cap an element's height, Firefox near 17 million pixels. Past this, scrolling covers more rows a pixel. */
const TALLEST = 8_000_000;

/** The points as an editable table. Only the rows in view exist, so their number does not matter. */
export function attachTable(model: Model, interaction: Interaction): void {
  const [panel, scroller, body] = [element("points"), element("points-scroller"), element("points-rows")];
  const rows: Row[] = [];
  let [first, scrolledTo] = [0, 0];
  const count = () => model.scene.points.x.length;
  const inView = () => Math.max(1, Math.floor(scroller.clientHeight / ROW_HEIGHT) - 1);
  const lastFirst = () => Math.max(0, count() - inView());
  const travel = () => Math.min(lastFirst() * ROW_HEIGHT, TALLEST);

  const render = () => {
    if (panel.hidden) return;
    const { source } = model.scene;
    const heading = (name: string, width?: number) => {
      const cell = create("th", { scope: "col", title: name }, name);
      cell.style.width = width ? `${width}px` : "";
      return cell;
    };
    const axes = Object.keys(coordinates(model.scene)).map((axis, index) => heading(source.axisNames[index] || axis));
    const number = heading("#", 14 + 9 * String(count()).length);
    element("points-head").replaceChildren(
      number,
      ...axes,
      heading("weight", 62),
      heading("type", 62),
      heading("error", 72),
    );
    setText(element("points-count"), counted(count(), "point"));
    element("points-table").ariaRowCount = String(count() + 1);
    element("points-length").style.height = `${scroller.clientHeight + travel()}px`;
    remove.disabled = interaction.chosen.value === null;

    const wanted = inView();
    while (rows.length < wanted) body.append(rows[rows.push(new Row(model)) - 1].element);
    for (const row of rows.splice(wanted)) row.element.remove();
    first = Math.min(first, lastFirst());
    for (const [place, row] of rows.entries()) row.show(first + place, first + place === interaction.chosen.value);
  };
  const update = oncePerFrame(render);

  /** A value being typed belongs to the point that its row shows now, so it is committed before the rows move. */
  const commitTyping = () => body.contains(document.activeElement) && (document.activeElement as HTMLElement).blur();
  const reveal = (index: number) => {
    if (panel.hidden) return;
    const next = Math.max(Math.min(first, index), index - inView() + 1);
    if (next === first) return;
    commitTyping();
    first = next;
    render();
    scroller.scrollTop = (first / lastFirst()) * travel();
    scrolledTo = scroller.scrollTop;
  };
  const focusCell = (index: number, column: number) => {
    reveal(index);
    render();
    const control = rows[index - first]?.element.cells[column].firstElementChild;
    if (control instanceof HTMLElement) control.focus({ preventScroll: true });
    if (control instanceof HTMLInputElement) control.select();
  };

  scroller.addEventListener("scroll", () => {
    if (scroller.scrollTop === scrolledTo) return;
    commitTyping();
    scrolledTo = scroller.scrollTop;
    first = Math.round((scrolledTo / Math.max(travel(), 1)) * lastFirst());
    render();
  });
  const rowOf = ({ target }: Event) => rows.find((row) => row.element.contains(target as Node));
  body.addEventListener("focusin", (event) => interaction.chosen.set(rowOf(event)?.index ?? null));
  body.addEventListener("keydown", (event) => {
    const steps: Record<string, number> = { ArrowUp: -1, ArrowDown: 1, PageUp: -inView(), PageDown: inView() };
    const [row, { target }] = [rowOf(event), event];
    if (!row || !(event.key in steps) || !(target instanceof HTMLInputElement)) return;
    event.preventDefault();
    focusCell(Math.max(0, Math.min(count() - 1, row.index + steps[event.key])), target.closest("td")?.cellIndex ?? 1);
  });

  const toggle = button("toggle-table", () => {
    panel.hidden = !panel.hidden;
    toggle.ariaPressed = String(!panel.hidden);
    render();
    panel.scrollIntoView({ block: "nearest" });
    if (interaction.chosen.value !== null) reveal(interaction.chosen.value);
  });
  button("close-table", () => {
    toggle.click();
    toggle.focus();
  });
  button("add-row", () => {
    const after = interaction.chosen.value ?? count() - 1;
    const { x, y, z } = model.scene.points;
    model.store.edit((scene) => insert(scene, after + 1, [[x[after] ?? 0, y[after] ?? 0, z?.[after] ?? 0]]));
    focusCell(after + 1, 1);
  });
  const remove = button("remove-row", () => {
    const index = interaction.chosen.value ?? 0;
    model.store.edit((scene) => erase(scene, [index]));
    interaction.chosen.set(count() > 0 ? Math.min(index, count() - 1) : null);
  });

  model.revision.watch(update);
  interaction.chosen.watch((index) => {
    if (index !== null) reveal(index);
    update();
  });
  new ResizeObserver(update).observe(scroller);
}
