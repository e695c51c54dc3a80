// The features that styles and HTML use. Names that the data does not know are passed over later.
import postcss from "postcss";
import { featureOf } from "./data.mjs";

const FUNCTION_GROUPS = ["", ".color", ".gradient", ".transform-function", ".easing-function", ".basic-shape"];

/** @type {(text: string, pattern: RegExp) => string[]} */
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);

/** @param {string} css */
export function styleFeatures(css) {
  /** @type {string[]} */
  const features = [];
  postcss.parse(css).walk((node) => {
    if (node.type === "decl") features.push(...ofDeclaration(node.prop, node.value));
    if (node.type === "rule") features.push(...ofSelector(node.selector));
    if (node.type === "rule" && node.parent?.type === "rule") features.push("css.selectors.nesting");
    if (node.type === "atrule") {
      const rule = `css.at-rules.${node.name}`;
      features.push(rule, ...captures(node.params, /\(([a-z-]+)/g).map((condition) => `${rule}.${condition}`));
    }
  });
  return features;
}

/** @param {string} selector */
function ofSelector(selector) {
  return captures(selector, /(?<!\\):+([a-z-]+)/g).map((name) => `css.selectors.${name}`);
}

/**
 * @param {string} property
 * @param {string} value
 */
function ofDeclaration(property, value) {
  const keywords = captures(value, /(?<![\w-])([a-z][a-z-]*)/g).map((word) => `css.properties.${property}.${word}`);
  const functions = captures(value, /([a-z-]+)\(/g).flatMap((name) =>
    FUNCTION_GROUPS.map((group) => `css.types${group}.${name}`),
  );
  const units = captures(value, /\d([a-z]+)\b/g).map((unit) => {
    const viewport = { d: "dynamic", l: "large", s: "small" }[/^([dls])v/.exec(unit)?.[1] ?? ""];
    if (viewport) return `css.types.length.viewport_percentage_units_${viewport}`;
    return `css.types.length.${unit.startsWith("cq") ? "container_query_length_units" : unit}`;
  });
  return [`css.properties.${property}`, ...keywords, ...functions, ...units];
}

/** @param {string} html */
export function markupFeatures(html) {
  return [...html.matchAll(/<([a-z]\w*)([^>]*)>/g)].flatMap(([, tag, rest]) => {
    const element = ["html", "svg", "mathml"].map((language) => `${language}.elements.${tag}`).find(featureOf) ?? "";
    const attributes = captures(rest, /\s([\w-]+)(?:="[^"]*")?/g);
    return [element, ...attributes.flatMap((name) => [`${element}.${name}`, `html.global_attributes.${name}`])];
  });
}
