// From a file to the problem that it states.
import { basename } from "node:path";
import { engine } from "../api/engine.js";
import type {
  AutoProblem,
  AutoSurfaceProblem,
  Diagnostic,
  InputError,
  Points,
  ReadOptions,
  SurfaceProblem,
} from "../api/index.js";
import { readPoints } from "../api/index.js";
import { isScene, parseDocument } from "../scene/text.js";
import type { FitCommand } from "./arguments.js";
import { readBytes, systemReason } from "./files.js";
import { flagName } from "./flags.js";
import { UsageError } from "./values.js";

export interface Input {
  name: string;
  /** What the file calls x, y and z. */
  names: readonly string[];
  problem: AutoProblem | AutoSurfaceProblem;
  notes: Diagnostic[];
}

export async function readInput(command: FitCommand): Promise<Input> {
  const { file } = command;
  const name = file === "-" ? "standard input" : basename(file);
  try {
    const bytes = await readBytes(file);
    return isScene(bytes) ? fromScene(bytes, name, command) : fromTable(bytes, name, command);
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw new Error(`${file === "-" ? name : file}: ${systemReason(error)}`);
  }
}

/** `readPoints`, with its errors in the command line's terms. */
function read(bytes: Uint8Array, options: ReadOptions): Points {
  try {
    return readPoints(bytes, options);
  } catch (error) {
    const { code, message, values, remedies = [] } = error as InputError;
    if (code === "ambiguous") throw new Error(`${message} (--${flagName(remedies[0].option)})`);
    // The API numbers columns from 0, and its message would contradict the command line.
    const index = code === "invalid-option" ? options[values?.key as keyof ReadOptions] : undefined;
    const count = typeof index === "number" ? engine().previewPoints(bytes, options).columnCount : 0;
    if (typeof index !== "number" || count === 0 || index < count) throw error;
    throw new Error(`--${values?.key} names column ${index + 1}, but the table has ${count}`);
  }
}

function fromScene(bytes: Uint8Array, name: string, command: FitCommand): Input {
  const { reading, shape: chosen, fitting, keep, distrust } = command;
  const [tableKey] = Object.keys(reading);
  if (tableKey) throw new UsageError(`--${flagName(tableKey)} is for tables, and ${name} is a scene`);
  const { fromDocument, limits, resolve } = engine();
  const { notes = [], iteration, ...saved } = fromDocument(parseDocument(new TextDecoder().decode(bytes), limits()));
  const scene = { ...saved.scene, shape: chosen ?? saved.scene.shape };
  if (scene.shape === "surface" && !scene.points.z) throw new Error(Z_MISSING);
  const message = `The scene was saved at iteration ${iteration}; this fit runs on.`;
  if (iteration) notes.push({ code: "saved-midway", message, values: { iteration }, remedies: [] });
  if (scene.shape === "function" && scene.points.z) notes.push(Z_UNUSED);
  // What Auto chose was for the scene as it was saved.
  const isAsSaved = scene.shape === saved.scene.shape && fitting.length === 0 && !keep && !distrust;
  const options = isAsSaved ? saved.chosen?.options : undefined;
  return { name, names: scene.source.axisNames, problem: resolve(scene, saved.tolerances, options).problem, notes };
}

function fromTable(bytes: Uint8Array, name: string, { reading, shape: chosen }: FitCommand): Input {
  const points = read(bytes, { fileName: name, ...reading });
  const { kind, x, y, z, weights, typeI, typeII, closed, names, diagnostics: notes = [] } = points;
  const shape = chosen ?? (kind === "curve" ? (closed ? "closed" : "open") : kind);
  if (shape === "surface") return { name, names, problem: surfaceOf(points), notes };
  const common = { x, y, weights, typeI, typeII };
  return shape === "function"
    ? { name, names, problem: { kind: "function", ...common }, notes: z ? [...notes, Z_UNUSED] : notes }
    : { name, names, problem: { kind: "curve", ...common, z, closed: shape === "closed" }, notes };
}

/** A mesh may overhang, so it is unfolded. A table without u and v is taken for heights. */
function surfaceOf({ x, y, z, u, v, faces, weights, typeI, typeII }: Points): SurfaceProblem {
  if (!z) throw new Error(Z_MISSING);
  const parameterization = faces && !u ? "meshless" : undefined;
  return { kind: "surface", x, y, z, u, v, faces, parameterization, weights, typeI, typeII };
}

const Z_UNUSED: Diagnostic = {
  code: "z-unused",
  message: "A function is y over x, so z is not used.",
  values: {},
  remedies: [],
};
const Z_MISSING = "a surface needs z, and these points have only x and y";
