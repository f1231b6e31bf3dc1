import { diffArrays } from "diff";
import type { TextEdit as EditorEdit, WorkspaceEdit } from "vscode-languageserver";
import type { TextEdit } from "../engine/results.js";
import { groupBy } from "../report/view.js";
import type { Snapshot } from "./snapshot.js";

/** Beyond this the lines are not aligned, and one edit may replace all that differs. */
const DIFF_MILLISECONDS = 2000;

/** Edits of one state of some files, sorted within each file. */
export interface Changes {
  readonly snapshot: Snapshot;
  readonly edits: readonly TextEdit[];
}

/** With versions, the editor refuses an edit of a buffer that has changed since. */
export function workspaceEditOf(all: readonly Changes[], isVersioned: boolean): WorkspaceEdit {
  const documentChanges = all.flatMap(({ snapshot, edits }) =>
    Array.from(
      groupBy(edits, ({ path }) => path),
      ([path, own]) => {
        const text = snapshot.textOf(path);
        if (!text) throw new Error(`A fix changes ${path}, which was not read.`);
        const converted = joined(own).map((edit): EditorEdit => ({ range: text.rangeOf(edit), newText: edit.text }));
        return { textDocument: { uri: text.uri, version: text.version }, edits: converted };
      },
    ),
  );
  if (isVersioned) return { documentChanges };
  return { changes: Object.fromEntries(documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
}

/** Editors disagree on the order of edits that touch. */
function joined(edits: readonly TextEdit[]): TextEdit[] {
  const result: TextEdit[] = [];
  for (const edit of edits) {
    const last = result.at(-1);
    if (last?.end === edit.start) result[result.length - 1] = { ...last, end: edit.end, text: last.text + edit.text };
    else result.push(edit);
  }
  return result;
}

/** Small edits from one text to another, so that cursors, folds and marks stay where they are. */
export function editsBetween(path: string, before: string, after: string): TextEdit[] {
  const [oldLines, newLines] = [linesOf(before), linesOf(after)];
  const changes = diffArrays(oldLines.map(keyOf), newLines.map(keyOf), { timeout: DIFF_MILLISECONDS }) ?? [];
  const edits: TextEdit[] = [];
  let [offset, oldDone, newDone] = [0, 0, 0];
  const replace = (old: string, text: string): void => {
    if (old !== text) edits.push(narrowed(path, offset, old, text));
    offset += old.length;
  };
  const advanceTo = (oldEnd: number, newEnd: number): void => {
    const [removed, added] = [oldLines.slice(oldDone, oldEnd), newLines.slice(newDone, newEnd)];
    if (removed.length === added.length) removed.forEach((line, index) => replace(line, added[index] ?? ""));
    else replace(removed.join(""), added.join(""));
    [oldDone, newDone] = [oldEnd, newEnd];
  };
  let [oldAt, newAt] = [0, 0];
  for (const { removed, added, count } of changes) {
    if (!removed && !added) {
      advanceTo(oldAt, newAt);
      advanceTo(oldAt + count, newAt + count);
    }
    if (!added) oldAt += count;
    if (!removed) newAt += count;
  }
  advanceTo(oldLines.length, newLines.length);
  return edits;
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}

/** A migration changes the access of nearly every declaration, which would leave only blank lines to align by. */
function keyOf(line: string): string {
  return line.replace(/^[ \t]*(?:pub(?:\(set\))?|priv|access\([^)]*\))(?: view)? /, "");
}

function narrowed(path: string, offset: number, old: string, text: string): TextEdit {
  const shorter = Math.min(old.length, text.length);
  let head = 0;
  while (head < shorter && old[head] === text[head]) head++;
  if (splitsPair(old, head) || splitsPair(text, head)) head--;
  let tail = 0;
  while (head + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (tail > 0 && (splitsPair(old, old.length - tail) || splitsPair(text, text.length - tail))) tail--;
  return { path, start: offset + head, end: offset + old.length - tail, text: text.slice(head, text.length - tail) };
}

/** No position lies inside a CRLF or a surrogate pair. */
function splitsPair(text: string, at: number): boolean {
  return at > 0 && /^(?:\r\n|[\ud800-\udbff][\udc00-\udfff])$/.test(text.slice(at - 1, at + 1));
}
