import { readFileSync } from "node:fs";
import { serialize } from "node:v8";
import { fit } from "markerfit";
import { heightField, oneFit, outline, shuffled } from "./cases.mjs";
import { difference } from "./compare.mjs";
import { addMemory, addTimes, short } from "./table.mjs";
import { race, timerOf } from "./timing.mjs";

/** @typedef {import("markerfit").AutoProblem | import("markerfit").AutoSurfaceProblem} Problem */

const COUNT = 1e5;
/** Both sizes fit the same shape down to the same noise, so their RMSEs differ by no more than this share. */
const SAME_NOISE = 0.05;

/** @typedef {{ name: string, make: (count: number) => Problem, count: number }} Family */

export async function raceSizes() {
  await raceTenfold([
    { name: "open curve", make: (count) => outline(count, false), count: COUNT },
    { name: "closed curve", make: (count) => outline(count, true), count: COUNT },
    { name: "surface", make: heightField, count: COUNT },
  ]);
}

export async function raceAutomaticSizes() {
  /** @type {Record<string, Family["make"]>} */
  const makers = {
    function: (count) => ({ ...oneFit(count), knots: "auto" }),
    curve: (count) => ({ ...outline(count, true), typeI: [], tolI: undefined, knots: "auto" }),
    surface: (count) => ({ ...heightField(count), cells: "auto" }),
  };
  for (const [name, make] of Object.entries(makers)) {
    await raceTenfold([COUNT / 10, COUNT].map((count) => ({ name: `automatic ${name}`, make, count })));
  }
}

/** @param {Family[]} families */
export async function raceTenfold(families) {
  console.log();
  for (const { name, make, count } of families) {
    const [small, large] = [make(count), make(10 * count)];
    const [less, more] = [await fitAfresh(small), await fitAfresh(large)];
    difference(`${name}: the ratio of the RMSEs`, [more.rmse / less.rmse], [1], SAME_NOISE);
    const [quick, slow] = await race([timerOf(() => fit(small)), timerOf(() => fit(large))]);
    addTimes(`${name}, ${short(count)} points`, quick, "tenfold", slow);
    addMemory("its memory", less.bytes, "tenfold", more.bytes);
  }
}

export async function raceOrders() {
  console.log();
  for (const count of [COUNT, 10 * COUNT]) {
    const sorted = oneFit(count);
    const unsorted = shuffled(sorted);
    const [first, second] = [sorted, unsorted].map((problem) => fit(problem).spline.coefficients[0]);
    difference("shuffled: coefficients", first, second);
    const [quick, slow] = await race([timerOf(() => fit(sorted)), timerOf(() => fit(unsorted))]);
    addTimes(`one fit, ${short(count)} points`, quick, "shuffled", slow);
  }
}

let instances = 0;

/**
 * Fits in a new instance of the module. Its memory never shrinks, so its growth is the peak.
 * @param {Problem} problem
 * @returns the RMSE, and the bytes of that growth and of the result
 */
async function fitAfresh(problem) {
  const bindings = import.meta.resolve("#wasm");
  /** @type {typeof import("#wasm")} */
  const core = await import(`${bindings}?${instances++}`);
  const { memory } = core.initSync({ module: readFileSync(new URL("markerfit_bg.wasm", bindings)) });
  const before = memory.buffer.byteLength;
  const result = core.fit(problem);
  return { rmse: Number(result.rmse), bytes: memory.buffer.byteLength - before + serialize(result).length };
}
