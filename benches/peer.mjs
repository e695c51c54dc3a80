import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { Failure } from "../scripts/cli.mjs";
import { python } from "../scripts/python.mjs";

/**
 * Starts a peer's Python script. It times itself, so the pipe's cost is not counted.
 * @param {string} name
 * @param {string} file
 */
export function startPeer(name, file) {
  const env = {
    ...process.env,
    // Pinning OpenBLAS to another processor's kernels would slow the peer.
    OPENBLAS_CORETYPE: undefined,
    OPENBLAS_L2_SIZE: undefined,
  };
  const script = fileURLToPath(new URL(file, import.meta.url));
  const child = spawn(python(), ["-B", script], { env, stdio: ["pipe", "pipe", "inherit"] });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

  /** @param {object} request */
  async function send(request) {
    const json = JSON.stringify(request, (_, value) => (value instanceof Float64Array ? [...value] : value));
    child.stdin.write(`${json}\n`);
    const { done, value } = await answers.next();
    if (done) throw new Failure(`${name}'s process ended without an answer`);
    return JSON.parse(value);
  }

  return {
    name,
    /** @type {() => Promise<string>} */
    versions: () => send({ ask: "versions" }),
    /** @param {object} problem */
    solve: (problem) => send({ ask: "solution", problem }),
    /** @type {(milliseconds: number) => Promise<number[]>} times the problem solved last */
    timeCalls: (milliseconds) => send({ ask: "times", milliseconds }),
    stop: () => child.stdin.end(),
  };
}

/**
 * @param {string} name
 * @param {string} file
 * @param {(peer: ReturnType<typeof startPeer>) => Promise<void>} use
 */
export async function withPeer(name, file, use) {
  const peer = startPeer(name, file);
  try {
    console.log(`\n${await peer.versions()}`);
    await use(peer);
  } finally {
    peer.stop();
  }
}
