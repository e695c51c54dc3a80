import { engine } from "./engine.js";
import type { ExportOptions, Surface, SurfaceFormat } from "./types.js";

export interface SurfaceExportOptions extends Omit<ExportOptions, "tolerance"> {}

/** A surface as the bytes of a file: a mesh, or the spline itself as G+Smo's XML. */
export function exportSurface(surface: Surface, format: SurfaceFormat, options?: SurfaceExportOptions): Uint8Array {
  return engine().exportSurface(surface, format, options);
}
