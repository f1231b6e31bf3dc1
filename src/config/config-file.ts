import { findNodeAtLocation, parseTree, type JSONPath } from "jsonc-parser";
import { FileError } from "../project/errors.js";
import { isObject, parseJsonObject } from "../project/json.js";
import { LineMap } from "../project/line-map.js";
import type { Document } from "../project/source.js";
import { didYouMean } from "../project/suggest.js";
import { LEVELS, PRESETS, SETTING_NAMES, type Config } from "./config.js";

/** Reads a configuration file. Throws a FileError at the first mistake. */
export function parseConfig(document: Document, ruleNames: readonly string[]): Config {
  return checkConfig(parseJsonObject(document), ruleNames, (at, message) => {
    const tree = parseTree(document.text, [], { allowTrailingComma: true });
    const node = tree && findNodeAtLocation(tree, at);
    const offset = (node?.parent?.type === "property" ? node.parent : node)?.offset ?? 0;
    const { line, column } = new LineMap(document.text).positionAt(offset);
    return new FileError(document.path, message, line, column);
  });
}

export function checkConfig(
  config: object,
  ruleNames: readonly string[],
  mistake: (at: JSONPath, message: string) => Error,
): Config {
  const oneOf = (at: JSONPath, value: unknown, allowed: readonly string[]): void => {
    if (typeof value === "string" && allowed.includes(value)) return;
    const choices = allowed.map((choice) => `"${choice}"`).join(" or ");
    const hint = typeof value === "string" ? didYouMean(value, allowed) : "";
    throw mistake(at, `"${at.at(-1)}" must be ${choices}.${hint}`);
  };
  const rule = (at: JSONPath, name: string): void => {
    if (!ruleNames.includes(name)) throw mistake(at, `There is no rule "${name}".${didYouMean(name, ruleNames)}`);
  };
  const strings = (key: string, value: unknown): readonly string[] => {
    if (Array.isArray(value) && value.every((item) => typeof item === "string")) return value;
    throw mistake([key], `"${key}" must be a list of strings.`);
  };

  for (const [key, value] of Object.entries<unknown>({ ...config })) {
    if (key === "$schema" || value === undefined) continue;
    if (key === "preset") {
      oneOf([key], value, PRESETS);
    } else if (key === "rules") {
      if (!isObject(value)) throw mistake([key], '"rules" must be an object, such as { "pub-priv": "warning" }.');
      for (const [name, level] of Object.entries(value)) {
        rule([key, name], name);
        oneOf([key, name], level, LEVELS);
      }
    } else if (key === "unfixable") {
      strings(key, value).forEach((name, index) => rule([key, index], name));
    } else if (key === "ignores") {
      strings(key, value);
    } else if (key === "embedded") {
      if (typeof value !== "boolean") throw mistake([key], '"embedded" must be true or false.');
    } else {
      const hint = didYouMean(key, SETTING_NAMES) || ` The settings are ${SETTING_NAMES.join(", ")}.`;
      throw mistake([key], `There is no setting "${key}".${hint}`);
    }
  }
  return config;
}
