import { slashedRelative } from "../project/paths.js";
import { printable, reviewNotes, type View } from "./view.js";

/** Workflow commands, which GitHub Actions shows as annotations. */
export function* formatGithub({ result, cwd }: View): Iterable<string> {
  // Annotations are placed from the top of the checkout, wherever the step runs.
  const top = process.env.GITHUB_WORKSPACE ?? cwd;
  for (const { kind, path, line, column, message } of result.problems) {
    if (kind === "note") continue;
    yield command("error", { title: "cadence-migrate", file: slashedRelative(top, path), line, col: column }, message);
  }
  for (const { path, findings } of result.files) {
    const file = slashedRelative(top, path);
    for (const finding of findings) {
      const { rule, severity, line, column, endLine, endColumn } = finding;
      // GitHub refuses columns on an annotation of several lines.
      const columns = line === endLine ? { col: column, endColumn } : {};
      const properties = { title: `cadence-migrate (${rule})`, file, line, endLine, ...columns };
      yield command(severity, properties, finding.message);
    }
  }
  for (const { kind, rule, path, line, column, message } of reviewNotes(result)) {
    const properties = { title: `cadence-migrate (${rule})`, file: slashedRelative(top, path), line, col: column };
    yield command("notice", properties, kind === "unsafe-fix" ? `Unsafe fix: ${message}` : message);
  }
}

function command(name: string, properties: Record<string, string | number | undefined>, message: string): string {
  const written = Object.entries(properties)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}=${escape(String(value), /[%\r\n:,]/g)}`);
  return `::${name} ${written.join(",")}::${escape(message, /[%\r\n]/g)}\n`;
}

function escape(text: string, special: RegExp): string {
  return printable(text.replace(special, encodeURIComponent));
}
