import type { Band } from "../api/choosing.js";
import type { Surface } from "../api/surface-types.js";
import type { Result, Spline, Stop } from "../api/types.js";
import type { AnyProblem } from "../scene/problem.js";

export type NoteKind = "gap" | "too-few-points" | "ill-conditioned" | "swing" | "tolerance-unmet" | "limit";

/** The map p ↦ (p − centre) · scale into the space that the 3D view draws in. */
export interface Space {
  centre: number[];
  scale: number[];
}

/** What is to be laid over a function's fit. */
export interface WantedOverlays {
  /** The smoothing spline's λ. */
  smoothing?: number | "gcv";
  band: boolean;
}

export interface Overlays {
  smoothing?: Spline;
  band?: Band;
  /** Why one that was wanted is missing. */
  failures: string[];
}

/** A problem, with the space to tessellate a surface in, or a function's overlays. */
export type Task = AnyProblem & { space?: Space; overlays?: WantedOverlays };

interface CommonFrame
  extends Pick<Result, "errors" | "weights" | "rmse" | "maxError" | "maxErrorI" | "iterations" | "dofs" | "notes"> {
  stop: Stop | null;
  noteKinds: NoteKind[];
  /** With the ordinary fit. */
  overlays?: Overlays;
}

export interface CurveFrame extends CommonFrame, Pick<Result, "fitted" | "spline" | "interiorKnots" | "lambda"> {
  surface?: undefined;
}

export type Level = Pick<Result, "dofs" | "rmse" | "maxError">;

export interface SurfaceFrame extends CommonFrame {
  surface: Surface;
  u: Float64Array;
  v: Float64Array;
  /** Every level solved so far, also those after this one. */
  history: Level[];
  mesh: Record<"positions" | "normals" | "lines" | "cells", Float32Array> & { indices: Uint32Array };
  spline?: undefined;
  interiorKnots?: undefined;
}

/** The result at one iteration. */
export type Frame = CurveFrame | SurfaceFrame;

export type Ending = Pick<Frame, "stop" | "notes" | "noteKinds">;

/** What the page wants now. It sends the next one only when this one has been answered. */
export interface FitRequest {
  serial: number;
  /** Present when the worker does not hold this problem yet. */
  problem?: Task;
  /** Infinity for the last. */
  iteration: number;
  /** The run pauses here; Infinity unless it was cancelled. */
  pauseAt: number;
}

/** Asks a worker of its own for a table, which needs the run itself. */
export interface TableOrder {
  table: "points" | "history";
  problem: AnyProblem;
  iteration: number;
  names: readonly string[] | undefined;
}

export type Report = { serial: number } & (
  | {
      kind: "progress";
      iterations: number;
      running: boolean;
      /** Whether this is the first report on its problem. */
      first: boolean;
      /** Each of these three is present only when it is new. */
      frame?: Frame;
      ordinary?: Frame;
      ending?: Ending;
    }
  | { kind: "trace"; trace: unknown }
  /** After a fault that is not the input's, the worker cannot be trusted again. */
  | { kind: "failure"; message: string; fatal: boolean }
);
