import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { DiagnosticSeverity, Range, type Diagnostic } from "vscode-languageserver";
import type { Finding } from "../engine/results.js";
import { FLOW_CONFIG_NAME } from "../project/paths.js";
import type { Checked } from "./live-project.js";
import { INTERRUPTED } from "./snapshot.js";

export const SOURCE = "cadence-migrate";

/** `rulePages` is the folder of the manual's pages, which is installed with the server. */
export function diagnosticsOf(checked: Checked, rulePages: string): Diagnostic[] {
  const { snapshot, findings, failures } = checked;
  const brokenFlowConfigs = snapshot.project.errors.filter(({ path }) => basename(path) === FLOW_CONFIG_NAME);
  const problems = [
    ...(snapshot.isInterrupted ? [INTERRUPTED] : []),
    ...brokenFlowConfigs.map(({ path, line, message }) => `${path}${line ? `:${line}` : ""}: ${message}`),
    ...failures.map(({ message }) => message),
  ];
  return [...problems.map(fileProblem), ...findings.map((finding) => diagnosticOf(checked, finding, rulePages))];
}

export function diagnosticOf({ text, snapshot }: Checked, finding: Finding, rulePages: string): Diagnostic {
  const related = finding.related.flatMap((place) => {
    const other = snapshot.textOf(place.path);
    return other ? [{ location: { uri: other.uri, range: other.rangeOf(place) }, message: place.message }] : [];
  });
  return {
    range: text.rangeOf(finding),
    severity: finding.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    source: SOURCE,
    code: finding.rule,
    codeDescription: { href: pageOf(rulePages, finding.rule) },
    message: finding.message,
    ...(related.length > 0 && { relatedInformation: related }),
  };
}

/** What keeps a file from being checked in full. It must not look clean. */
export function fileProblem(message: string): Diagnostic {
  return { range: Range.create(0, 0, 0, 0), severity: DiagnosticSeverity.Error, source: SOURCE, message };
}

const pages = new Map<string, string>();

function pageOf(rulePages: string, rule: string): string {
  let href = pages.get(rule);
  if (href === undefined) pages.set(rule, (href = pathToFileURL(join(rulePages, `${rule}.md`)).href));
  return href;
}
