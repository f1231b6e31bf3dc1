/** Gives a destructor's work a 1.x home. */
import type { Destructor } from "../../../src/analysis/effects/destructors.js";
import { replace, droppingComments, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { conformsToKnown } from "../../../src/semantics/conformances.js";
import { routineOfMember, typeOfMember } from "../../../src/semantics/members.js";
import type { Composite } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { startsLine } from "../../../src/syntax/layout.js";
import { preceding } from "../../../src/syntax/spans.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { conformanceEdit } from "../../support/edits/conformances.js";
import {
  appendStatements,
  insertBefore,
  removeLines,
  prependStatements,
  replaceWithLines,
} from "../../support/edits/layout.js";
import { Speller } from "../../support/edits/spelling.js";
import { attachmentCallbacksOf, baseEdits } from "./attachments.js";
import { burnField, movesOutOfFields } from "./fields.js";
import type { Losses } from "./losses.js";

/** The destructor, with the comment above it if that is about destroying. */
function withDescription(module: Module, node: Tree.Span): Tree.Span {
  const { text } = module.source;
  let start = node.start;
  for (const comment of preceding(module.tree.comments, node.start)) {
    if (!/^[ \t]*\r?\n[ \t]*$/.test(text.slice(comment.end, start)) || !startsLine(text, comment.start)) break;
    start = comment.start;
  }
  const description = text.slice(start, node.start);
  return /destr[ou]/i.test(description) && description.length < 300 && !/[{}]/.test(description)
    ? { start, end: node.end }
    : node;
}

export function removalFix({ module }: RuleContext, composite: Composite, { node, hasWork }: Destructor): Fix {
  const unsafe = hasWork
    ? `What the destructor of \`${composite.name}\` asked of its implementers is no longer checked.`
    : undefined;
  const trailing = module.source.text.slice(node.end, module.lines.endAt(node.end));
  const lines = removeLines(module, withDescription(module, node));
  const { text } = module.source;
  // The blank line that set it apart would be left above the closing brace.
  const isLast =
    /^[ \t]*\}/.test(text.slice(lines.end, module.lines.endAt(lines.end))) &&
    lines.start === module.lines.startAt(lines.start);
  const above = module.lines.startAt(Math.max(lines.start - 1, 0));
  const edit = isLast && text.slice(above, lines.start).trim() === "" ? { ...lines, start: above } : lines;
  return {
    title: "Remove the destructor",
    edits: [trailing.includes("/") ? edit : droppingComments(edit)],
    unsafe,
    age: "erases",
  };
}

export function eventFix({ module }: RuleContext, { node }: Destructor, { call }: Tree.EmitStatement): Fix | undefined {
  const event = module.memberAt(call.callee);
  if (event?.node.kind !== "event" || event.module !== module) return undefined;
  const parameters = event.node.parameters.items.flatMap((parameter, i): Part[] => [
    i > 0 ? ", " : "",
    `${parameter.name.text}: ${module.textOf(parameter.type)} = `,
    call.arguments[i]?.value ?? "nil",
  ]);
  return {
    title: "Declare a `ResourceDestroyed` event",
    edits: [replace(module, node, "access(all) event ResourceDestroyed(", ...parameters, ")")],
    unsafe: `Destroying the resource now emits its \`ResourceDestroyed\` instead of \`${event.name}\`: whoever listens for that must change.`,
    age: "erases",
  };
}

export function callbackFix(
  context: RuleContext,
  composite: Composite,
  destructor: Destructor,
  losses: Losses,
): Fix | undefined {
  const { module, analysis } = context;
  const { node } = destructor;
  if (!node.body || composite.members.has("burnCallback")) return undefined;
  const speller = new Speller(module, analysis);
  const edits = [replace(module, node.keyword, "access(contract) fun burnCallback")];
  const skipped: string[] = [];
  for (const { node: destroy, field } of destructor.nested) {
    const isNeeded = analysis.destructors.needsBurning(typeOfMember(field), module);
    const burning = isNeeded ? burnField(context, speller, destroy, field) : undefined;
    if (isNeeded && !burning) skipped.push(`\`${field.name}\``);
    edits.push(burning ? replaceWithLines(module, destroy, burning.lines) : removeLines(module, destroy));
    edits.push(...(burning?.edits ?? []));
  }
  const moves = movesOutOfFields(context, speller, destructor, node.body);
  if (!moves) return undefined;
  for (const move of moves) edits.push(move);
  const attachments = attachmentCallbacksOf(context, composite);
  if (attachments.length > 0) edits.push(prependStatements(module, node.body, attachments));
  if (conformsToKnown(composite, "FungibleToken.Vault")) edits.push(...emptyingEdits(composite, node.body));
  if (composite.compositeKind === "attachment") edits.push(...baseEdits(context, speller, composite));
  else if (!conformsToKnown(composite, "Burner.Burnable"))
    edits.push(conformanceEdit(composite, `${speller.known("Burner")}.Burnable`));
  const escape =
    composite.compositeKind === "attachment"
      ? "`remove` it, or destroy its base, without the callback"
      : "`destroy` it without `Burner.burn`";
  const unsafe =
    `Whoever holds a \`${composite.name}\` can ${escape}, and then ${losses.text}.` +
    (skipped.length > 0
      ? ` The callback of ${skipped.join(", ")} never runs, because the field cannot be emptied.`
      : "");
  return {
    title: "Turn the destructor into `burnCallback`",
    edits: [...edits, ...speller.imports],
    unsafe,
    provides: composite,
    age: "erases",
  };
}

/** The standard asks that nothing is left in the vault. */
function emptyingEdits({ module, destructor }: Composite, body: Tree.Block): Edit[] {
  const returns = (destructor && routineOfMember(destructor)?.returns) ?? [];
  const edits = returns.map((statement) => insertBefore(module, statement, ["self.balance = 0.0"]));
  const fallsThrough = body.statements.at(-1)?.kind !== "return";
  return fallsThrough ? [...edits, appendStatements(module, body, ["self.balance = 0.0"])] : edits;
}
