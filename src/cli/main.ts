#!/usr/bin/env node
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { rules } from "../../rules/index.js";
import { Engine } from "../engine/engine.js";
import type { Severity } from "../engine/results.js";
import { parseFlowConfig } from "../project/flow-config.js";
import { isCadencePath } from "../project/sources.js";

const args = process.argv.slice(2);
const files = args
  .filter((arg) => !arg.startsWith("--") && arg !== "json")
  .flatMap((arg) =>
    statSync(arg).isDirectory()
      ? readdirSync(arg, { recursive: true, encoding: "utf8" }).map((name) => resolve(arg, name))
      : [resolve(arg)],
  )
  .filter((path) => statSync(path).isFile());
const documents = files.filter(isCadencePath).map((path) => ({ path, text: readFileSync(path, "utf8") }));
const severities = new Map<string, Severity>();
for (const rule of rules) if (rule.severity !== "off") severities.set(rule.name, rule.severity);
const settings = { severities, unfixable: new Set<string>() };
const job = {
  documents,
  targets: new Set(documents.map(({ path }) => path)),
  flowConfigs: files
    .filter((path) => path.endsWith("/flow.json"))
    .map((path) => parseFlowConfig({ path, text: readFileSync(path, "utf8") })),
  settings: () => settings,
};
const engine = new Engine(rules);
const fixed = args.includes("--fix") ? engine.fix(job, { unsafe: args.includes("--unsafe-fixes") }) : undefined;
const outcome = fixed ?? engine.lint(job);
for (const [path, text] of fixed?.outputs ?? []) writeFileSync(path, text);
for (const { path, message } of outcome.failures) console.error(`${path}: ${message}`);
const results = documents.map(({ path, text: original }) => {
  const text = fixed?.outputs.get(path) ?? original;
  const messages = (outcome.findings.get(path) ?? []).map(({ rule, severity, message, start }) => {
    if (severity === "error") process.exitCode = 1;
    const lines = text.slice(0, start).split("\n");
    const column = (lines.at(-1) ?? "").length + 1;
    return { ruleId: rule, severity: severity === "error" ? 2 : 1, message, line: lines.length, column };
  });
  return { filePath: path, messages };
});
console.log(JSON.stringify(results));
