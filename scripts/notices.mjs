// The notices that the licences of our libraries require of whoever hands on the site, the single file or the package.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Failure } from "./cli.mjs";
import { outputOf } from "./commands.mjs";
import { crateMetadata, wasmTarget } from "./crate.mjs";
import { root } from "./paths.mjs";
import { wasmToolchain } from "./toolchain.mjs";

export const noticesFile = "third-party-notices.txt";

/** The npm packages whose code is in the page. The site's build fails if it meets another. */
export const bundledPackages = ["@oddbird/popover-polyfill", "gifenc", "three"];

const NOTICE_NAME = /^(licen[cs]e|unlicense|copying|copyright|notice|authors)(?!.*\.(rs|[cm]?js|ts|py)$)/i;
const MIT_START = "Permission is hereby granted";
const RULE = "=".repeat(80);

/**
 * @typedef {[name: string, text: string]} Notice
 * @typedef {{ title: string, licence: string, home?: string | null, authors: string[], notices: Notice[] }} Library
 * @typedef {import("./commands.mjs").Environment} Environment
 */

/** Every library with its licence, and then each distinct text once, under the libraries that carry it. */
export function thirdPartyNotices() {
  const { env } = wasmToolchain();
  const libraries = [...bundledPackages.map(npmPackage), ...crates(env), ...standardLibrary(env)];
  /** @type {Map<string, { text: string, carriers: string[] }>} */
  const texts = new Map();
  for (const library of libraries) {
    for (const [name, text] of [...library.notices, ...missingTerms(library)]) {
      const words = text.trim().split(/\s+/).join(" ");
      const entry = texts.get(words) ?? { text: text.replace(/\r/g, "").replace(/^\s*\n|\s+$/g, ""), carriers: [] };
      entry.carriers.push(`${library.title}: ${name}`);
      texts.set(words, entry);
    }
  }
  return `${[
    "Third-party notices",
    "markerfit is licensed under MIT or Apache-2.0. It includes the libraries below,\nunchanged. Their source is at the addresses given, and their notices follow.",
    libraries.map(({ title, licence, home }) => `${title}: ${licence}${home ? `\n    ${home}` : ""}`).join("\n"),
    ...[...texts.values()].map(({ text, carriers }) => [RULE, ...carriers, RULE, "", text].join("\n")),
  ].join("\n\n")}\n`;
}

/**
 * @param {string} name
 * @returns {Library}
 */
function npmPackage(name) {
  const folder = join(root, "node_modules", name);
  const { version, license, repository, author } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const home = (repository?.url ?? repository)?.replace(/^git(\+https)?:/, "https:");
  const authors = author ? [author.name ?? author] : [];
  return { title: `${name} ${version}`, licence: license, home, authors, notices: noticesIn(folder) };
}

/**
 * What is linked into either module. The metadata alone would also list macros, and crates that no feature turns on.
 * @param {Environment} env
 * @returns {Library[]}
 */
function crates(env) {
  const choice = ["--all-features", `--target=${wasmTarget}`, "--edges=normal,no-proc-macro"];
  const tree = outputOf("cargo", ["tree", ...choice, "--prefix=none", "--color=never"], { env });
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  return crateMetadata(env, ["--all-features"])
    .packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`))
    .map(({ name, version, license, repository, authors, manifest_path }) => ({
      title: `${name} ${version}`,
      licence: license ?? "see its notice",
      home: repository,
      authors,
      notices: noticesIn(dirname(manifest_path)),
    }));
}

/**
 * With the crates that it has for wasm, from the notices that rustup installs. Debian's Rust has no such file.
 * @param {Environment} env
 * @returns {Library[]}
 */
function standardLibrary(env) {
  /** @param {string[]} args */
  const rustc = (...args) => outputOf("rustc", args, { env });
  /** @type {Library} */
  const own = {
    title: `Rust's standard library ${rustc("--version").split(" ")[1]}`,
    licence: "MIT OR Apache-2.0",
    home: "https://github.com/rust-lang/rust",
    authors: ["The Rust Project Developers"],
    notices: [],
  };
  const folder = join(rustc("--print=sysroot"), "share", "doc", "rust");
  const [report, unicode] = [join(folder, "COPYRIGHT-library.html"), join(folder, "licenses", "Unicode-3.0.txt")];
  if (!existsSync(report)) return [own];

  const [inTree, outOfTree = ""] = readFileSync(report, "utf8").split('<h2 id="out-of-tree-dependencies">');
  own.notices.push(["COPYRIGHT", plain(inTree.slice(inTree.indexOf("</ul>"))).replace(/\s*\n\s*/g, "\n")]);
  if (existsSync(unicode)) own.notices.push([basename(unicode), readFileSync(unicode, "utf8")]);
  const built = readdirSync(rustc("--print=target-libdir", `--target=${wasmTarget}`));
  const dependencies = outOfTree.split("<h3>").flatMap((part) => {
    const [, name, version] = /^\S+ (\S+?)-(\d+\.\S+)<\/h3>/.exec(part) ?? [];
    if (!name || !built.some((file) => file.startsWith(`lib${name.replaceAll("-", "_")}-`))) return [];
    /** @param {string} label */
    const field = (label) => plain(new RegExp(`<b>${label}:</b>(.*)`).exec(part)?.[1] ?? "").trim();
    const files = [...part.matchAll(/<summary>(.*?)<\/summary>\s*<pre>(.*?)<\/pre>/gs)];
    return {
      title: `${name} ${version}, in Rust's standard library`,
      licence: field("License"),
      authors: [field("Authors")].filter(Boolean),
      notices: files.map(([, file, text]) => /** @type {Notice} */ ([plain(file), plain(text)])),
    };
  });
  return [own, ...dependencies];
}

/** @param {string} html */
function plain(html) {
  /** @type {Record<string, string>} */
  const named = { amp: "&", lt: "<", gt: ">", quot: '"' };
  return html
    .replace(/<[^>]*>/g, "")
    .replace(/&(?:#(\d+|x[\da-f]+)|(\w+));/gi, (whole, code, name) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (named[name] ?? whole),
    );
}

/**
 * At any depth, since code taken from elsewhere keeps its own.
 * @param {string} folder
 * @returns {Notice[]}
 */
function noticesIn(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => NOTICE_NAME.test(basename(path)) || /(^|\/)licen[cs]es\//i.test(path))
    .filter((path) => statSync(join(folder, path)).isFile())
    .sort()
    .map((path) => [path, readFileSync(join(folder, path), "utf8")]);
}

/**
 * Some libraries name their licence, and are published without its text.
 * @param {Library} library
 * @returns {Notice[]}
 */
function missingTerms({ title, licence, authors, notices }) {
  /** @param {string} name */
  const ours = (name) => readFileSync(join(root, name), "utf8");
  const own = notices.filter(([name]) => /^((un)?licen[cs]e[^/]*|copying(\.md|\.txt)?)$/i.test(name));
  if (own.length > 0) return [];
  if (/\bMIT\b/.test(licence)) {
    const terms = ours("LICENSE-MIT");
    const holders = authors.map((author) => author.replace(/\s*<.*?>/g, "")).join(", ") || "its authors";
    return [["the MIT licence", `Copyright (c) ${holders}\n\n${terms.slice(terms.indexOf(MIT_START))}`]];
  }
  if (licence.includes("Apache-2.0")) return [["the Apache licence", ours("LICENSE-APACHE")]];
  if (notices.length > 0) return [];
  throw new Failure(`${title} has no text of its licence, ${licence}, to put in ${noticesFile}`);
}
