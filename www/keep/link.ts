// A scene in a link's fragment, which browsers never send to a server: its JSON, deflated, in base64url.
import type { Saved } from "#page";
import { parseScene, sceneText } from "../scene/files.js";

const PREFIX = "#scene=";
/** Room for a surface of 10,000 points, and well within what Chromium and Firefox take. */
export const LONGEST_LINK = 250_000;
const MOST_INFLATED_BYTES = 20 * 2 ** 20;
/** No real scene with more points compresses enough, so the page does not spend seconds trying. */
const HOPELESS_POINTS = 200_000;

/** Changes the address without a new entry in the browser's history. */
export function setFragment(fragment: string): void {
  history.replaceState(null, "", location.href.split("#")[0] + fragment);
}

/** The name of the lesson or demonstration that a fragment links to. */
export function visitIn(fragment: string): string | null {
  return /^#(theorem|learn(=|$)[\w-]*)$/.test(fragment) ? fragment.slice(1) : null;
}

export function isSceneFragment(fragment: string): boolean {
  return fragment.startsWith(PREFIX);
}

/** Null if the scene is too large. A picture seldom fits, and is left out. */
export async function fragmentOf(saved: Saved): Promise<string | null> {
  if (saved.scene.points.x.length > HOPELESS_POINTS) return null;
  const text = new Blob([sceneText({ ...saved, scene: { ...saved.scene, picture: null } })]);
  const deflated = await new Response(text.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  if (PREFIX.length + (4 / 3) * deflated.byteLength > LONGEST_LINK || text.size > MOST_INFLATED_BYTES) return null;
  const letters = Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join("");
  return PREFIX + btoa(letters).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export async function sceneIn(fragment: string): Promise<Saved> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      size += chunk.length;
      if (size > MOST_INFLATED_BYTES) throw new RangeError("too large");
      next.enqueue(chunk);
    },
  });
  const inflate = async () => {
    const letters = atob(fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const deflated = new Blob([Uint8Array.from(letters, (letter) => letter.charCodeAt(0))]);
    return new Response(deflated.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(bounded)).text();
  };
  const text = await inflate().catch(() => {
    if (size > MOST_INFLATED_BYTES) throw new Error("it unpacks to more than the limit of 20 MiB");
    throw new Error("it is damaged, and may have been cut short when it was copied");
  });
  return parseScene(text);
}
