// Writes what is derived from a built module's schema. The argument names the module: `page` or `wasm`.
import { readFileSync, writeFileSync } from "node:fs";

const name = process.argv[2];

/** @param {string} file */
const inModule = (file) => new URL(import.meta.resolve(`#${name}/${file}`));

/** @type {typeof import("#wasm")} */
const { initSync, schema } = await import(`#${name}`);
initSync({ module: readFileSync(inModule("markerfit_bg.wasm")) });
if (name === "page") writePanelSchema();
else writePublishedTypes();

/** The code that makes the schema is a tenth of the page's first load. So the build calls it, and then removes it. */
function writePanelSchema() {
  const withoutHelp = JSON.stringify(schema(), (key, value) => (key === "description" ? undefined : value));
  writeFileSync(inModule("schema.json"), withoutHelp);
}

/**
 * The types of the bindings without their functions and classes, which would need the newest `lib`. Each option's
 * comment gains its default and bounds, for editors to show.
 */
function writePublishedTypes() {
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
}

/**
 * @param {import("#wasm").JsonSchema} node
 * @returns {[key: string, option: import("#wasm").JsonSchema][]}
 */
function optionsIn({ properties = {}, oneOf = [] }) {
  const own = Object.entries(properties);
  return [...own, ...[...own.map(([, option]) => option), ...oneOf].flatMap(optionsIn)];
}
