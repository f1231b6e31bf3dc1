/** Runs every rule on a project in memory, and fails on a hang or a failure of ours. */
import assert from "node:assert/strict";
import { relative, resolve, sep } from "node:path";
import { createContext, Script } from "node:vm";
import { rules } from "../../rules/index.js";
import { Engine } from "../../src/engine/engine.js";
import type { Job } from "../../src/engine/job.js";
import type { Finding, LintOutcome } from "../../src/engine/results.js";

export type Texts = Record<string, string>;

const HANG_SECONDS = 60;
const root = resolve("/project");
const settings = {
  severities: new Map(rules.map(({ name, severity }) => [name, severity === "off" ? "warning" : severity] as const)),
  unfixable: new Set<string>(),
};
const watchdog = { script: new Script("work()"), context: createContext() };

function run<Outcome extends LintOutcome>(texts: Texts, work: (engine: Engine, job: Job) => Outcome): Outcome {
  const documents = Object.entries(texts).map(([name, text]) => ({ path: resolve(root, name), text }));
  const job = {
    documents,
    targets: new Set(documents.map(({ path }) => path)),
    flowConfigs: [],
    settings: () => settings,
  };
  watchdog.context.work = (): Outcome => work(new Engine(rules), job);
  const outcome = watchdog.script.runInContext(watchdog.context, { timeout: HANG_SECONDS * 1000 }) as Outcome;
  assert.ok(outcome.failures.length === 0, outcome.failures[0]?.message);
  return outcome;
}

/** With the names of the texts for paths. */
function findingsOf({ findings }: LintOutcome): Finding[] {
  return [...findings.values()].flat().map((it) => ({ ...it, path: relative(root, it.path).split(sep).join("/") }));
}

export function lint(texts: Texts): Finding[] {
  return findingsOf(run(texts, (engine, job) => engine.lint(job)));
}

export function fix(texts: Texts, unsafe: boolean): { texts: Texts; left: Finding[] } {
  const outcome = run(texts, (engine, job) => engine.fix(job, { unsafe }));
  return {
    texts: mapTexts(texts, (text, name) => outcome.outputs.get(resolve(root, name)) ?? text),
    left: findingsOf(outcome),
  };
}

export function mapTexts(texts: Texts, change: (text: string, name: string) => string): Texts {
  return Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, change(text, name)]));
}
