import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Failure } from "../cli.mjs";
import { root } from "../paths.mjs";
import { browsers, firstVersion, lacking } from "./data.mjs";
import { leastBrowsers, leastVersions } from "./least.mjs";
import { markupFeatures, styleFeatures } from "./markup.mjs";
import { checkScripts, wasmFeatures } from "./scripts.mjs";

/** Features that some browser lacks, but the page does without. Each stands for its parts too. */
const EXCUSED = [
  // A polyfill is loaded.
  "api.HTMLElement.beforetoggle_event",
  "api.HTMLElement.hidePopover",
  "api.ToggleEvent",
  "css.selectors.popover-open",
  "html.elements.button.popovertarget",
  "html.global_attributes.popover",
  // The code asks first, and has another way.
  "api.CanvasRenderingContext2D.reset",
  "api.Clipboard.write",
  "api.ClipboardItem",
  "css.properties.field-sizing",
  // The build adds Safari's prefix.
  "css.properties.user-select",
  // These switch off, or hint at, what such a browser does not do.
  "css.properties.cursor",
  "css.properties.overflow-anchor",
  "css.properties.resize",
];

/** @param {string} feature */
function isTooNew(feature) {
  return lacking(feature).length > 0 && !EXCUSED.some((excused) => `${feature}.`.startsWith(`${excused}.`));
}

/** What `www/style/too-old.css` asks for, to tell an older browser even if it cannot parse the scripts. */
const GATE = ["css.types.length.lh", "css.properties.grid-template-columns.subgrid", "css.properties.zoom"];

/** Holds the built page against MDN's data for the least browsers. */
export function checkBrowserSupport() {
  const read = (/** @type {string} */ path) => readFileSync(join(root, path), "utf8");
  const sheets = readdirSync(join(root, "dist/assets")).filter((name) => name.endsWith(".css"));
  const styles = sheets.flatMap((name) => styleFeatures(read(`dist/assets/${name}`)));
  const used = new Set([...styles, ...markupFeatures(read("dist/index.html")), ...wasmFeatures()]);
  const faults = [...used]
    .filter(isTooNew)
    .map((feature) => `${feature} is too new for ${lacking(feature).join(", ")}`);

  for (const browser of browsers) {
    const gated = Math.max(...GATE.map((feature) => firstVersion(feature, browser)));
    if (gated !== Number(leastVersions[browser])) faults.push(`too-old.css warns ${browser} before ${gated}`);
  }
  for (const path of ["dist/index.html", "docs/page.md"]) {
    if (!read(path).includes(leastBrowsers)) faults.push(`${path} does not say "${leastBrowsers}"`);
  }
  if (faults.length > 0) throw new Failure(`the page must run in ${leastBrowsers}, but:\n  ${faults.join("\n  ")}`);
  checkScripts(isTooNew);
}
