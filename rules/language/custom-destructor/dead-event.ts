/** An event that only a destructor emitted has no use once `ResourceDestroyed` takes its place. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { withComments, type Edit } from "../../../src/engine/fix.js";
import { ancestryOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { lineEndAt, startsLine } from "../../../src/syntax/layout.js";
import { preceding } from "../../../src/syntax/spans.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { removeLines } from "../../support/edits/layout.js";

/** Removes the event with its comment, unless anything but this `emit` may need it. */
export function deadEventEdits(analysis: Analysis, event: Member, emit: Tree.EmitStatement): Edit[] {
  const { module, owner, name } = event;
  if (!owner || owner.isInterface || module.tree.damaged.length > 0) return [];
  const { interfaces, isIncomplete } = ancestryOf(owner);
  if (isIncomplete || interfaces.some(({ members }) => members.has(name))) return [];
  for (const user of analysis.dependentsOf(module)) if (mayName(user, name, emit.call.callee)) return [];
  return [withComments(removeLines(module, withOwnComments(module, event.node)))];
}

/** As in another `emit Burned(…)`, or in a test's `Type<Shop.Burned>()`. A namesake counts too. */
function mayName({ source, tree }: Module, name: string, except: Tree.Node): boolean {
  if (!source.text.includes(name)) return false;
  let isNamed = tree.damaged.length > 0;
  for (const declaration of tree.declarations) {
    walk(declaration, (node) => {
      if (node === except) return false;
      if (node.kind === "identifier") isNamed ||= node.text === name;
      else if (node.kind === "member") isNamed ||= node.name.text === name;
      else if (node.kind === "nominalType") isNamed ||= node.names.some(({ text }) => text === name);
      return !isNamed;
    });
  }
  return isNamed;
}

/** With the comment beside it, and those directly above unless they may head a list, as `// Events` does. */
function withOwnComments(module: Module, node: Member["node"]): Tree.Span {
  const { text } = module.source;
  const lineEnd = lineEndAt(text, node.end);
  const rest = text.slice(node.end, lineEnd);
  if (!/^[\s;]*(\/\/.*)?$/.test(rest) || rest.includes("cadence-migrate-") || !startsLine(text, node.start))
    return node;
  const nextLineEnd = Math.max(lineEnd, lineEndAt(text, text.indexOf("\n", lineEnd) + 1));
  const nextLine = text.slice(lineEnd, nextLineEnd).trim();
  const endsParagraph = nextLine === "" || nextLine.startsWith("}");
  let start = node.start;
  for (const comment of preceding(module.tree.comments, node.start)) {
    const words = module.textOf(comment);
    const isAttached = /^[ \t]*\r?\n[ \t]*$/.test(text.slice(comment.end, start)) && startsLine(text, comment.start);
    // In a list without blank lines, an empty comment divides the heading from the first event's own words.
    const isDivider = !endsParagraph && !/\w/.test(words);
    if (!isAttached || isDivider || /^\W*events\W*$|cadence-migrate-/i.test(words)) break;
    start = comment.start;
  }
  const isOwn = endsParagraph || nextLine.startsWith("/") || text.slice(start, node.start).includes(node.name.text);
  // The first member takes the blank line after it along.
  const isFirst = nextLine === "" && /\{\s*$/.test(text.slice(Math.max(0, start - 100), start));
  return { start: isOwn ? start : node.start, end: isFirst ? nextLineEnd : lineEnd };
}
