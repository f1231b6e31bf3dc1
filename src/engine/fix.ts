/** What a rule proposes. The user's text is edited and never reprinted. */
import type { Module } from "../semantics/module.js";
import type { Span } from "../syntax/tree.js";

/** A stretch of the same program, with the edits of every other fix inside it. A tree node is one. */
export interface Quote extends Span {
  /** Moves the quote's later lines from one indentation to another. */
  readonly reindent?: { readonly from: string; readonly to: string };
}

/** New text ends its lines with `\n`; the file's own line ends are used. */
export type Part = string | Quote;

export interface Edit extends Span {
  readonly module: Module;
  readonly parts: readonly Part[];
  /** Among insertions at one place the lowest comes first; among wrappers of one node it is innermost. */
  readonly order: number;
  /** Otherwise comments in the replaced text move to the line above. */
  readonly dropsComments: boolean;
}

/** Any object that stands for a change that other fixes depend on. A module stands for erasing every sign of its age. */
export type FixKey = object;

export interface Need {
  readonly key: FixKey;
  /** Where the fix that provides it is reported. */
  readonly module: Module;
  /** Completes "The fix waits for …". */
  readonly description: string;
}

/** Applied whole or not at all. Several findings may share one. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
  /** What a person must accept. */
  readonly unsafe?: string | undefined;
  readonly provides?: FixKey | undefined;
  readonly needs?: readonly Need[] | undefined;
  /**
   * `erases`: removes a sign that the file was written before 1.0.
   * `depends`: is only found while such a sign remains, so the file keeps one until this fix is applied.
   */
  readonly age?: "erases" | "depends" | undefined;
}

export function replace(module: Module, { start, end }: Span, ...parts: Part[]): Edit {
  return { module, start, end, parts, order: 0, dropsComments: false };
}

/** Text at a point between statements, members or list items. To add to an expression or a type, `wrap` it. */
export function insert(module: Module, offset: number, ...parts: Part[]): Edit {
  return replace(module, { start: offset, end: offset }, ...parts);
}

export function remove(module: Module, span: Span): Edit {
  return replace(module, span);
}

export function wrap(module: Module, node: Span, before: string, after: string): Edit {
  return replace(module, node, before, node, after);
}

export function ordered(edit: Edit, order: number): Edit {
  return { ...edit, order };
}

/** For code whose comments describe only that code. */
export function droppingComments(edit: Edit): Edit {
  return { ...edit, dropsComments: true };
}
