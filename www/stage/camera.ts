import type { Stage, View } from "#page";
import type { Model } from "../model.js";
import { button, byId, element } from "../support/dom.js";
import { readTheme, watchTheme } from "./theme.js";

/** A place in a pane, in CSS pixels. */
export interface Pixel {
  x: number;
  y: number;
}

type Overlay = "knot-ring" | "point-ring" | "brush-ring" | "box-outline" | "crosshair";

const ZOOM_STEP = 1.4;

/** A pane that shows points, and where it looks. The ids of its elements start with `prefix`. */
export class Camera {
  readonly surface: HTMLElement;
  readonly canvas: HTMLCanvasElement;
  readonly stage: Stage;
  view: View = "xy";
  /** Whether the view is still as `frame` left it, so that a resize may frame again. */
  framed = true;
  readonly #model: Model;
  readonly #prefix: string;

  constructor(model: Model, stage: Stage, prefix: string) {
    [this.#model, this.stage, this.#prefix] = [model, stage, prefix];
    this.surface = element(`${prefix}stage`);
    this.canvas = byId(`${prefix}stage-canvas`, HTMLCanvasElement);
    new ResizeObserver(() => (this.framed ? this.frame() : this.#resize())).observe(this.surface);
    watchTheme(() => {
      stage.setTheme(readTheme());
      model.redraw();
    });
    button("frame", () => this.frame());
    button("zoom-in", () => this.#zoomIfActive(1));
    button("zoom-out", () => this.#zoomIfActive(-1));
  }

  get centre(): Pixel {
    return { x: this.surface.clientWidth / 2, y: this.surface.clientHeight / 2 };
  }

  get orbits(): boolean {
    return this.view === "orbit";
  }

  pixelOf(index: number): Pixel | null {
    const pixel = this.stage.pixelOf(index);
    return pixel ? { x: pixel[0], y: pixel[1] } : null;
  }

  /** Moves one of the shapes over the pane, or hides it. They need no redraw of the canvas. */
  place(shape: Overlay, at: Pixel | null, attributes: Record<string, number> = {}): void {
    const target = byId(this.#prefix + shape, SVGElement);
    const shown = at !== null && Math.abs(at.x) + Math.abs(at.y) < 1e6;
    target.classList.toggle("shown", shown);
    if (shown) target.setAttribute("transform", `translate(${at.x} ${at.y})`);
    for (const [name, value] of Object.entries(attributes)) target.setAttribute(name, String(value));
  }

  frame(): void {
    const { shape, picture } = this.#model.scene;
    this.#resize();
    this.stage.look(this.view);
    this.stage.framePoints(shape === "surface" ? null : picture);
    this.framed = true;
  }

  pan(dx: number, dy: number): void {
    this.stage.pan(dx, dy);
    this.#moved();
  }

  orbit(dx: number, dy: number): void {
    this.stage.orbit(dx, dy);
    this.#moved();
  }

  zoom({ x, y }: Pixel, factor: number): void {
    this.stage.zoom(x, y, factor);
    this.#moved();
  }

  zoomStep(steps: number, pivot = this.centre): void {
    this.zoom(pivot, ZOOM_STEP ** steps);
  }

  /** The buttons and keys zoom the pane that has the focus, and otherwise the main one. */
  #zoomIfActive(steps: number): void {
    const focused = document.activeElement?.closest(".stage > .surface") ?? element("stage");
    if (focused === this.surface) this.zoomStep(steps);
  }

  #resize(): void {
    this.stage.resize(this.surface.clientWidth, this.surface.clientHeight);
    this.#model.redraw();
  }

  #moved(): void {
    this.framed = false;
    this.#model.redraw();
  }
}
