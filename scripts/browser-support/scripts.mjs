// The features that the page's code uses. Only types can tell a canvas's `reset` from a form's, so tsc checks the code
// against copies of its own declarations, in which each member that is too new has another name.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { runNpmTool } from "../npm-packages.mjs";
import { root } from "../paths.mjs";
import { featureOf } from "./data.mjs";

const LIBRARY = /^lib\.(es5|es20(1\d|2[0-3])\..*(?<!full)|decorators.*|esnext\.disposable|dom(\.iterable)?)\.d\.ts$/;
const MEMBER = /^((?: {4}(?:readonly |get |set )?)|(?:declare (?:function|var) ))(\w+)(?=\??[(<:])/;
const MDN_LINK = /developer\.mozilla\.org\/docs\/Web\/API\/([\w/]+)/;

/**
 * Fails, with tsc's messages, where the code names a feature that is too new.
 * @param {(feature: string) => boolean} isTooNew
 */
export function checkScripts(isTooNew) {
  const manifest = `@typescript/typescript-${process.platform}-${process.arch}/package.json`;
  const source = join(dirname(createRequire(import.meta.url).resolve(manifest)), "lib");
  const folder = join(root, "target", "least-browsers");
  mkdirSync(folder, { recursive: true });
  const files = readdirSync(source).filter((name) => LIBRARY.test(name));
  for (const name of files)
    writeFileSync(join(folder, name), renamed(readFileSync(join(source, name), "utf8"), isTooNew));
  const project = { extends: "../../tsconfig.json", compilerOptions: { lib: null, noLib: true }, files };
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(project));
  runNpmTool("tsc", ["--project", folder]);
}

/**
 * @param {string} declarations
 * @param {(feature: string) => boolean} isTooNew
 */
function renamed(declarations, isTooNew) {
  let [owner, linked] = ["", ""];
  const rename = (/** @type {string} */ line) => {
    owner = /^(?:interface|declare var) (\w+)/.exec(line)?.[1] ?? owner;
    linked = MDN_LINK.exec(line)?.[1] ?? (/^(interface|})/.test(line) ? "" : linked);
    const member = MEMBER.exec(line)?.[2];
    if (!member) return line;
    const builtIn = owner.replace(/^Readonly|Constructor$/, "").replace(/^\w+\d+(Clamped)?Array$/, "TypedArray");
    const candidates = line.startsWith("declare")
      ? [`api.${member}`, `api.Window.${member}`, `javascript.builtins.${member}`]
      : [`api.${linked.replaceAll("/", ".")}`, `api.${owner}.${member}`, `javascript.builtins.${builtIn}.${member}`];
    // An overload has no link of its own, and keeps the one above it.
    const isOwn = (/** @type {string} */ name) =>
      new RegExp(`\\.${member.replace(/^on/, "(on)?")}(_static|_event)?$`).test(name);
    const feature = candidates.find((name) => isOwn(name) && featureOf(name));
    return feature && isTooNew(feature) ? line.replace(MEMBER, "$1$2_isTooNew") : line;
  };
  return declarations.split("\n").map(rename).join("\n");
}

/** What the wasm modules are compiled to, and what the page's module calls through web-sys. */
export function wasmFeatures() {
  const names = {
    simd128: "fixed-width-SIMD",
    "bulk-memory": "bulk-memory-operations",
    "bulk-memory-opt": "bulk-memory-operations",
    "call-indirect-overlong": "reference-types",
    multivalue: "multi-value",
    "nontrapping-fptoint": "non-trapping-float-to-int-conversions",
    "sign-ext": "sign-extension-operations",
  };
  const compiled = ["page", "wasm"].flatMap((module) => {
    const bytes = readFileSync(join(root, "pkg", module, "markerfit_bg.wasm"));
    const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(bytes), "target_features");
    return new TextDecoder().decode(section).match(/[a-z][a-z\d-]+/g) ?? [];
  });
  // The data leaves out mutable globals, which every browser with SIMD has.
  const features = compiled
    .filter((name) => name !== "mutable-globals")
    .map((name) => `webassembly.${new Map(Object.entries(names)).get(name) ?? name}`);
  const unknown = features.find((feature) => !featureOf(feature));
  if (unknown || features.length === 0) throw new Error(`the wasm's features cannot be looked up: ${unknown}`);

  const bindings = readFileSync(join(root, "pkg/page/markerfit.js"), "utf8");
  const members = [...bindings.matchAll(/\barg0\.(\w+)/g)].map(([, member]) => member);
  const owners = [
    "CanvasRenderingContext2D",
    "OffscreenCanvasRenderingContext2D",
    "HTMLCanvasElement",
    "OffscreenCanvas",
  ];
  return [...features, ...owners.flatMap((owner) => members.map((member) => `api.${owner}.${member}`))];
}
