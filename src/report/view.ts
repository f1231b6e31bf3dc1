import { displayPath } from "../project/paths.js";
import type { Dependency, Finding, FixResult, LintResult, RuleDescription } from "./result.js";

/** A result, and what a format needs to know to present it. */
export interface View {
  readonly result: LintResult | FixResult;
  readonly cwd: string;
  readonly version: string;
  readonly rules: readonly RuleDescription[];
  /** The fixes were worked out, but not written. */
  readonly isPreview: boolean;
}

export type Remedy = "safe" | "unsafe" | "manual";

export function isFixResult(result: LintResult | FixResult): result is FixResult {
  return "applied" in result;
}

export function remedyOf({ fix }: Finding): Remedy {
  if (!fix || fix.blocked !== undefined) return "manual";
  return fix.unsafe === undefined ? "safe" : "unsafe";
}

/** A warning about behaviour that the fixed code no longer shows. */
export interface ReviewNote {
  readonly kind: "unsafe-fix" | "notice" | "empty-function";
  readonly losesCheck?: boolean | undefined;
  readonly rule: string;
  readonly message: string;
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

/** What no later run can find again, so that every format must carry it. Lost checks come first. */
export function reviewNotes(result: LintResult | FixResult): ReviewNote[] {
  if (!isFixResult(result)) return [];
  const notes: ReviewNote[] = [];
  for (const { rule, unsafe, losesCheck, emptyFunction, path, line, column } of result.applied) {
    if (unsafe !== undefined) notes.push({ kind: "unsafe-fix", rule, losesCheck, message: unsafe, path, line, column });
    if (emptyFunction !== undefined) {
      const message = `\`${emptyFunction}\` was added empty: fill it in, if wallets and markets should get an answer.`;
      notes.push({ kind: "empty-function", rule, message, path, line, column });
    }
  }
  for (const { rule, message, path, line, column } of result.notices) {
    notes.push({ kind: "notice", rule, message, path, line, column });
  }
  return notes.sort((a, b) => Number(b.losesCheck ?? false) - Number(a.losesCheck ?? false));
}

export function describeDependency({ path, contract, source, added }: Dependency, view: View): string {
  const file = displayPath(view.cwd, path);
  if (!added) return `${file} needs ${contract}. Run \`flow dependencies install ${source}\` beside it.`;
  return view.isPreview
    ? `${contract} would be added to the dependencies in ${file}.`
    : `${contract} was added to the dependencies in ${file}. Run \`flow dependencies install\` to fetch it.`;
}

interface Position {
  readonly path: string;
  readonly revision?: string | undefined;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export function placeOf(cwd: string, { revision, path, line, column }: Position): string {
  return [revision, displayPath(cwd, path), line, column].filter((part) => part !== undefined).join(":");
}

/** `1 file`, `1,200 files`. */
export function counted(count: number, singular: string, plural = `${singular}s`): string {
  // toLocaleString would load ICU, which takes longer than checking a contract.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? singular : plural}`;
}

export function sentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

/** Shows the characters that could steer a terminal or reorder a line. Tabs and line ends stay. */
export function printable(text: string): string {
  return text.replace(
    /[^\t\n -~\u00a0-\u2029\u202f-\u2065\u206a-\uffff]/g,
    (character) => `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
}

export function oneLine(text: string): string {
  return printable(text.replace(/[\r\n\t][\r\n\t ]*/g, " "));
}

/** A file may have millions of findings, which are too many for one string. */
export function* portionsOf<Item>(items: readonly Item[]): Iterable<Item[]> {
  const size = 20_000;
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}

export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
