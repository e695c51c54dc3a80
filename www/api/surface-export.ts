import { engine } from "./engine.js";
import type { ExportOptions, Surface, SurfaceFormat, SurfaceSites } from "./types.js";

export interface SurfaceExportOptions extends Omit<ExportOptions, "tolerance"> {
  /** Cuts a mesh back to where these sites are, such as a result's `u` and `v`. */
  sites?: SurfaceSites;
}

/** A surface as the bytes of a file: a mesh, or the spline itself as G+Smo's XML. */
export function exportSurface(surface: Surface, format: SurfaceFormat, options?: SurfaceExportOptions): Uint8Array {
  return engine().exportSurface(surface, format, options);
}
