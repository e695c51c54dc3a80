import { type ExportFormat, exportSpline, exportSurface, type SurfaceFormat, startRun } from "../api/index.js";
import type { FitCommand } from "./arguments.js";
import { formatsOf } from "./flags.js";
import { readInput } from "./input.js";
import { overridden } from "./overrides.js";
import { summary } from "./summary.js";
import { tell } from "./terminal.js";
import { UsageError } from "./values.js";

/** Runs `markerfit fit`, and returns what it prints. */
export async function fitFile(command: FitCommand): Promise<string | Uint8Array> {
  const input = await readInput(command);
  for (const { message } of input.notes) tell(`note: ${message}`);
  const problem = overridden(input.problem, command);
  checkFormat(command, problem.kind);
  const run = startRun(problem);
  while (run.step());
  const result = run.at();
  for (const note of result.notes) tell(`note: ${note}`);

  const { tolerance, ...options } = { name: input.name, names: input.names, ...command.exporting };
  switch (command.format) {
    case "summary":
      return summary({ ...input, problem }, result);
    case "result": {
      const diagnostics = [...input.notes, ...(result.diagnostics ?? [])];
      const notes = diagnostics.map(({ message }) => message);
      return `${JSON.stringify({ ...result, notes, diagnostics }, withPlainArrays)}\n`;
    }
    case "points":
      return run.pointsCsv({ names: options.names });
    case "history":
      return run.historyCsv();
    default:
      return "surface" in result
        ? exportSurface(result.surface, command.format as SurfaceFormat, {
            ...options,
            ...(command.trim && { sites: result }),
          })
        : exportSpline(result.spline, command.format as ExportFormat, { ...options, tolerance });
  }
}

/** Before the fit, which may take long. */
function checkFormat({ format, output }: FitCommand, kind: string): void {
  if (formatsOf(kind === "surface" ? "curve" : "surface").includes(format)) {
    throw new UsageError(`--export ${format} is not for a ${kind}, whose formats are ${formatsOf(kind).join(", ")}`);
  }
  if ((format === "ply" || format === "stl") && output === undefined && process.stdout.isTTY) {
    throw new UsageError(`--export ${format} is binary, so send it to a file, as with --output surface.${format}`);
  }
}

function withPlainArrays(_: string, value: unknown): unknown {
  return value instanceof Float64Array ? Array.from(value) : value;
}
