import { median } from "./timing.mjs";

const HEADINGS = ["Work", "markerfit", "Beside", "Ratio", "Rounds"];

/** @type {string[][]} */
const rows = [];

/**
 * Adds a row for two sides of a race. The ratio is that of the second to ours.
 * @param {string} work
 * @param {number[]} ours
 * @param {string} other
 * @param {number[]} theirs
 */
export function addTimes(work, ours, other, theirs) {
  const ratios = theirs.map((time, round) => time / ours[round]);
  const spread = `${short(Math.min(...ratios))} to ${short(Math.max(...ratios))}`;
  add(work, median(ours), other, median(theirs), "ms", spread);
}

/**
 * @param {string} work
 * @param {number} ours in bytes
 * @param {string} other
 * @param {number} theirs
 */
export function addMemory(work, ours, other, theirs) {
  add(work, ours / 1e6, other, theirs / 1e6, "MB", "");
}

/** Prints the rows so far as Markdown. */
export function printTable() {
  if (rows.length === 0) return;
  console.log(`\n${[HEADINGS, HEADINGS.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}

/**
 * Three digits, with commas between thousands.
 * @param {number} value
 */
export function short(value) {
  return value.toLocaleString("en", { maximumSignificantDigits: 3 });
}

/**
 * @param {string} work
 * @param {number} ours
 * @param {string} other
 * @param {number} theirs
 * @param {string} unit
 * @param {string} spread
 */
function add(work, ours, other, theirs, unit, spread) {
  const ratio = theirs / ours;
  const amounts = [`${short(ours)} ${unit}`, `${other}: ${short(theirs)} ${unit}`];
  rows.push([work, ...amounts, `${short(ratio)}×`, spread]);
  console.log(`${work}: ${short(ratio)}×`);
}
