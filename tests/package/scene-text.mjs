// Scenes as text, as the page reads and writes them.
import { emptyScene, fromDocument, limits, resolve, toDocument } from "#wasm";
import { documentText, parseDocument } from "../../pkg/scene/text.js";

export const sceneText = (saved) => documentText(toDocument(saved));
export const parseScene = (text) => fromDocument(parseDocument(text, limits()));
export const problemOf = ({ scene, tolerances, chosen }) => resolve(scene, tolerances, chosen?.options).problem;

export function newScene(source, columns, shape) {
  const [scene, [x, y, z = null]] = [emptyScene(shape), columns.map((column) => new Float64Array(column))];
  return { ...scene, source, points: { ...scene.points, x, y, z, markers: new Uint8Array(x.length) } };
}
