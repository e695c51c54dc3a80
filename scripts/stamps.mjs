import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { root } from "./paths.mjs";

/** @typedef {{ inputs: string[], outputs: string[] }} Paths files or folders */

/**
 * Runs a step unless its inputs and outputs have the contents they had when it last succeeded.
 * @param {string} name
 * @param {Paths} paths
 * @param {() => void} step
 */
export function unlessUpToDate(name, paths, step) {
  const { upToDate, renew } = stampOf(name, paths);
  if (upToDate) return;
  step();
  renew();
}

/**
 * Whether a step can be skipped. If not, call `renew` once it has succeeded.
 * @param {string} name
 * @param {Paths} paths
 */
export function stampOf(name, { inputs, outputs }) {
  const stamp = join(root, "target", "stamps", name);
  // Taken before the step, so that a file saved while it runs counts as changed next time.
  const inputDigest = digest(inputs);
  return {
    upToDate: existsSync(stamp) && readFileSync(stamp, "utf8") === inputDigest + digest(outputs),
    renew() {
      mkdirSync(dirname(stamp), { recursive: true });
      writeFileSync(stamp, inputDigest + digest(outputs));
    },
  };
}

/** @param {string[]} paths */
function digest(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap((path) => filesAt(resolve(root, path)))) {
    hash.update(file).update(readFileSync(file));
  }
  return hash.digest("hex");
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  const names = readdirSync(path).sort();
  return names.flatMap((name) => filesAt(join(path, name)));
}
