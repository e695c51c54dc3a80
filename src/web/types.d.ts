/** An array or typed array of numbers. */
export type Numbers = ArrayLike<number>;

/** A column's index, from 0, or its name. */
export type Column = number | string;

/** A refined region, in the grid lines of its level. */
export type Box = readonly [level: number, i0: number, j0: number, i1: number, j1: number];

export type Rule = Extract<AnyRule, { name: "error" | "constant" | "optimal" | "irls" }>;

export interface Spline extends SplineData {}

export interface Surface extends SurfaceData {}

export type Knots =
  | Required<Pick<KnotOptions, "interior">>
  | (Pick<KnotOptions, "count"> & { placement?: Exclude<Placement, "sites" | "auto"> })
  | { placement: "sites" };

export interface CommonProblem
  extends Omit<Settings, "stopWhen" | "rule">,
    Omit<SpaceOptions, "lambda">,
    Pick<SplineOptions, "knots"> {
  x: Numbers;
  y: Numbers;
  /** Starting weights; 1 by default. Zero leaves a point out. */
  weights?: Numbers;
  /** Indices of the points to keep. */
  typeI?: Numbers;
  /** Indices of the points to distrust. */
  typeII?: Numbers;
  lambda?: number;
  /** How the markers' weights change after each solve. */
  rule?: Rule;
  /** Which tolerances must hold, where both apply. */
  stopWhen?: "both" | "either";
}

/** A function y(x). The sites come in any order, and may repeat. */
export interface FunctionProblem
  extends Omit<CommonProblem, "lambda">,
    SpaceOptions,
    Omit<SplineOptions, "closed">,
    FunctionOptions {
  kind: "function";
}

/** A curve through the points in their order. */
export interface CurveProblem extends CommonProblem, SplineOptions, CurveOptions {
  kind: "curve";
  z?: Numbers;
}

export type Problem = FunctionProblem | CurveProblem;

/** A height field z(x, y), or, given `u` and `v` or a `parameterization`, a surface in space. */
export interface SurfaceProblem extends Omit<CommonProblem, "knots">, SurfaceOptions {
  kind: "surface";
  z: Numbers;
  /** The cells along u and v at level 0. Without it, nearly square ones in a number that suits the points. */
  cells?: readonly [number, number];
  u?: Numbers;
  v?: Numbers;
  /** A mesh's triangles, three point indices each. `"meshless"` takes them for the neighbourhoods. */
  faces?: Numbers;
}

// Programs read the types above as well as write them, so a key's further values have the wider types below.

interface WideSettings {
  /** How the weights change after each solve. */
  rule?: AnyRule;
  /** Which tolerances must hold. `"settled"` also waits for the type II markers to lose their pull. */
  stopWhen?: "both" | "either" | "settled";
}

interface WideSplineOptions extends WideSettings {
  /** `"auto"` chooses the knots, and λ unless it is given, from the values and the markers. */
  knots?: Knots | "auto" | { placement: "auto" };
  /** Makes the spline periodic. A function's `domain` is then one period. */
  closed?: boolean;
  /** Pins the ends exactly. With `value: "free"`, only the slope is pinned. */
  ends?: { [Side in keyof Ends]?: Omit<End, "value"> & { value?: End["value"] | "free" } };
}

export interface AutoFunctionProblem extends Omit<FunctionProblem, keyof WideSplineOptions>, WideSplineOptions {}

export interface AutoCurveProblem extends Omit<CurveProblem, keyof WideSplineOptions>, WideSplineOptions {}

/** A `Problem` that may also leave its knots to a search, be a periodic function, take any rule, or run until it has settled. */
export type AutoProblem = AutoFunctionProblem | AutoCurveProblem;

/** A `SurfaceProblem` that may also leave its cells to a search, or run until it has settled. */
export interface AutoSurfaceProblem extends Omit<SurfaceProblem, "cells" | keyof WideSettings>, WideSettings {
  /** `"auto"` chooses the cells, their refinement, and λ unless it is given, from the values and the markers. */
  cells?: readonly [number, number] | "auto";
}

export type AnyProblem = AutoProblem | AutoSurfaceProblem;

/** What takes the place of `"auto"`. Spread over the problem, it gives the same fit. */
export interface ChosenOptions extends Pick<SurfaceProblem, "cells" | "boxes" | "degree" | "u" | "v"> {
  knots?: { interior: Numbers };
  lambda: number;
}

/** What a scene in Auto keeps of its search. */
export interface Chosen {
  options: ChosenOptions;
  noise: number;
}

/** One value a site: `y` alone for a function, and every coordinate for a curve. */
export interface Coordinates {
  x?: Float64Array;
  y: Float64Array;
  z?: Float64Array;
}

/** One value a site: `z` alone for a height field, else every coordinate. */
export interface SurfaceCoordinates {
  x?: Float64Array;
  y?: Float64Array;
  z: Float64Array;
}

/** Places in a surface's domain. For a height field they are x and y. */
export interface SurfaceSites {
  u: Numbers;
  v: Numbers;
}

/** The result at one iteration. Only the iteration that ended the run has a `stop`. */
export interface Iteration extends CommonResult, SplineResult {}

/** The same for a surface. In Algorithm 2, an iteration is a level. */
export interface SurfaceIteration extends CommonResult, SurfaceParts {}

export interface Result extends Iteration {
  stop: Stop;
}

export interface SurfaceResult extends SurfaceIteration {
  stop: Stop;
}

/** An iteration, with what the page shows beside it. */
export type Frame = Course & { diagnostics: Diagnostic[] } & (
    | (Iteration & { surface?: undefined })
    | (SurfaceIteration & { spline?: undefined; interiorKnots?: undefined })
  );

/** What is laid over a function's fit. */
export interface Overlays {
  smoothing?: Spline;
  band?: Band;
}

/** Never changed in place, so that undo steps can share what they have in common. */
export interface ScenePoints {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array | null;
  /** A surface's parameters, if the file gave them. */
  readonly u: Float64Array | null;
  readonly v: Float64Array | null;
  /** A curve's parameters, kept from the automatic fit. */
  readonly t: Float64Array | null;
  /** Starting weights; null for all 1. */
  readonly weights: Float64Array | null;
  /** 0 for none, 1 for type I and 2 for type II. */
  readonly markers: Uint8Array;
  /** A mesh's triangles, as three point indices each. */
  readonly faces: Uint32Array | null;
}

export type SceneOptions = SpaceOptions & SplineOptions & FunctionOptions & CurveOptions & Settings & RuleParameters;

export interface SurfaceSettings
  extends Readonly<Omit<SurfaceOptions, "adaptive" | "parameterization">>,
    Readonly<Required<Omit<Adaptive, "epsilon">>>,
    Readonly<SurfaceForms> {}

export interface SceneSettings extends Readonly<Omit<SceneOptions, keyof Forms | "closed" | "u">>, Readonly<Forms> {
  readonly degree: number;
  readonly lambda: number;
  readonly maxIterations: number;
  readonly surface: SurfaceSettings;
}

/** Everything that undo restores. */
export interface Scene extends SceneSettings, Readonly<Looks> {
  readonly points: ScenePoints;
}

/** A scene, with what the page had worked out from it. */
export interface Saved {
  scene: Scene;
  tolerances: Tolerances;
  /** The iteration on show; null for the last. */
  iteration: number | null;
  /** Absent outside Auto, and while the search is under way. */
  chosen?: Chosen;
  /** What the user should know of how it was read. */
  notes?: Diagnostic[];
}

/** The keywords that `schema` uses. From `kinds` on they are our own. */
export interface JsonSchema {
  type?: string | string[];
  format?: string;
  title?: string;
  description?: string;
  default?: unknown;
  const?: string;
  enum?: (string | null)[];
  oneOf?: JsonSchema[];
  anyOf?: JsonSchema[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  items?: JsonSchema;
  minItems?: number;
  maxItems?: number;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  kinds?: AnyProblem["kind"][];
  /** The properties, as they were declared. */
  order?: string[];
  /** The bounds in words, to complete "must be …". */
  expected?: string;
  /** A rule's group in a menu, and a sentence on when to choose it. */
  purpose?: string;
  when?: string;
  slider?: [label: string, least: number, most: number, step: number];
}
