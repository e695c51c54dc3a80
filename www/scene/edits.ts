// Each edit returns a new scene, or the same one if nothing changes.
import type { ScenePoints as Points, Scene, Shape } from "#page";
import type { Marker } from "./scene.js";

type Column = Float64Array | Uint8Array;
type ColumnName = Exclude<keyof Points, "faces">;
export type Coordinates = ArrayLike<number>;

export function mark(scene: Scene, indices: Iterable<number>, marker: Marker, only?: Marker): Scene {
  const before = scene.points.markers;
  let markers: Uint8Array | undefined;
  for (const index of indices) {
    if (before[index] === marker || (only ?? before[index]) !== before[index]) continue;
    markers ??= before.slice();
    markers[index] = marker;
  }
  return markers ? withPoints(scene, { markers }) : scene;
}

export function move(scene: Scene, index: number, to: Coordinates): Scene {
  const { x, y, z } = scene.points;
  const moved = (column: Float64Array, value: number) => (column[index] === value ? column : column.with(index, value));
  const keepsDepth = !z || scene.shape === "function";
  const next = { x: moved(x, to[0]), y: moved(y, to[1]), z: keepsDepth ? z : moved(z, to[2]) };
  return next.x === x && next.y === y && next.z === z ? scene : withPoints(scene, next);
}

export function setCoordinate(scene: Scene, index: number, axis: number, value: number): Scene {
  const { x, y, z } = scene.points;
  return move(scene, index, [x[index], y[index], z?.[index] ?? 0].with(axis, value));
}

export function weigh(scene: Scene, index: number, weight: number): Scene {
  const weights = scene.points.weights ?? new Float64Array(scene.points.x.length).fill(1);
  return weights[index] === weight ? scene : withPoints(scene, { weights: weights.with(index, weight) });
}

export function insert(scene: Scene, index: number, added: readonly Coordinates[]): Scene {
  const beside = Math.max(index - 1, 0);
  const fill: Record<ColumnName, (point: Coordinates) => number> = {
    x: (point) => point[0],
    y: (point) => point[1],
    z: (point) => point[2],
    u: () => scene.points.u?.[beside] ?? 0,
    v: () => scene.points.v?.[beside] ?? 0,
    weights: () => 1,
    markers: () => 0,
  };
  return mapColumns(scene, (column, name) => {
    const longer = new (column.constructor as new (length: number) => typeof column)(column.length + added.length);
    longer.set(column.subarray(0, index));
    longer.set(added.map(fill[name]), index);
    longer.set(column.subarray(index), index + added.length);
    return longer;
  });
}

export function erase(scene: Scene, indices: Iterable<number>): Scene {
  const doomed = new Uint8Array(scene.points.x.length);
  for (const index of indices) doomed[index] = 1;
  if (!doomed.includes(1)) return scene;
  // A typed array's own `filter` takes a tenth of a second for a million.
  return mapColumns(scene, (column) => {
    const kept = column.slice();
    let count = 0;
    for (let index = 0; index < column.length; index++) if (!doomed[index]) kept[count++] = column[index];
    return kept.slice(0, count);
  });
}

/** Knots placed by hand are sites for a function and parameters for a curve, so they cannot cross over. */
export function reshape(scene: Scene, shape: Shape): Scene {
  const crosses = (scene.shape === "function") !== (shape === "function");
  if (!crosses || scene.knots.placement !== "custom") return { ...scene, shape };
  return { ...scene, shape, knots: { placement: "averaging", count: scene.knots.interior.length } };
}

export function placeKnots(scene: Scene, knots: readonly number[]): Scene {
  return { ...scene, knots: { placement: "custom", interior: knots.toSorted((a, b) => a - b) } };
}

function withPoints(scene: Scene, changed: Partial<Points>): Scene {
  return { ...scene, points: { ...scene.points, ...changed } };
}

/** For edits that renumber the points, after which a mesh's faces no longer hold. */
function mapColumns(scene: Scene, change: (column: Column, name: ColumnName) => Column): Scene {
  const columns = Object.entries({ ...scene.points, faces: null }) as [ColumnName, Column | null][];
  return withPoints(scene, Object.fromEntries(columns.map(([name, column]) => [name, column && change(column, name)])));
}
