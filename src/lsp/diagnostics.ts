import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { DiagnosticSeverity, Range, type Diagnostic } from "vscode-languageserver";
import type { DraftFinding } from "../engine/drafts/drafter.js";
import type { FileError } from "../project/errors.js";
import { FLOW_CONFIG_NAME } from "../project/paths.js";
import type { Reported } from "./answers.js";
import { INTERRUPTED } from "./snapshot.js";

export const SOURCE = "cadence-migrate";

/** `rulePages` is the folder of the manual's pages, which is installed with the server. */
export function diagnosticsOf(reported: Reported, rulePages: string): Diagnostic[] {
  const { snapshot } = reported;
  const brokenFlowConfigs = snapshot.project.errors.filter(({ path }) => basename(path) === FLOW_CONFIG_NAME);
  const problems = [...(snapshot.isInterrupted ? [INTERRUPTED] : []), ...brokenFlowConfigs.map(placed)];
  return [...problems.map(fileProblem), ...ownDiagnosticsOf(reported, rulePages)];
}

/** Without the project's problems, which only the open files repeat. */
export function ownDiagnosticsOf(reported: Reported, rulePages: string): Diagnostic[] {
  return [
    ...reported.failures.map(({ message }) => fileProblem(message)),
    ...reported.findings.map((finding) => diagnosticOf(reported, finding, rulePages)),
  ];
}

export function placed({ path, line, message }: FileError): string {
  return `${path}${line ? `:${line}` : ""}: ${message}`;
}

export function diagnosticOf({ text, snapshot }: Reported, finding: DraftFinding, rulePages: string): Diagnostic {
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
