// The engine's JSON Schema as one flat list of options, for the panel, the command and the reference tables.
import type { JsonSchema } from "#wasm/types.js";

export interface Choice {
  name: string;
  help: string;
  /** A rule's few words for a menu, its group there, and a sentence on when to choose it. */
  caption?: string;
  purpose?: string;
  when?: string;
}

export interface Option extends Omit<JsonSchema, "type" | "description"> {
  /** As in a call, such as `adaptive.levels`. */
  path: string;
  /** Its last part. */
  key: string;
  group: string;
  /** A JSON type, or `choice`, or the format of a value that takes several forms. */
  type: string;
  /** Whether it may be absent, with no default in its place. */
  isOptional: boolean;
  help: string;
  choices: Choice[];
  /** For a rule's parameter, the rules that take it. */
  rules?: string[];
}

export function catalogue({ properties = {}, required = [] }: JsonSchema): Option[] {
  return required.flatMap((group) => {
    const node = properties[group];
    const shared = { group, kinds: node.kinds };
    return node.properties ? inside(node, "", shared) : flatten(node, group, shared);
  });
}

type Shared = Pick<Option, "group" | "kinds" | "rules">;

function inside({ properties = {}, order = [] }: JsonSchema, prefix: string, shared: Shared): Option[] {
  return order.flatMap((key) => flatten(properties[key], prefix + key, shared));
}

function flatten(node: JsonSchema, path: string, shared: Shared): Option[] {
  const variants = node.oneOf ?? node.anyOf?.[0].oneOf ?? [];
  if (variants[0]?.properties) return rules(node, variants, path, shared);
  const choices = node.enum?.flatMap((name) => (name ? { name, help: "" } : [])) ?? variants.map(choiceOf);
  const types = [node.type ?? node.format ?? []].flat();
  const option: Option = {
    ...node,
    ...shared,
    path,
    key: path.slice(path.lastIndexOf(".") + 1),
    type: choices.length > 0 ? "choice" : types[0],
    isOptional: node.default === undefined,
    help: oneLine(node.description),
    choices,
  };
  return [option, ...inside(node, `${path}.`, shared)];
}

/** The name, then each parameter once, however many rules take it. */
function rules(node: JsonSchema, variants: JsonSchema[], path: string, shared: Shared): Option[] {
  const oneOf = variants.map((variant) => ({ ...variant, properties: undefined, const: nameOf(variant) }));
  const name = { description: node.description, default: (node.default as { name: string }).name, oneOf };
  const parameters = new Map<string, Option>();
  for (const variant of variants) {
    for (const parameter of inside(variant, `${path}.`, shared)) {
      const known = parameters.get(parameter.key);
      parameters.set(parameter.key, { ...(known ?? parameter), rules: [...(known?.rules ?? []), nameOf(variant)] });
    }
  }
  return [...flatten(name, `${path}.name`, shared), ...parameters.values()];
}

function nameOf(rule: JsonSchema): string {
  return rule.properties?.name.const ?? "";
}

function choiceOf({ const: name = "", description, title, purpose, when }: JsonSchema): Choice {
  return { name, help: oneLine(description), caption: title, purpose, when };
}

function oneLine(text = ""): string {
  return text.replace(/\s+/g, " ");
}

/** Whether a number is within an option's bounds. */
export function admits(option: Option, value: number): boolean {
  const { minimum = -Infinity, maximum = Infinity, exclusiveMinimum = -Infinity, exclusiveMaximum = Infinity } = option;
  const isWithin = value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum;
  return isWithin && (!isWhole(option) || Number.isInteger(value));
}

export function isWhole({ type, items }: Option): boolean {
  return (items?.type ?? type) === "integer" || type === "cells-or-auto";
}
