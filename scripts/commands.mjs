import { spawn as spawnAsync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";
import { basename, delimiter, join } from "node:path";
import { Failure } from "./cli.mjs";
import { executableName, root } from "./paths.mjs";

/**
 * @typedef {Record<string, string | undefined>} Environment changes to this process's; `undefined` unsets
 * @typedef {{ env?: Environment, cwd?: string }} Options
 */

/**
 * Runs a command in view of the user, and throws if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(command, args, options) {
  checked(command, args, spawn(command, args, "inherit", options));
}

/**
 * Runs a command for what it prints, and throws if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 */
export function outputOf(command, args, options) {
  return checked(command, args, spawn(command, args, ["ignore", "pipe", "inherit"], options)).stdout.trim();
}

/**
 * Runs a command out of sight.
 * @param {string} command
 * @param {string[]} args
 * @returns {string | undefined} what it printed, if it exists and succeeded
 */
export function probe(command, args) {
  const { status, stdout } = spawn(command, args, "pipe");
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * Starts one of the project's scripts in view of the user, at a lower priority.
 * It stays in this process group, so that Ctrl+C reaches it and all that it starts.
 * @param {string} script
 * @param {string[]} args
 * @param {Environment} [env]
 * @returns {Promise<boolean>} whether it succeeded. If not, it has said why
 */
export async function runInBackground(script, args, env) {
  const child = spawnAsync(process.execPath, [script, ...args], {
    cwd: root,
    env: { ...process.env, ...env },
    stdio: ["ignore", "inherit", "inherit"],
  });
  // Only a little lower, or it would starve on a busy machine.
  if (child.pid) setPriority(child.pid, Math.min(getPriority() + 4, constants.priority.PRIORITY_LOW));
  const [status] = await once(child, "exit");
  return status === 0;
}

/** @param {string} name */
export function findOnPath(name) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, executableName(name))).find(existsSync);
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").StdioOptions} stdio
 * @param {Options} [options]
 */
function spawn(command, args, stdio, { env, cwd = root } = {}) {
  return spawnSync(command, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
}

/**
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncReturns<string>} result
 */
function checked(command, args, result) {
  if (result.error) throw new Failure(`could not run ${command}: ${result.error.message}`);
  if (result.status === 0) return result;
  const line = [basename(command), ...args].join(" ");
  throw new Failure(`\`${line}\` failed (${result.signal ?? `exit code ${result.status}`})`);
}
