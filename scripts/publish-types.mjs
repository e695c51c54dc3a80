// Writes pkg/wasm/types.d.ts: the types of the bindings without their functions and classes, which would need the newest
// `lib`. Each option's comment gains its default and bounds, for editors to show.
import { readFileSync, writeFileSync } from "node:fs";
import { initSync, schema } from "#wasm";

/** @param {string} name */
const inModule = (name) => new URL(import.meta.resolve(`#wasm/${name}`));

/**
 * @param {import("#wasm").JsonSchema} node
 * @returns {[key: string, option: import("#wasm").JsonSchema][]}
 */
function optionsIn({ properties = {}, oneOf = [] }) {
  const own = Object.entries(properties);
  return [...own, ...[...own.map(([, option]) => option), ...oneOf].flatMap(optionsIn)];
}

initSync({ module: readFileSync(inModule("markerfit_bg.wasm")) });
const declarations = readFileSync(inModule("markerfit.d.ts"), "utf8");
let types = declarations.slice(0, declarations.search(/^(\/\*\*\n( \*.*\n)+)?export (class|function) /m));
for (const [key, { description = "", expected, default: value }] of optionsIn(schema())) {
  const facts = [expected && `Must be ${expected}.`, value !== undefined && `@default ${JSON.stringify(value)}`];
  const lastLine = `${description.split("\n").at(-1)}\n`;
  const ending = `     */\n    ${key}?:`;
  const added = facts.flatMap((fact) => (fact ? `     * ${fact}\n` : [])).join("");
  types = types.replace(lastLine + ending, () => lastLine + added + ending);
}
writeFileSync(inModule("types.d.ts"), types);
