import type { RuleInfo } from "../engine/rule.js";
import { LEVELS, PRESETS, type Config } from "./config.js";

/** The JSON schema of the configuration file. */
export function configSchema(rules: readonly RuleInfo[]): object {
  const settings: Record<keyof Config, object> = {
    preset: {
      description:
        "The rules to start from. strict adds the advice rules and style the style rules, as warnings. A list combines them.",
      anyOf: [{ enum: PRESETS }, { type: "array", items: { enum: PRESETS } }],
      default: "recommended",
    },
    rules: {
      description: "Severities by rule name, over those of the preset.",
      type: "object",
      properties: Object.fromEntries(
        rules.map(({ name, summary, severity }) => [name, { description: summary, enum: LEVELS, default: severity }]),
      ),
      additionalProperties: false,
    },
    unfixable: {
      description: "Rules that are reported but never fixed.",
      type: "array",
      items: { enum: rules.map(({ name }) => name) },
    },
    ignores: {
      description: "Files that are never reported or changed, in the syntax of .gitignore, relative to this file.",
      type: "array",
      items: { type: "string" },
    },
    embedded: {
      description: "Whether Cadence inside other files, and JSON-Cadence, is covered.",
      type: "boolean",
      default: true,
    },
  };
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "cadence-migrate configuration",
    type: "object",
    properties: { $schema: { type: "string" }, ...settings },
    additionalProperties: false,
  };
}
