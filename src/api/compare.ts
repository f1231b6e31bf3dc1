import { rules } from "../../rules/index.js";
import { compareVersions, type ComparisonOutcome } from "../engine/comparison/comparer.js";
import { UsageError } from "../project/errors.js";
import { isCadencePath } from "../project/sources.js";
import { Locator } from "../report/locate.js";
import type { CompareResult, FileResult, Problem } from "../report/result.js";
import type { CompareOptions } from "./compare-options.js";
import { problemsOf } from "./outcome.js";
import { loadVersions, type LoadedVersion } from "./versions.js";

const MAX_NAMES_SHOWN = 8;

export async function compareProjects(options: CompareOptions): Promise<CompareResult> {
  const [before, after] = await loadVersions(options);
  const outcome = compareVersions(rules, before.job, { ...after.job, onProgress: options.onProgress });
  const locators = { old: locatorOf(before), new: locatorOf(after) };
  const files = filesOf(outcome, before, after, locators);
  const errors: Problem[] = [
    ...problemsOf("unreadable", before.project.errors).map((problem) => inOld(before, problem)),
    ...outcome.oldSyntaxErrors.map((error) => {
      const { line, column } = locators.old.range(error);
      const message = `It does not parse, so it cannot be compared. ${error.message}`;
      return inOld(before, { kind: "unreadable", path: error.path, line, column, message });
    }),
    ...problemsOf("unreadable", after.project.errors),
    ...outcome.failures.map(({ path, message }): Problem => ({ kind: "internal", path, message })),
  ];
  const hasComplaint = errors.length > 0 || files.some(({ findings }) => findings.length > 0);
  if (outcome.contracts.length === 0 && !hasComplaint && !options.allowFirst) {
    throw new UsageError(whyNothingIsCompared(outcome, before, after));
  }
  return {
    old: before.label,
    new: after.label,
    contracts: outcome.contracts,
    files,
    problems: [...problemsOf("note", after.project.remarks), ...notesOf(outcome, before, after), ...errors],
  };
}

function locatorOf({ project }: LoadedVersion): Locator {
  return new Locator((path) => project.documents.get(path)?.text);
}

function inOld({ revision }: LoadedVersion, problem: Problem): Problem {
  return { ...problem, revision, message: `In the old version: ${problem.message}` };
}

function filesOf(
  { findings, contracts }: ComparisonOutcome,
  before: LoadedVersion,
  after: LoadedVersion,
  locators: Record<"old" | "new", Locator>,
): FileResult[] {
  const compared = new Set(contracts.map(({ path }) => path));
  return [...after.project.documents.values()]
    .filter(({ path }) => compared.has(path) || findings.has(path))
    .map(({ path, text, encoding }) => {
      const located = (findings.get(path) ?? []).map((finding) => {
        const related = finding.related.map(({ isOld, ...place }) => ({
          path: place.path,
          revision: isOld ? before.revision : after.revision,
          message: place.message,
          ...locators[isOld ? "old" : "new"].range(place),
        }));
        return { ...locators.new.finding({ ...finding, related: [] }), related };
      });
      return { path, encoding, source: text, output: undefined, findings: located };
    });
}

function whyNothingIsCompared({ added, gone }: ComparisonOutcome, before: LoadedVersion, after: LoadedVersion): string {
  const lacking = gone.length === 0 ? before : added.length === 0 ? after : undefined;
  if (!lacking) {
    return `No contract has the same name in both versions: ${before.label} has ${listed(gone)}, and ${after.label} has ${listed(added)}.`;
  }
  const hasCadence = [...lacking.project.targets].some(isCadencePath);
  const cause = hasCadence ? "none of its .cdc files declares one" : "it has no .cdc file that is not ignored";
  return `There is no contract in ${lacking.label}: ${cause}.`;
}

function notesOf(
  { contracts, added, gone, unmigrated }: ComparisonOutcome,
  before: LoadedVersion,
  after: LoadedVersion,
): Problem[] {
  const anew = contracts.filter(({ update }) => update === "deploy-anew").map(({ name }) => name);
  const notes: [readonly string[], string][] = [
    [anew, `must be deployed anew: Flow cannot update the code from before 1.0 in ${before.label}.`],
    [unmigrated, `could not be compared for access: still from before 1.0 in ${after.label}.`],
    [added, `could not be compared: not in ${before.label}.`],
    [gone, `could not be compared: not in ${after.label}. What is deployed stays on the chain.`],
  ];
  return notes
    .filter(([names]) => names.length > 0)
    .map(([names, text]) => ({ kind: "note", path: after.root, message: `${listed(names)} ${text}` }));
}

function listed(names: readonly string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((name) => `\`${name}\``);
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}
