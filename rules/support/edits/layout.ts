/** Edits that add and remove lines in the file's own layout. */
import { insert, ordered, remove, replace, type Edit, type Part, type Quote } from "../../../src/engine/fix.js";
import { indentStepOf } from "../../../src/engine/indentation.js";
import type { Composite } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isMultiline, startsLine } from "../../../src/syntax/layout.js";
import { overlapping } from "../../../src/syntax/spans.js";
import type * as Tree from "../../../src/syntax/tree.js";

/** One line of new code. Each tab at its start stands for one level of the file's indentation. */
export type Line = string | readonly Part[];

const units = new WeakMap<Module, string>();

/** One level of the file's indentation. */
function indentUnit(module: Module): string {
  let unit = units.get(module);
  if (unit === undefined) units.set(module, (unit = indentStepOf(module.source.text)));
  return unit;
}

export function indentOf(module: Module, node: Tree.Span): string {
  return module.lines.indentAt(node.start);
}

/** Joins lines; the first goes where the edit starts, and the others at `indent`. Quotes move with their line. */
export function joinLines(module: Module, indent: string, lines: readonly Line[]): Part[] {
  return lines.flatMap((line, i) => {
    const [first = "", ...rest] = typeof line === "string" ? [line] : line;
    const depth = typeof first === "string" ? first.length - first.replace(/^\t+/, "").length : 0;
    const own = indent + indentUnit(module).repeat(depth);
    const parts = [typeof first === "string" ? first.slice(depth) : first, ...rest];
    const moved = parts.map((part) => (typeof part === "string" ? part : movedTo(module, part, own)));
    return i === 0 ? moved : [line === "" ? "\n" : `\n${own}`, ...moved];
  });
}

function movedTo(module: Module, quote: Quote, to: string): Quote {
  if (quote.reindent || !isMultiline(module.source.text, quote)) return quote;
  const from = indentOf(module, quote);
  return from === to ? quote : { start: quote.start, end: quote.end, reindent: { from, to } };
}

export function indented(lines: readonly Line[]): Line[] {
  return lines.map((line) => {
    const [first = "", ...rest] = typeof line === "string" ? [line] : line;
    return typeof first === "string" ? [`\t${first}`, ...rest] : ["\t", first, ...rest];
  });
}

export function replaceWithLines(module: Module, statement: Tree.Span, lines: readonly Line[]): Edit {
  // There may be more parts than a call can have arguments.
  return { ...replace(module, statement), parts: joinLines(module, indentOf(module, statement), lines) };
}

/** The new lines may quote parts of the statement, and other fixes inside those parts apply to both. */
export function insertBefore(module: Module, statement: Tree.Span, lines: readonly Line[]): Edit {
  return ordered(replaceWithLines(module, statement, [...lines, [statement]]), 10);
}

export function insertAfter(module: Module, statement: Tree.Span, lines: readonly Line[]): Edit {
  return ordered(replaceWithLines(module, statement, [[statement], ...lines]), 11);
}

/** Removes a statement or a member, with its semicolon, and with its lines if nothing else stands on them. */
export function removeLines(module: Module, span: Tree.Span): Edit {
  const { text } = module.source;
  const lineEnd = module.lines.endAt(span.end);
  const rest = text.slice(span.end, lineEnd);
  const trailing = /^[ \t]*;?[ \t]*/.exec(rest)?.[0] ?? "";
  if (trailing !== rest || !startsLine(text, span.start) || lineEnd === text.length) {
    return remove(module, { start: span.start, end: span.end + trailing.length });
  }
  const start = module.lines.startAt(span.start);
  let end = text.indexOf("\n", lineEnd) + 1;
  // Do not leave two blank lines where there was one.
  const isBlank = (at: number): boolean => text.slice(module.lines.startAt(at), module.lines.endAt(at)).trim() === "";
  if (start > 0 && isBlank(start - 1) && isBlank(end) && text.includes("\n", end)) end = text.indexOf("\n", end) + 1;
  return remove(module, { start, end });
}

/** Removes one item of a list that commas separate. */
export function removeItems(module: Module, items: readonly Tree.Span[], unwanted: (index: number) => boolean): Edit[] {
  const lastKept = items.findLastIndex((_, i) => !unwanted(i));
  const { text } = module.source;
  return items.flatMap((item, i) => {
    if (!unwanted(i)) return [];
    const next = items[i + 1];
    if (!next || i > lastKept) return [remove(module, { start: items[i - 1]?.end ?? item.start, end: item.end })];
    const comment = overlapping(module.tree.comments, { start: item.end, end: next.start }).find(({ start }) =>
      startsLine(text, start),
    );
    return [remove(module, { start: item.start, end: comment?.start ?? next.start })];
  });
}

function memberIndentOf({ module, node }: Composite): string {
  const first =
    node.kind === "composite" ? node.members.find(({ start }) => startsLine(module.source.text, start)) : undefined;
  return first ? indentOf(module, first) : indentOf(module, node) + indentUnit(module);
}

/** Adds a member at the end of a type; a contract's goes before an initializer that ends it. */
export function appendMember(composite: Composite, lines: readonly Line[]): Edit {
  const { module, node } = composite;
  const { text } = module.source;
  const indent = memberIndentOf(composite);
  const body = joinLines(module, indent, lines);
  const members = node.kind === "composite" ? node.members : [];
  const isFinale = (member: Tree.Declaration): boolean => member.kind === "function" && member.role !== "fun";
  const last = members.findLast((member) => !isFinale(member));
  const after = last && members.at(-1) !== last ? module.lines.endAt(last.end) : undefined;
  if (last && after !== undefined && /^[\s;]*(\/\/.*)?$/.test(text.slice(last.end, after)))
    return insert(module, after, `\n\n${indent}`, ...body);
  const close = node.end - 1;
  if (startsLine(text, close)) return insert(module, module.lines.startAt(close), `\n${indent}`, ...body, "\n");
  return insert(module, close, `\n${indent}`, ...body, `\n${indentOf(module, node)}`);
}

/** Adds one-line members at the top of a type. */
export function prependMembers(composite: Composite, lines: readonly Line[]): Edit {
  const { module, node } = composite;
  const { text } = module.source;
  const indent = memberIndentOf(composite);
  const open = node.kind === "composite" ? node.bodyStart + 1 : node.end;
  const lineEnd = module.lines.endAt(open);
  const body = joinLines(module, indent, lines);
  if (!/^\s*(\/\/.*)?$/.test(text.slice(open, lineEnd)))
    return insert(module, open, `\n${indent}`, ...body, `\n${indent}`);
  const isSpaced = /^\r?\n[ \t]*\r?\n/.test(text.slice(lineEnd, lineEnd + 200));
  return insert(module, lineEnd, isSpaced ? "\n\n" : "\n", indent, ...body, isSpaced ? "" : "\n");
}

/** Adds statements at the start of a function's body, after its conditions. */
export function prependStatements(module: Module, body: Tree.Block, lines: readonly Line[]): Edit {
  const [first] = body.statements;
  return first ? ordered(insertBefore(module, first, lines), 20) : appendStatements(module, body, lines);
}

export function appendStatements(module: Module, body: Tree.Block, lines: readonly Line[]): Edit {
  const { text } = module.source;
  const outer = indentOf(module, body.parent ?? body);
  const [first] = body.statements;
  const indent = first && startsLine(text, first.start) ? indentOf(module, first) : outer + indentUnit(module);
  const parts = joinLines(module, indent, lines);
  const close = body.end - 1;
  if (startsLine(text, close))
    return { ...insert(module, module.lines.startAt(close)), parts: [indent, ...parts, "\n"] };
  return { ...insert(module, close), parts: [`\n${indent}`, ...parts, `\n${outer}`] };
}
