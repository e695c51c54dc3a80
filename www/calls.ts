import { CALLS } from "./loading.js";
import type { Calls } from "./support/call-worker.js";
import { askEngine } from "./support/workers.js";

/** Calls the package's module in a worker of its own, so that the page stays alive and can cancel. */
export function call<Name extends keyof Calls>(
  name: Name,
  signal: AbortSignal,
  ...args: Parameters<Calls[Name]>
): Promise<ReturnType<Calls[Name]>> {
  return askEngine(CALLS, [name, ...args], signal);
}
