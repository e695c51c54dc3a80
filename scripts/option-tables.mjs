// The tables of docs/options.md, from the engine's schema.
import { init } from "markerfit";
import { emptyScene, pageDefaults, schema } from "#wasm";
import { allFlags } from "../pkg/cli/flags.js";
import { catalogue } from "../pkg/options/catalogue.js";

/** @typedef {import("../pkg/options/catalogue.js").Option} Option */

await init();

/** @type {[title: string, groups: string[]][]} */
const TABLES = [
  ["Every fit", ["space", "settings"]],
  ["Functions and curves", ["spline", "function", "curve"]],
  ["Surfaces", ["surface"]],
  ["Reading a file", ["reading"]],
  ["Exporting", ["exporting"]],
];

/** @type {Record<string, string>} */
const TYPES = {
  boolean: "`true` or `false`",
  integer: "a whole number",
  number: "a number",
  string: "text",
  object: "an object",
  array: "a list",
  vector: "a number or a list",
  column: "a name, an index or `false`",
  sheet: "a name or an index",
};

/** @param {unknown} value */
const code = (value) => `\`${value}\``;

/** @param {string[][]} rows */
const table = ([header, ...rows]) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

/** @param {Option} option */
function valuesOf({ type, choices, expected, minItems, maxItems }) {
  if (choices.length > 0) return choices.map(({ name }) => code(`"${name}"`)).join(", ");
  const length = maxItems && `of ${minItems ? "" : "at most "}${maxItems}`;
  const kind = [TYPES[type], length].filter(Boolean).join(" ");
  if (!expected) return kind;
  const number = expected.startsWith("a ") ? expected : `${kind}${minItems ? ", each" : ""} ${expected}`;
  return type === "number-or-gcv" ? `\`"gcv"\`, or ${number}` : number;
}

/** @param {Option} option */
function rowOf(option) {
  const flag = allFlags().find(({ option: it }) => it?.path === option.path);
  const value = typeof option.default === "object" || option.isOptional ? "" : code(JSON.stringify(option.default));
  return [code(option.path), flag ? code(`--${flag.name}`) : "", valuesOf(option), value, option.help];
}

function pageTable() {
  const { rule, surfaceLambda, levels, tolI, tolII, epsilon, epsilonOfHeights } = pageDefaults();
  const scene = emptyScene("surface");
  /** @type {(share: number, tolerance: { on: boolean }) => string} */
  const share = (share, { on }) => `${100 * share} % of the values' extent${on ? "" : ", once it is turned on"}`;
  return table([
    ["Option", "On the page"],
    [code("rule.name"), code(`"${rule}"`)],
    [code("tolI"), share(tolI, scene.tolI)],
    [code("tolII"), share(tolII, scene.tolII)],
    [code("lambda"), `${surfaceLambda} for a surface`],
    [code("adaptive.epsilon"), `${share(epsilon, scene.surface.epsilon)}; ${100 * epsilonOfHeights} % for heights`],
    [code("adaptive.levels"), String(levels)],
  ]);
}

export function optionTables() {
  const options = catalogue(schema());
  const sections = TABLES.map(([title, groups]) => {
    const rows = options.filter(({ group }) => groups.includes(group)).map(rowOf);
    return `## ${title}\n\n${table([["Option", "Flag", "Values", "Default", "Meaning"], ...rows])}`;
  });
  return [...sections, `## The page's defaults\n\n${pageTable()}`].join("\n\n");
}
