import type { Box } from "../api/surface-types.js";
import type { Parameterization, Rule } from "../api/types.js";

export const UNMARKED = 0;
export const KEEP = 1;
export const DISTRUST = 2;
export type Marker = typeof UNMARKED | typeof KEEP | typeof DISTRUST;

export type Shape = "function" | "open" | "closed" | "surface";

/** Never changed in place, so that undo steps can share what they have in common. */
export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array | null;
  /** A surface's parameters, if the file gave them. */
  readonly u: Float64Array | null;
  readonly v: Float64Array | null;
  /** Starting weights; null for all 1. */
  readonly weights: Float64Array | null;
  readonly markers: Uint8Array;
  /** A mesh's triangles, as three point indices each. */
  readonly faces: Uint32Array | null;
}

export type KnotSetting =
  /** A count of null follows the data. */
  | { readonly placement: "uniform" | "averaging"; readonly count: number | null }
  | { readonly placement: "sites" }
  | { readonly placement: "custom"; readonly interior: readonly number[] };

export interface Tolerance {
  readonly on: boolean;
  /** Null follows the data. */
  readonly value: number | null;
}

/** Where the points came from. A new source resets the view. */
export interface Source {
  readonly name: string;
  readonly axisNames: readonly string[];
  /** Whether x is in Unix seconds, to be shown as dates. */
  readonly xIsTime: boolean;
  readonly hint: string;
}

/** An image behind the stage, with its edges in the points' coordinates. */
export interface Picture {
  /** A data URL. */
  readonly data: string;
  /** Width over height, in pixels. */
  readonly aspect: number;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly top: number;
  readonly opacity: number;
}

export interface SurfaceSettings {
  readonly basis: "thb" | "box";
  /** Null follows the data. */
  readonly cells: readonly [number, number] | null;
  /** Regions refined from the start. They go with the cells. */
  readonly boxes: readonly Box[];
  /** Where the sites come from: x and y, the file's u and v, or a parameterization. */
  readonly sites: "heights" | "given" | "plane" | "meshless";
  /** With `on`, Algorithm 2 refines until this error; without, Algorithm 1 runs on the first mesh. */
  readonly epsilon: Tolerance;
  readonly levels: number;
  readonly extension: number;
  readonly corrections: number;
  readonly keepMarkers: boolean;
  readonly refineAtTypeII: boolean;
}

/** One end of a function or an open curve. */
export interface End {
  /** Whether the spline passes through the end point. */
  readonly pinned: boolean;
  /** The derivative there, with a number for each fitted coordinate; null leaves it free. */
  readonly slope: readonly number[] | null;
}

export const FREE_END: End = { pinned: false, slope: null };

export const LAYERS = [
  "ordinary",
  "residuals",
  "polygon",
  "smoothing",
  "band",
  "interpolants",
  "points",
  "mesh",
  "stripes",
  "ordinarySurface",
] as const;
export type Layer = (typeof LAYERS)[number];

/** Everything that undo restores. */
export interface Scene {
  readonly source: Source;
  readonly points: Points;
  readonly shape: Shape;
  readonly degree: number;
  readonly knots: KnotSetting;
  readonly parameterization: Parameterization;
  readonly lambda: number;
  /** Whether a function's λ is chosen by generalised cross-validation instead. */
  readonly gcv: boolean;
  /** The λ of the smoothing spline that can be laid over a function; null chooses it in the same way. */
  readonly smoothingLambda: number | null;
  readonly ends: Readonly<Record<"start" | "end", End>>;
  readonly rule: Rule["name"];
  readonly alpha: number;
  readonly p: number;
  readonly tolI: Tolerance;
  readonly tolII: Tolerance;
  readonly maxIterations: number;
  readonly stopWhen: "both" | "either";
  readonly surface: SurfaceSettings;
  readonly layers: Readonly<Record<Layer, boolean>>;
  readonly picture: Picture | null;
}

export function newScene(source: Source, columns: readonly ArrayLike<number>[], shape: Shape): Scene {
  const [x, y, z] = columns.map((column) => new Float64Array(column));
  return {
    source,
    points: { x, y, z: z ?? null, u: null, v: null, weights: null, markers: new Uint8Array(x.length), faces: null },
    shape,
    degree: 3,
    knots: { placement: "averaging", count: null },
    parameterization: "centripetal",
    // Refinement soon outruns the points, and a little smoothing keeps the new cells calm.
    lambda: shape === "surface" ? 1e-7 : 0,
    gcv: false,
    smoothingLambda: null,
    ends: { start: FREE_END, end: FREE_END },
    rule: "constant",
    alpha: 1.25,
    p: 1,
    tolI: { on: true, value: null },
    tolII: { on: false, value: null },
    maxIterations: 5000,
    stopWhen: "both",
    surface: {
      basis: "thb",
      cells: null,
      boxes: [],
      sites: "heights",
      epsilon: { on: true, value: null },
      levels: 4,
      extension: 1,
      corrections: 0,
      keepMarkers: false,
      refineAtTypeII: false,
    },
    layers: {
      ordinary: true,
      residuals: true,
      polygon: false,
      smoothing: false,
      band: false,
      interpolants: false,
      points: true,
      mesh: true,
      stripes: false,
      ordinarySurface: false,
    },
    picture: null,
  };
}

/** The shape as the drawing code knows it, for which a height field is a kind of its own. */
export function stageShape({ shape, surface }: Scene): Scene["shape"] | "heights" {
  return shape === "surface" && surface.sites === "heights" ? "heights" : shape;
}

export function isAdaptive({ shape, surface }: Scene): boolean {
  return shape === "surface" && surface.epsilon.on;
}

/** Whether the interpolants are on show. */
export function isExplored({ shape, layers }: Scene): boolean {
  return shape !== "surface" && layers.interpolants;
}

/** The coordinates in use. A function leaves z aside. */
export function coordinates({ points: { x, y, z }, shape }: Scene): Pick<Points, "x" | "y"> & { z?: Float64Array } {
  return z && shape !== "function" ? { x, y, z } : { x, y };
}
