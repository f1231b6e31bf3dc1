import { basename } from "node:path";
import { CodeActionKind, type CodeAction, type CodeActionParams } from "vscode-languageserver";
import { rules } from "../../rules/index.js";
import { planDependencies } from "../api/dependencies.js";
import { applyEdits } from "../engine/render.js";
import type { Finding, OfferedFix, TextEdit } from "../engine/results.js";
import { counted, groupBy } from "../report/view.js";
import type { Checked } from "./answers.js";
import { Commands, FIX_ALL } from "./commands.js";
import { diagnosticOf } from "./diagnostics.js";
import { toldApart } from "./distinct-actions.js";
import { editsBetween, workspaceEditOf } from "./edits.js";
import type { Snapshot } from "./snapshot.js";
import { suppressionOf } from "./suppress.js";

/** A selection of a whole file would otherwise fill the menu with thousands of entries. */
const MAX_FINDINGS = 100;
/** About flow.json and host code, which take no suppression comments and have no fix-all. */
const PROJECT_RULES = new Set(rules.filter((rule) => "checkProject" in rule).map(({ name }) => name));
const NEVER_SUPPRESSED: readonly string[] = ["syntax-error", "unused-suppression", ...PROJECT_RULES];

export interface ActionOptions {
  readonly isVersioned: boolean;
  /** Whether the editor asks for an action's edit once it is chosen. */
  readonly resolvesEdits: boolean;
  readonly rulePages: string;
}

export function codeActionsOf(checked: Checked, params: CodeActionParams, options: ActionOptions): CodeAction[] {
  if (checked.snapshot.isInterrupted) return [];
  const { only } = params.context;
  const wants = (kind: string): boolean => !only || only.some((it) => kind === it || kind.startsWith(`${it}.`));
  const actions: CodeAction[] = [];
  if (wants(CodeActionKind.QuickFix)) {
    const findings = findingsAt(checked, params).slice(0, MAX_FINDINGS);
    actions.push(
      ...toldApart([...quickFixes(checked, findings, options), ...suppressions(checked, findings, options)]),
    );
  }
  const hasSafeFix = checked.findings.some(
    ({ fix, rule }) => fix && !fix.blocked && !fix.unsafe && !PROJECT_RULES.has(rule),
  );
  if (wants(FIX_ALL) && hasSafeFix) {
    const action = { title: "Apply all safe cadence-migrate fixes in this file", kind: FIX_ALL };
    // Editors ask at every move of the cursor, and fixing to a fixed point takes several passes.
    if (!only && options.resolvesEdits) actions.push({ ...action, data: { uri: checked.text.uri } });
    else if (checked.fixAll().outputs.size > 0) actions.push({ ...action, ...fixAllOf(checked, options) });
  }
  return actions;
}

export function fixAllOf(checked: Checked, { isVersioned }: ActionOptions): Pick<CodeAction, "edit" | "command"> {
  const { path, text, snapshot } = checked;
  const outcome = checked.fixAll();
  const edits = editsBetween(path, text.content, outcome.outputs.get(path) ?? text.content);
  const notes = [
    ...outcome.notices.map(({ line, rule, message }) => `${basename(path)}:${line}: ${message} (${rule})`),
    ...planDependencies(snapshot.project, outcome, () => false).dependencies.map(
      ({ contract, source }) => `flow.json needs ${contract}. Run \`flow dependencies install ${source}\` beside it.`,
    ),
    ...outcome.failures.map(({ message }) => message),
  ];
  return {
    edit: workspaceEditOf([{ snapshot, edits }], isVersioned),
    ...(notes.length > 0 && { command: { title: "Show notes", command: Commands.showNotes, arguments: notes } }),
  };
}

/** Those in the range, and those that the editor names: some send a whole line's with the cursor's position. */
function findingsAt({ findings, text }: Checked, { range, context }: CodeActionParams): Finding[] {
  const [from, to] = [text.offsetAt(range.start), text.offsetAt(range.end)];
  const named = new Set(context.diagnostics.map(({ code, range }) => `${code} ${text.offsetAt(range.start)}`));
  return findings.filter(({ rule, start, end }) => (start <= to && from <= end) || named.has(`${rule} ${start}`));
}

function quickFixes(checked: Checked, findings: readonly Finding[], options: ActionOptions): CodeAction[] {
  const { snapshot } = checked;
  const actions = new Map<string, CodeAction>();
  for (const finding of findings) {
    const { fix } = finding;
    if (!fix || fix.blocked !== undefined) continue;
    const own = fix.edits();
    if (own.length === 0) continue;
    const edits = [...own, ...flowConfigEdits(snapshot, own)];
    const title = titleOf(fix, new Set(edits.map(({ path }) => path).filter((path) => path !== checked.path)));
    // Several findings may share one fix, and fixes that need each other come to the same edits.
    const key = JSON.stringify(edits.toSorted((a, b) => a.path.localeCompare(b.path)));
    const action = actions.get(key) ?? {
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [],
      // An editor applies a preferred fix without showing its title.
      isPreferred: fix.unsafe === undefined,
      edit: workspaceEditOf([{ snapshot, edits }], options.isVersioned),
    };
    if (action.isPreferred && fix.unsafe !== undefined) Object.assign(action, { title, isPreferred: false });
    action.diagnostics?.push(diagnosticOf(checked, finding, options.rulePages));
    actions.set(key, action);
  }
  return [...actions.values()];
}

function titleOf({ title, unsafe }: OfferedFix, others: ReadonlySet<string>): string {
  const [first] = others;
  const named = others.size > 1 ? counted(others.size, "other file") : first && basename(first);
  const reach = named ? ` (also changes ${named})` : "";
  return unsafe === undefined ? title + reach : `${title}${reach} (unsafe: ${unsafe})`;
}

/** The entries that flow.json lacks for the standards that the edits begin to import. */
function flowConfigEdits(snapshot: Snapshot, edits: readonly TextEdit[]): TextEdit[] {
  if (!edits.some(({ text }) => text.includes("import"))) return [];
  const outputs = new Map<string, string>();
  for (const [path, own] of groupBy(edits, ({ path }) => path)) {
    outputs.set(path, applyEdits(snapshot.textOf(path)?.content ?? "", own));
  }
  const isEditable = (path: string): boolean => snapshot.session.found.editableFlowConfigs.has(path);
  const { changes } = planDependencies(snapshot.project, { outputs }, isEditable);
  return changes.flatMap(({ file, text }) => editsBetween(file.path, file.text, text));
}

function suppressions(checked: Checked, findings: readonly Finding[], options: ActionOptions): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  for (const finding of findings) {
    const { rule } = finding;
    const edit = NEVER_SUPPRESSED.includes(rule) ? undefined : suppressionOf(checked.text.content, finding);
    if (!edit) continue;
    const consequence = rule === "exposed-member" ? " (unsafe: leaves the member open to anyone)" : "";
    actions.set(`${rule} ${edit.start}`, {
      title: `Suppress ${rule} on this line${consequence}`,
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnosticOf(checked, finding, options.rulePages)],
      edit: workspaceEditOf([{ snapshot: checked.snapshot, edits: [edit] }], options.isVersioned),
    });
  }
  return [...actions.values()];
}
