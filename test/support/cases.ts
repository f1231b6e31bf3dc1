/** The cases under fixtures/<rule>/<case>, and running the tool on them in memory. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { fix, lint, rules, type Config, type LintResult } from "../../src/index.js";

export type Texts = Record<string, string>;

const root = fileURLToPath(new URL("../../fixtures", import.meta.url));
const cwd = resolve("/project");

function foldersIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);
}

export function rulesWithCases(): string[] {
  // The scenarios are for the real runtimes, and belong to no rule.
  return foldersIn(root).filter((name) => name !== "scenarios");
}

export function casesOf(rule: string): { name: string; folder: string }[] {
  return foldersIn(join(root, rule)).map((name) => ({ name, folder: join(root, rule, name) }));
}

function nameWithin(folder: string, path: string): string {
  return relative(folder, path).split(sep).join("/");
}

export function readTexts(folder: string): Texts {
  if (!existsSync(folder)) return {};
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [nameWithin(folder, path), readFileSync(path, "utf8")]));
}

export function writeTexts(folder: string, texts: Texts): void {
  rmSync(folder, { recursive: true, force: true });
  for (const [name, text] of Object.entries(texts)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

export function mapTexts(texts: Texts, change: (text: string, name: string) => string): Texts {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, change(text, name)]));
}

/** Runs with the default rules, and with those named even if they are off. A case's own configuration file prevails. */
export function toolWith(names: readonly string[]) {
  const off = rules.filter(({ name, severity }) => severity === "off" && names.includes(name));
  const config: Config = { rules: Object.fromEntries(off.map(({ name }) => [name, "warning"])) };
  const optionsFor = (files: Texts) => ({
    cwd,
    files,
    config: "cadence-migrate.config.json" in files ? undefined : config,
  });
  const findingsOf = ({ files, problems }: LintResult) => {
    expect(problems.filter(({ kind }) => kind !== "note")).toEqual([]);
    return files.flatMap(({ path, findings }) => findings.map((it) => ({ ...it, file: nameWithin(cwd, path) })));
  };
  return {
    lint: async (files: Texts) => findingsOf(await lint(optionsFor(files))),
    fix: async (files: Texts, unsafe: boolean) => {
      const result = await fix({ ...optionsFor(files), unsafe, write: false });
      const outputs = new Map(result.files.map(({ path, output }) => [nameWithin(cwd, path), output]));
      const texts = mapTexts(files, (text, name) => outputs.get(name) ?? text);
      return { texts, left: findingsOf(result), applied: result.applied };
    },
  };
}
