import { sep } from "node:path";
import { pathToFileURL } from "node:url";
import type * as sarif from "sarif";
import { isWithin, slashedRelative } from "../project/paths.js";
import type { Finding, Range, RuleDescription } from "./result.js";
import { rulePage } from "./rule-page.js";
import { groupBy, placeOf, remedyOf, reviewNotes, type View } from "./view.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "%SRCROOT%";
/** Fixes that go together each repeat the edits of all. Past this many edits, results come without fixes. */
const MAX_EDITS = 100_000;

export function* formatSarif(view: View): Iterable<string> {
  const run = JSON.stringify(runOf(view));
  yield `{"$schema":"${SCHEMA}","version":"2.1.0","runs":[${run.slice(0, -1)},"results":[`;
  let separator = "\n";
  for (const result of resultsOf(view)) {
    yield separator + JSON.stringify(result);
    separator = ",\n";
  }
  yield "]}]}\n";
}

function runOf({ result, rules, version, cwd }: View): sarif.Run {
  return {
    tool: { driver: { name: "cadence-migrate", version, semanticVersion: version, rules: rules.map(descriptorOf) } },
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(cwd.endsWith(sep) ? cwd : cwd + sep).href } },
    columnKind: "utf16CodeUnits",
    invocations: [
      {
        executionSuccessful: !result.problems.some(({ kind }) => kind === "internal" || kind === "unwritable"),
        toolExecutionNotifications: result.problems.map(({ kind, path, line, column, message }) => ({
          level: kind === "note" ? "note" : "error",
          message: messageOf(message),
          locations: [locationOf(cwd, path, { startLine: line ?? 1, startColumn: column ?? 1 })],
        })),
      },
    ],
  };
}

function descriptorOf(rule: RuleDescription): sarif.ReportingDescriptor {
  return {
    id: rule.name,
    shortDescription: { text: rule.summary },
    fullDescription: { text: rule.explanation.trim().split("\n\n", 1)[0] ?? rule.summary },
    help: { text: rule.explanation, markdown: rulePage(rule) },
    defaultConfiguration: rule.severity === "off" ? { enabled: false, level: "warning" } : { level: rule.severity },
    properties: { tags: [rule.family] },
  };
}

function* resultsOf({ result, rules, cwd }: View): Iterable<sarif.Result> {
  const indexes = new Map(rules.map(({ name }, index) => [name, index]));
  const budget = { edits: MAX_EDITS };
  for (const { path, findings } of result.files) {
    for (const finding of findings) {
      const related = finding.related.map((place, id) => {
        // A viewer would show the file as it is now.
        if (place.revision) return { id, message: messageOf(`${placeOf(cwd, place)}: ${place.message}`) };
        return { id, ...locationOf(cwd, place.path, regionOf(place)), message: messageOf(place.message) };
      });
      yield {
        ruleId: finding.rule,
        ruleIndex: indexes.get(finding.rule),
        level: finding.severity,
        message: messageOf(finding.message),
        locations: [locationOf(cwd, path, regionOf(finding))],
        relatedLocations: related.length > 0 ? related : undefined,
        fixes: fixesOf(cwd, finding, budget),
      };
    }
  }
  for (const { kind, rule, path, line, column, message } of reviewNotes(result)) {
    yield {
      ruleId: rule,
      ruleIndex: indexes.get(rule),
      level: "note",
      message: messageOf(kind === "unsafe-fix" ? `Unsafe fix: ${message}` : message),
      locations: [locationOf(cwd, path, { startLine: line, startColumn: column })],
    };
  }
}

function fixesOf(cwd: string, finding: Finding, budget: { edits: number }): sarif.Fix[] | undefined {
  const { fix } = finding;
  if (!fix || remedyOf(finding) === "manual" || budget.edits <= 0) return undefined;
  const edits = fix.edits();
  if (edits.length === 0) return undefined;
  budget.edits -= edits.length;
  const artifactChanges = Array.from(
    groupBy(edits, ({ path }) => path),
    ([path, inFile]) => ({
      artifactLocation: artifactOf(cwd, path),
      replacements: inFile.map((edit) => ({ deletedRegion: regionOf(edit), insertedContent: { text: edit.text } })),
    }),
  );
  const description = messageOf(fix.unsafe === undefined ? fix.title : `${fix.title} (unsafe: ${fix.unsafe})`);
  return [{ description, artifactChanges, properties: { safe: fix.unsafe === undefined } }];
}

/** In a SARIF message `[text](target)` is a link, and quoted code must not become one. */
function messageOf(text: string): sarif.Message {
  return { text: text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text };
}

function locationOf(cwd: string, path: string, region: sarif.Region): sarif.Location {
  return { physicalLocation: { artifactLocation: artifactOf(cwd, path), region } };
}

function artifactOf(cwd: string, path: string): sarif.ArtifactLocation {
  if (!isWithin(cwd, path)) return { uri: pathToFileURL(path).href };
  return { uri: slashedRelative(cwd, path).split("/").map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

function regionOf({ line, column, endLine, endColumn }: Range): sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}
