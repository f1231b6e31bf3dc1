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
    access: {
      description: "What the code does not show, by the name of a type or an interface, such as Kiosk.Stall.",
      type: "object",
      additionalProperties: {
        type: "object",
        properties: {
          published: {
            description: "The interfaces of its public link; whole for a link without a restriction; never for none.",
            anyOf: [{ enum: ["whole", "never"] }, { type: "array", items: { type: "string" } }],
          },
          entitlement: {
            description:
              "The name of the entitlement: for a type that of its owner, for an interface that of its delegates.",
            type: "string",
            pattern: "^[A-Z]\\w*$",
          },
        },
        additionalProperties: false,
      },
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
