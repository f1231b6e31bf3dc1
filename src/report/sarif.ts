import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as sarif from "sarif";
import { checkoutOf } from "../project/checkout.js";
import { isWithin, slashedRelative } from "../project/paths.js";
import { findingsByPriority, type PlacedFinding } from "./priority.js";
import type { Finding, Range, RuleDescription } from "./result.js";
import { rulePage } from "./rule-page.js";
import { counted, groupBy, placeOf, remedyOf, reviewNotes, type ReviewNote, type View } from "./view.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "%SRCROOT%";
/** Fixes that go together each repeat the edits of all. Past this many edits, results come without fixes. */
const MAX_EDITS = 100_000;
/** GitHub's code scanning refuses a run with more results, or a result with more than 1,000 locations. */
const MAX_RESULTS = 25_000;
const MAX_RELATED = 999;

export function* formatSarif(view: View): Iterable<string> {
  const root = checkoutOf(view.cwd);
  const notes = reviewNotes(view.result);
  const findings = findingsByPriority(view.result);
  const run = JSON.stringify(runOf(view, root, notes.length + findings.length));
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[${run.slice(0, -1)},"results":[`;
  let separator = "\n";
  // What a later run can find again gives way first, if a fix would mend it.
  const manual = findings.filter(({ finding }) => remedyOf(finding) === "manual").length;
  const keptNotes = notes.slice(0, Math.max(0, MAX_RESULTS - manual));
  for (const result of resultsOf(view, root, findings.slice(0, MAX_RESULTS - keptNotes.length), keptNotes)) {
    yield separator + JSON.stringify(result);
    separator = ",\n";
  }
  yield "]}]}\n";
}

function runOf({ result, rules, version }: View, root: string, total: number): sarif.Run {
  const notifications = result.problems.map(({ kind, path, line, column, message }): sarif.Notification => ({
    level: kind === "note" ? "note" : "error",
    message: messageOf(message),
    locations: [locationOf(root, path, { startLine: line ?? 1, startColumn: column ?? 1 })],
  }));
  if (total > MAX_RESULTS) {
    const text = `${counted(total - MAX_RESULTS, "result")} of ${total} are left out, to stay within what code scanning takes. What needs a person comes first.`;
    notifications.push({ level: "warning", message: messageOf(text) });
  }
  return {
    tool: { driver: { name: "cadence-migrate", version, semanticVersion: version, rules: rules.map(descriptorOf) } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(root.endsWith(sep) ? root : root + sep).href } },
    columnKind: "utf16CodeUnits",
    invocations: [
      {
        executionSuccessful: !result.problems.some(({ kind }) => kind === "internal" || kind === "unwritable"),
        toolExecutionNotifications: notifications,
      },
    ],
  };
}

function descriptorOf(rule: RuleDescription): sarif.ReportingDescriptor {
  return {
    id: rule.name,
    shortDescription: { text: withDoubledBraces(rule.summary) },
    fullDescription: { text: withDoubledBraces(rule.explanation.trim().split("\n\n", 1)[0] ?? rule.summary) },
    help: { text: rule.explanation, markdown: rulePage(rule) },
    defaultConfiguration: rule.severity === "off" ? { enabled: false, level: "warning" } : { level: rule.severity },
    properties: { tags: [rule.family] },
  };
}

function* resultsOf(
  { rules }: View,
  root: string,
  findings: readonly PlacedFinding[],
  notes: readonly ReviewNote[],
): Iterable<sarif.Result> {
  const indexes = new Map(rules.map(({ name }, index) => [name, index]));
  const budget = { edits: MAX_EDITS };
  for (const { path, finding } of findings) {
    const related = finding.related.slice(0, MAX_RELATED).map((place, id) => {
      // A viewer would show the file as it is now.
      if (place.revision) return { id, message: messageOf(`${placeOf(root, place)}: ${place.message}`) };
      return { id, ...locationOf(root, place.path, regionOf(place)), message: messageOf(place.message) };
    });
    yield {
      ruleId: finding.rule,
      ruleIndex: indexes.get(finding.rule),
      level: finding.severity,
      message: messageOf(finding.message),
      locations: [locationOf(root, path, regionOf(finding))],
      relatedLocations: related.length > 0 ? related : undefined,
      fixes: fixesOf(root, finding, budget),
    };
  }
  for (const { kind, rule, path, line, column, message } of notes) {
    yield {
      ruleId: rule,
      ruleIndex: indexes.get(rule),
      level: "note",
      message: messageOf(kind === "unsafe-fix" ? `Unsafe fix: ${message}` : message),
      locations: [locationOf(root, path, { startLine: line, startColumn: column })],
    };
  }
}

function fixesOf(root: string, finding: Finding, budget: { edits: number }): sarif.Fix[] | undefined {
  const { fix } = finding;
  if (!fix || remedyOf(finding) === "manual" || budget.edits <= 0) return undefined;
  const edits = fix.edits();
  if (edits.length === 0) return undefined;
  budget.edits -= edits.length;
  const artifactChanges = Array.from(
    groupBy(edits, ({ path }) => path),
    ([path, inFile]) => ({
      artifactLocation: artifactOf(root, path),
      replacements: inFile.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
    }),
  );
  const description = messageOf(fix.unsafe === undefined ? fix.title : `${fix.title} (unsafe: ${fix.unsafe})`);
  return [{ description, artifactChanges, properties: { safe: fix.unsafe === undefined } }];
}

/** In a SARIF message `[text](target)` is a link, and quoted code must not become one. */
function messageOf(text: string): sarif.Message {
  return { text: withDoubledBraces(text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text) };
}

/** A single brace would start a placeholder, as in `{0}`. */
function withDoubledBraces(text: string): string {
  return text.replace(/[{}]/g, "$&$&");
}

function locationOf(root: string, path: string, region: sarif.Region): sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(root, path), region } };
}

function artifactOf(root: string, path: string): sarif.ArtifactLocation {
  if (!isWithin(root, path)) return { uri: pathToFileURL(path).href };
  return { uri: slashedRelative(root, path).split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

function regionOf({ line, column, endLine, endColumn }: Range): sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
