// MDN's browser compatibility data, whose features have names such as `api.Element.checkVisibility`.
import { createRequire } from "node:module";
import { leastVersions } from "./least.mjs";

const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** @typedef {keyof typeof leastVersions} Browser */

export const browsers = /** @type {Browser[]} */ (Object.keys(leastVersions));

/**
 * @param {string} name
 * @returns {import("@mdn/browser-compat-data").Identifier | undefined}
 */
export function featureOf(name) {
  return name.split(".").reduce((group, key) => (group && Object.hasOwn(group, key) ? group[key] : undefined), data);
}

/**
 * The first version with the feature, in part or whole, under its own name and without a flag.
 * @param {string} name
 * @param {Browser} browser
 */
export function firstVersion(name, browser) {
  const statements = [featureOf(name)?.__compat?.support[browser] ?? []].flat();
  const plain = statements.filter(({ flags, prefix, alternative_name }) => !(flags || prefix || alternative_name));
  const versions = plain.map(({ version_added }) => Number.parseFloat(String(version_added).replace("≤", "")));
  return Math.min(...versions.filter(Number.isFinite));
}

/**
 * The browsers whose least version lacks a feature. None, if the data has no such feature.
 * @param {string} name
 */
export function lacking(name) {
  if (!featureOf(name)?.__compat) return [];
  return browsers.filter((browser) => firstVersion(name, browser) > Number(leastVersions[browser]));
}
