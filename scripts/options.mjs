// npm run options: renews the tables of docs/options.md.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildPackage } from "./build-steps.mjs";
import { main } from "./cli.mjs";
import { runNpmTool } from "./npm-packages.mjs";
import { root } from "./paths.mjs";

await main(async () => {
  buildPackage();
  // Imported only now, because it needs the package.
  const { optionTables } = await import("./option-tables.mjs");
  const page = join(root, "docs", "options.md");
  const tables = /(?<=<!-- generated -->\n\n)[\s\S]*(?=\n\n<!-- end -->)/;
  writeFileSync(page, readFileSync(page, "utf8").replace(tables, optionTables));
  runNpmTool("biome", ["format", "--write", page]);
});
