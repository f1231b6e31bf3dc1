/** Sees to the files around the Cadence, flow.json and host code, once the engine is done with the Cadence itself. */
import { basename } from "node:path";
import { rules } from "../../rules/index.js";
import type { Job } from "../engine/job.js";
import type { ProjectFiles } from "../engine/project-context.js";
import { ProjectPass, withTexts, type ProjectOutcome } from "../engine/project-pass.js";
import type { Finding, FixOutcome, LintOutcome } from "../engine/results.js";
import { FlowFile } from "../project/flow-file.js";
import { importsOf } from "../project/import-list.js";
import { stringOf } from "../project/json-edits.js";
import type { Project } from "../project/load.js";
import type { Document } from "../project/source.js";
import type { Dependency } from "../report/result.js";
import { oldStandardIn } from "../semantics/standard-copies.js";
import { planDependencies } from "./dependencies.js";

export interface WholeOutcome extends FixOutcome {
  readonly dependencies: readonly Dependency[];
  readonly unusedCopies: readonly string[];
}

export function lintSurroundings(project: Project, job: Job, outcome: LintOutcome): LintOutcome {
  const files = { ...filesOf(project, new Map()), awaitsFixes: (path: string) => job.targets.has(path) };
  return joined(outcome, passOver(project, job, files).finish());
}

/** The outcome with the new text of each flow.json among its outputs, to be written first. */
export function fixSurroundings(project: Project, job: Job, outcome: FixOutcome, unsafe: boolean): WholeOutcome {
  const planned = planDependencies(project, outcome, (path) => project.surroundings.targets.has(path));
  const before = filesOf(project, outcome.outputs);
  const flowFiles = withTexts(before.flowFiles, new Map(planned.changes.map(({ file, text }) => [file.path, text])));
  const around = passOver(project, job, { ...before, flowFiles })
    .fix(unsafe)
    .finish();
  const changed = around.project.flowFiles.filter(({ text }, i) => text !== before.flowFiles[i]?.text);
  return {
    ...joined(outcome, around),
    outputs: new Map([...outcome.outputs, ...changed.map(({ path, text }) => [path, text] as const)]),
    writeOrder: [...changed.map(({ path }) => path), ...outcome.writeOrder],
    applied: outcome.applied.concat(around.applied),
    notices: outcome.notices.concat(around.notices),
    dependencies: [...planned.dependencies, ...around.project.flowFiles.flatMap((it, i) => gains(flowFiles[i], it))],
    unusedCopies: unusedCopiesIn(around.project).filter((path) => job.targets.has(path)),
  };
}

function passOver({ surroundings }: Project, { settings }: Job, project: ProjectFiles): ProjectPass {
  return new ProjectPass(rules, { project, settings, isTarget: (path) => surroundings.targets.has(path) });
}

function filesOf(project: Project, outputs: ReadonlyMap<string, string>): ProjectFiles {
  const { flowFiles, hostCode, locate } = project.surroundings;
  const current = new Map(Array.from(outputs, ([path, text]): [string, Document] => [path, { path, text }]));
  const all = [...project.documents];
  const bases = new Map<string | undefined, FlowFile>();
  for (const { file, base } of flowFiles) bases.set(file.path, new FlowFile(file, bases.get(base)));
  return {
    documents: new Map(all.map(([path, document]) => [path, current.get(path) ?? document])),
    originals: new Map(all.filter(([path]) => outputs.has(path))),
    flowFiles: [...bases.values()],
    hostCode: hostCode.map((document) => current.get(document.path) ?? document),
    awaitsFixes: () => false,
    locate,
  };
}

function joined<Outcome extends LintOutcome>(outcome: Outcome, around: ProjectOutcome): Outcome {
  const findings = new Map(outcome.findings);
  for (const [path, added] of around.findings) {
    const all: Finding[] = [...(findings.get(path) ?? []), ...added];
    findings.set(
      path,
      all.sort((a, b) => a.start - b.start || a.end - b.end),
    );
  }
  return { ...outcome, findings, failures: [...outcome.failures, ...around.failures] };
}

function gains(before: FlowFile | undefined, { path, entries }: FlowFile): Dependency[] {
  const had = new Set(before?.entries.filter(({ section }) => section === "dependencies").map(({ name }) => name));
  return entries
    .filter(({ section, name }) => section === "dependencies" && !had.has(name))
    .map(({ name, sourceNode }) => ({ path, contract: name, source: stringOf(sourceNode) ?? "", added: true }));
}

/** The old copies that no flow.json lists, no host code names and no file imports, but for other such copies. */
function unusedCopiesIn({ documents, originals, flowFiles, hostCode, locate }: ProjectFiles): string[] {
  // No fix changes a copy.
  const copies = [...documents.values()].filter((it) => !originals.has(it.path) && oldStandardIn(it));
  if (copies.length === 0) return [];
  const stems = copies.map(({ path }) => basename(path, ".cdc").replace(/\W/g, "."));
  const mayImport = new RegExp(`/(?:${stems.join("|")})"|\\.cdc"`);
  const importedBy = (it: Document): (string | undefined)[] =>
    mayImport.test(it.text) ? importsOf(it).map(({ path }) => path) : [];
  const isNamed = ({ path }: Document): boolean =>
    hostCode.some(({ text }) => ["/", '"', "'", "`"].some((before) => text.includes(before + basename(path))));
  const used = new Set([
    ...flowFiles.flatMap(({ entries }) => entries.map(({ source }) => locate(source ?? ""))),
    ...copies.filter(isNamed).map(({ path }) => path),
    ...[...documents.values()].filter((it) => !copies.includes(it)).flatMap(importedBy),
  ]);
  // Iteration takes in the paths that it adds.
  for (const path of used) {
    const copy = copies.find((it) => it.path === path);
    for (const imported of copy ? importedBy(copy) : []) used.add(imported);
  }
  return copies.map(({ path }) => path).filter((path) => !used.has(path));
}
