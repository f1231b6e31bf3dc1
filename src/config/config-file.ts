import { Validator } from "@cfworker/json-schema";
import { findNodeAtLocation, parseTree, type JSONPath } from "jsonc-parser";
import type { RuleInfo } from "../engine/rule.js";
import { FileError } from "../project/errors.js";
import { parseJsonObject } from "../project/json.js";
import { LineMap } from "../project/line-map.js";
import type { Document } from "../project/source.js";
import { didYouMean } from "../project/suggest.js";
import { LEVELS, PRESETS, SETTING_NAMES, type Config } from "./config.js";
import { configSchema } from "./schema.js";

/** Reads a configuration file. Throws a FileError at the first mistake. */
export function parseConfig(document: Document, rules: readonly RuleInfo[]): Config {
  return checkConfig(parseJsonObject(document), rules, (at, message) => {
    const tree = parseTree(document.text, [], { allowTrailingComma: true });
    const node = tree && findNodeAtLocation(tree, at);
    const offset = (node?.parent?.type === "property" ? node.parent : node)?.offset ?? 0;
    const { line, column } = new LineMap(document.text).positionAt(offset);
    return new FileError(document.path, message, line, column);
  });
}

/** The schema decides what is allowed. Its validator interprets it, so there is nothing to compile at start-up. */
export function checkConfig(
  config: object,
  rules: readonly RuleInfo[],
  mistake: (at: JSONPath, message: string) => Error,
): Config {
  // A caller of the API may give a setting as `undefined`, and `$schema` is the editor's business.
  const settings: unknown = JSON.parse(JSON.stringify({ ...config, $schema: undefined }));
  const { errors } = new Validator(configSchema(rules), "7").validate(settings);
  // Errors go from the outside in, so the last is the most exact.
  const pointer = errors.at(-1)?.instanceLocation;
  if (pointer === undefined) return config;
  const { at, value } = follow(pointer, settings);
  const ruleNames = rules.map(({ name }) => name);
  throw mistake(at, explain(at, value, ruleNames));
}

/** The place and the value that a JSON pointer such as `#/unfixable/1` names. */
function follow(pointer: string, root: unknown): { at: JSONPath; value: unknown } {
  const at: JSONPath = [];
  let value = root;
  for (const step of pointer.split("/").slice(1)) {
    const key = decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~");
    at.push(Array.isArray(value) ? Number(key) : key);
    value = (value as Record<string, unknown>)[key];
  }
  return { at, value };
}

/** Words for the value that the schema refused. */
function explain([setting, item, detail]: JSONPath, value: unknown, ruleNames: readonly string[]): string {
  const noRule = (name: string): string => `There is no rule "${name}".${didYouMean(name, ruleNames)}`;
  switch (setting) {
    case "preset":
      return `"preset" must be ${choiceOf(PRESETS)}, or a list of them.${hintFor(value, PRESETS)}`;
    case "rules":
      if (typeof item !== "string") return '"rules" must be an object, such as { "pub-priv": "warning" }.';
      return ruleNames.includes(item)
        ? `"${item}" must be ${choiceOf(LEVELS)}.${hintFor(value, LEVELS)}`
        : noRule(item);
    case "unfixable":
      return item !== undefined && typeof value === "string" ? noRule(value) : '"unfixable" must be a list of strings.';
    case "ignores":
      return '"ignores" must be a list of strings.';
    case "embedded":
      return '"embedded" must be true or false.';
    case "access":
      return explainAccess(item, detail);
    default: {
      const hint = hintFor(setting, SETTING_NAMES) || ` The settings are ${SETTING_NAMES.join(", ")}.`;
      return `There is no setting "${setting}".${hint}`;
    }
  }
}

function explainAccess(type: JSONPath[number] | undefined, detail: JSONPath[number] | undefined): string {
  if (detail === "published") return `"published" of "${type}" must be a list of interfaces, "whole" or "never".`;
  if (detail === "entitlement") return `"entitlement" of "${type}" must be a name that starts with a capital letter.`;
  if (detail !== undefined) return `"${type}" can have "published" and "entitlement", and not "${detail}".`;
  return '"access" must be an object, such as { "Kiosk.Stall": { "published": ["Kiosk.StallPublic"] } }.';
}

function choiceOf(allowed: readonly string[]): string {
  return allowed.map((choice) => `"${choice}"`).join(" or ");
}

function hintFor(value: unknown, allowed: readonly string[]): string {
  return typeof value === "string" ? didYouMean(value, allowed) : "";
}
