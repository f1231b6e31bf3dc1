/** Runs the engine on a project in memory, without the API's discovery and configuration. */
import { relative, resolve, sep } from "node:path";
import { Engine } from "../../src/engine/engine.js";
import type { Job } from "../../src/engine/job.js";
import { applyEdits } from "../../src/engine/render.js";
import type { LintOutcome, Severity, TextEdit } from "../../src/engine/results.js";
import type { Rule } from "../../src/engine/rule.js";
import { mapTexts, type Texts } from "./cases.js";

const root = resolve("/project");

export const pathOf = (name: string) => resolve(root, name);
export const nameOf = (path: string) => relative(root, path).split(sep).join("/");
export const documentsOf = (texts: Texts) =>
  Object.entries(texts).map(([name, text]) => ({ path: pathOf(name), text }));

export interface Options {
  /** The files that the user names. All by default. */
  readonly named?: readonly string[];
  /** The files that an editor's quick fix may reach. */
  readonly editable?: readonly string[];
  readonly select?: readonly string[];
  readonly unfixable?: readonly string[];
  readonly unsafe?: boolean;
}

export function engineWith(rules: readonly Rule[]) {
  const jobOf = (texts: Texts, { named = Object.keys(texts), editable, select, unfixable }: Options): Job => {
    const severities = new Map<string, Severity>();
    for (const { name, severity } of rules)
      if (severity !== "off" && (select?.includes(name) ?? true)) severities.set(name, severity);
    return {
      documents: documentsOf(texts),
      targets: new Set(named.map(pathOf)),
      ...(editable && { editable: new Set(editable.map(pathOf)) }),
      flowConfigs: [],
      settings: () => ({ severities, unfixable: new Set(unfixable) }),
    };
  };
  const summary = ({ findings, failures }: LintOutcome) => ({
    findings: [...findings.values()].flat(),
    failures: failures.map(({ path, message }) => `${nameOf(path)}: ${message}`),
  });
  return {
    lint: (texts: Texts, options: Options = {}) => summary(new Engine(rules).lint(jobOf(texts, options))),
    fix: (texts: Texts, options: Options = {}) => {
      const outcome = new Engine(rules).fix(jobOf(texts, options), { unsafe: options.unsafe ?? false });
      return {
        ...summary(outcome),
        texts: mapTexts(texts, (text, name) => outcome.outputs.get(pathOf(name)) ?? text),
        applied: outcome.applied,
        writeOrder: outcome.writeOrder.map(nameOf),
      };
    },
  };
}

export function withEdits(texts: Texts, edits: readonly TextEdit[]): Texts {
  return mapTexts(texts, (text, name) =>
    applyEdits(
      text,
      edits.filter(({ path }) => path === pathOf(name)),
    ),
  );
}
