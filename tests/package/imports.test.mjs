// The files and folders in a folder of src/ must have an order in which each uses only those before it.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";

/** Each module's code without comments and strings, by its path, such as "crate::io::read". */
function readCrate(root) {
  const files = readdirSync(root, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".rs"));
  const entries = files.map((file) => {
    const path = file.replaceAll("\\", "/");
    const module = `crate/${path}`.replace(/(\/mod|\/lib)?\.rs$/, "").replaceAll("/", "::");
    return [module, readFileSync(new URL(path, root), "utf8").replace(/\/\/.*|'\\?"'|"(\\[\s\S]|[^"\\])*"/g, "")];
  });
  return Object.fromEntries(entries);
}

/** `a::{b, c::{self, d}}` as `a::b`, `a::c` and `a::c::d`. */
function flatten(tree) {
  const innermost = /([\w:]*)\{([^{}]*)\}/;
  const spread = (_, prefix, list) => items(list).map((item) => prefix + item);
  const items = (list) => list.split(",").flatMap((item) => item.trim() || []);
  if (innermost.test(tree)) return flatten(tree.replace(innermost, (...match) => spread(...match).join(",")));
  return items(tree).map((path) => path.replace(/::self\b/, ""));
}

const USE = /^\s*(pub\S* )?use ([^;]+);/gm;

function importsOf(code) {
  return [...code.matchAll(USE)].flatMap(([, visibility, tree]) =>
    flatten(tree).map((item) => {
      const [path, alias] = item.split(" as ");
      return { path, name: alias ?? path.split("::").at(-1), isExport: visibility !== undefined };
    }),
  );
}

/** The module that defines what `path` names in `module`, through any re-exports. None for another crate's. */
function resolve(crate, module, path) {
  const [name, ...rest] = path.split("::");
  const enter = (next) => (rest.length > 0 ? resolve(crate, next, rest.join("::")) : next);
  if (name === "crate") return enter(name);
  if (name === "self" || name === "*") return enter(module);
  if (name === "super") return enter(module.replace(/::\w+$/, ""));
  if (`${module}::${name}` in crate) return enter(`${module}::${name}`);
  if (new RegExp(`\\b(struct|enum|trait|type|fn|const|static|macro_rules!) ${name}\\b`).test(crate[module])) {
    return module;
  }
  const imports = importsOf(crate[module]).filter((item) => !item.path.startsWith(`${name}::`) && item.path !== name);
  const named = imports.find((item) => item.name === name);
  if (named) return resolve(crate, module, [named.path, ...rest].join("::"));
  const globs = imports.filter((item) => item.isExport && item.name === "*");
  return globs.map((glob) => resolve(crate, module, glob.path.replace("*", path))).find(Boolean);
}

/** For each folder, which of its entries use which. A re-export is no use. */
function graphsOf(crate) {
  const graphs = {};
  for (const [module, code] of Object.entries(crate)) {
    const imported = importsOf(code).flatMap(({ path, isExport }) => (isExport ? [] : path));
    const inline = code.replace(USE, "").match(/\b[a-z_]+(::\w+)+/g) ?? [];
    for (const target of [...imported, ...inline].flatMap((path) => resolve(crate, module, path) ?? [])) {
      if (target === module) continue;
      const [from, to] = [module, target].map((path) => [...path.split("::"), "mod.rs"]);
      const depth = from.findIndex((part, index) => part !== to[index]);
      const folder = ["src", ...from.slice(1, depth)].join("/");
      graphs[folder] ??= {};
      graphs[folder][from[depth]] ??= new Set();
      graphs[folder][from[depth]].add(to[depth]);
    }
  }
  return graphs;
}

function circlesIn(crate) {
  return Object.entries(graphsOf(crate)).flatMap(([folder, graph]) => {
    const [seen, circles] = [new Set(), []];
    const visit = (entry, trail) => {
      if (trail.includes(entry)) circles.push([...trail.slice(trail.indexOf(entry)), entry].join(" → "));
      if (seen.has(entry)) return;
      seen.add(entry);
      for (const next of graph[entry] ?? []) visit(next, [...trail, entry]);
    };
    for (const entry of Object.keys(graph)) visit(entry, []);
    return circles.map((circle) => ({ folder, circle }));
  });
}

test("no files or folders of the crate use each other in a circle", () => {
  const circles = circlesIn(readCrate(new URL("../../src/", import.meta.url)));
  assert.deepEqual(circles, []);
});

test("a circle is found through re-exports, nested lists and paths in code", () => {
  const crate = {
    crate: "pub use low::*;",
    "crate::low": "pub use a::A;",
    "crate::low::a": "use super::{b::{self, B}}; pub struct A;",
    "crate::low::b": "pub struct B;",
    "crate::high": "use crate::A;\npub fn run() {}",
  };
  assert.deepEqual(circlesIn(crate), []);
  assert.deepEqual(circlesIn({ ...crate, "crate::low::b": "use super::A;\npub struct B;" }), [
    { folder: "src/low", circle: "a → b → a" },
  ]);
  assert.deepEqual(circlesIn({ ...crate, "crate::low::b": "pub fn go() { crate::high::run() }" }), [
    { folder: "src", circle: "low → high → low" },
  ]);
});
