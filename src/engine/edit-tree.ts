/** Arranges one program's edits by containment, and finds those that cannot go together. */
import type { Span } from "../syntax/tree.js";
import type { Edit, Fix } from "./fix.js";

export interface OwnedEdit {
  readonly edit: Edit;
  readonly fix: Fix;
}

export interface EditNode extends OwnedEdit {
  readonly children: EditNode[];
}

export interface Arrangement {
  readonly roots: readonly EditNode[];
  /** Fixes with an edit that overlaps another. They wait for the next pass. */
  readonly clashing: readonly Fix[];
  /** Fixes with an edit in text that another edit replaces. */
  readonly superseded: readonly Fix[];
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function isQuoted({ parts }: Edit, span: Span): boolean {
  return parts.some((part) => typeof part !== "string" && contains(part, span));
}

/** The text is replaced here, and another edit of the same fix quotes it elsewhere. */
function isMoved(edit: Edit, { edit: replacing, fix }: OwnedEdit): boolean {
  const isInside = contains(replacing, edit) && !contains(edit, replacing);
  return isInside && fix.edits.some((it) => it.module === edit.module && !contains(it, edit) && isQuoted(it, edit));
}

function textOf({ parts }: Edit): string {
  return parts.map((part) => (typeof part === "string" ? part : `\0${part.start}-${part.end}`)).join("");
}

function compare({ edit: a }: OwnedEdit, { edit: b }: OwnedEdit): number {
  if (a.start !== b.start) return a.start - b.start;
  const isInsertion = a.start === a.end;
  if (a.end !== b.end) return isInsertion ? -1 : b.start === b.end ? 1 : b.end - a.end;
  return isInsertion ? a.order - b.order : Number(isQuoted(b, b)) - Number(isQuoted(a, a)) || b.order - a.order;
}

export function arrange(edits: OwnedEdit[]): Arrangement {
  const roots: EditNode[] = [];
  const clashing: Fix[] = [];
  const superseded: Fix[] = [];
  const open: EditNode[] = [];
  let textsHere: Set<string> | undefined;
  let previous: Edit | undefined;
  for (const { edit, fix } of edits.sort(compare)) {
    if (previous?.start === edit.start && previous.end === edit.end) {
      textsHere ??= new Set([textOf(previous)]);
      if (textsHere.size === textsHere.add(textOf(edit)).size) continue;
    } else {
      textsHere = undefined;
    }
    previous = edit;
    while (open.length > 0 && (open.at(-1)?.edit.end ?? 0) <= edit.start) open.pop();
    const outer = open.at(-1);
    if (outer && !isQuoted(outer.edit, edit) && !isMoved(edit, outer)) {
      const isInside = contains(outer.edit, edit) && !contains(edit, outer.edit);
      if (outer.fix !== fix) (isInside ? superseded : clashing).push(fix);
      continue;
    }
    const node: EditNode = { edit, fix, children: [] };
    (outer?.children ?? roots).push(node);
    open.push(node);
  }
  return { roots, clashing, superseded };
}
