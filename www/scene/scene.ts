import { emptyScene, type Scene, type ScenePoints, type Shape, type Source, type StageShape } from "#page";

export const UNMARKED = 0;
export const KEEP = 1;
export const DISTRUST = 2;
export type Marker = typeof UNMARKED | typeof KEEP | typeof DISTRUST;

export function newScene(source: Source, columns: readonly ArrayLike<number>[], shape: Shape): Scene {
  const [scene, [x, y, z = null]] = [emptyScene(shape), columns.map((column) => new Float64Array(column))];
  return { ...scene, source, points: { ...scene.points, x, y, z, markers: new Uint8Array(x.length) } };
}

/** The number of coordinates that a spline has, and so of numbers in a slope. */
export function fittedCoordinates(scene: Scene): number {
  return Object.keys(coordinates(scene)).length - Number(scene.shape === "function");
}

/** The shape as the drawing code knows it, for which a height field is a kind of its own. */
export function stageShape({ shape, surface }: Scene): StageShape {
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
export function coordinates({
  points: { x, y, z },
  shape,
}: Scene): Pick<ScenePoints, "x" | "y"> & { z?: Float64Array } {
  return z && shape !== "function" ? { x, y, z } : { x, y };
}
