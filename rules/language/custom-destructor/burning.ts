/** Gives a destructor's work a 1.x home. */
import { ownFieldOf, type Destructor } from "../../../src/analysis/effects/destructors.js";
import { replace, withComments, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { conformsToKnown, isKnownKind, routineOfMember, typeOfMember } from "../../../src/semantics/members.js";
import type { Composite, Member, Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { compositesOf, isResource, unwrapped } from "../../../src/semantics/types.js";
import { lineEndAt, lineStartAt, startsLine } from "../../../src/syntax/layout.js";
import { isWithin, statementOf } from "../../../src/syntax/queries.js";
import { preceding } from "../../../src/syntax/spans.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { conformanceEdit } from "../../support/edits/conformances.js";
import {
  appendStatements,
  insertBefore,
  removeLines,
  replaceWithLines,
  type Line,
} from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";
import { deadEventEdits } from "./dead-event.js";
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
  const trailing = module.source.text.slice(node.end, lineEndAt(module.source.text, node.end));
  const lines = removeLines(module, withDescription(module, node));
  const { text } = module.source;
  // The blank line that set it apart would be left above the closing brace.
  const isLast =
    /^[ \t]*\}/.test(text.slice(lines.end, lineEndAt(text, lines.end))) &&
    lines.start === lineStartAt(text, lines.start);
  const above = lineStartAt(text, Math.max(lines.start - 1, 0));
  const edit = isLast && text.slice(above, lines.start).trim() === "" ? { ...lines, start: above } : lines;
  return {
    title: "Remove the destructor",
    edits: [trailing.includes("/") ? edit : withComments(edit)],
    unsafe,
    age: "erases",
  };
}

export function eventFix(
  { module, analysis }: RuleContext,
  { node }: Destructor,
  emit: Tree.EmitStatement,
): Fix | undefined {
  const { call } = emit;
  const event = module.memberAt(call.callee);
  if (event?.node.kind !== "event" || event.module !== module) return undefined;
  const parameters = event.node.parameters.items.flatMap((parameter, i): Part[] => [
    i > 0 ? ", " : "",
    `${parameter.name.text}: ${module.textOf(parameter.type)} = `,
    call.arguments[i]?.value ?? "nil",
  ]);
  return {
    title: "Declare a `ResourceDestroyed` event",
    edits: [
      replace(module, node, "access(all) event ResourceDestroyed(", ...parameters, ")"),
      ...deadEventEdits(analysis, event, emit),
    ],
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
    const lines = analysis.destructors.needsBurning(typeOfMember(field), module)
      ? burnField(context, speller, destroy, field)
      : [];
    if (!lines) skipped.push(`\`${field.name}\``);
    edits.push(lines?.length ? replaceWithLines(module, destroy, lines) : removeLines(module, destroy));
  }
  const moves = movesOutOfFields(module, destructor, node.body);
  if (!moves) return undefined;
  for (const move of moves) edits.push(move);
  if (conformsToKnown(composite, "FungibleToken.Vault")) {
    // The standard asks that nothing is left in the vault.
    const returns = (composite.destructor && routineOfMember(composite.destructor)?.returns) ?? [];
    edits.push(...returns.map((statement) => insertBefore(module, statement, ["self.balance = 0.0"])));
    if (node.body.statements.at(-1)?.kind !== "return")
      edits.push(appendStatements(module, node.body, ["self.balance = 0.0"]));
  }
  if (!conformsToKnown(composite, "Burner.Burnable"))
    edits.push(conformanceEdit(composite, `${speller.known("Burner")}.Burnable`));
  const unsafe =
    `Whoever holds a \`${composite.name}\` can \`destroy\` it without \`Burner.burn\`, and then ${losses.text}.` +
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

function isVault(type: Type): boolean {
  return type.kind !== "optional" && isKnownKind(type, "FungibleToken.Vault");
}

/** `Burner.burn` does not enter fields, and a callback cannot move them out, so it empties them. */
function burnField(
  { module, analysis }: RuleContext,
  speller: Speller,
  site: Tree.Node,
  field: Member,
): Line[] | undefined {
  const type = typeOfMember(field);
  const place = `self.${field.name}`;
  const burn = (value: string): string => `${speller.known("Burner")}.burn(<-${value})`;
  const inner = unwrapped(type);
  if (inner.kind === "composite" && inner.module === module && !isVault(inner))
    return [`${place}${type === inner ? "." : "?."}burnCallback()`];
  if (isVault(type)) return [burn(`${place}.withdraw(amount: ${place}.balance)`)];
  if (type.kind === "array" && type.size === undefined)
    return [`while ${place}.length > 0 {`, `\t${burn(`${place}.removeFirst()`)}`, "}"];
  const name = freshLocal(module, site, type.kind === "dictionary" ? "key" : field.name);
  if (type.kind === "dictionary")
    return [`for ${name} in ${place}.keys {`, `\t${burn(`${place}.remove(key: ${name})`)}`, "}"];
  if (type.kind === "optional" && isVariable(field)) return [`let ${name} <- ${place} <- nil`, burn(name)];
  if (isVault(inner)) return [burn(`${place}?.withdraw(amount: ${place}?.balance ?? 0.0)`)];
  // A value that cannot be moved out can still be called, where it turns out to be of this contract.
  const candidates = compositesOf(inner)
    .slice(0, 1)
    .flatMap((it) => analysis.hierarchy.conformersOf(it))
    .filter((it) => !it.isInterface && analysis.destructors.hasCallback(it));
  if (candidates.length === 0 || candidates.some((it) => it.module !== module)) return undefined;

  return [
    `let ${name} = &${place} as &${speller.type(type)}`,
    ...candidates.flatMap((it) => [`if let burnt = ${name} as? &${speller.name(it)} {`, "\tburnt.burnCallback()", "}"]),
  ];
}

function isVariable({ node }: Member): boolean {
  return node.kind === "field" && node.keyword?.text === "var";
}

/** A destructor could hand its fields on. A callback takes their contents instead. Undefined where it cannot. */
function movesOutOfFields(module: Module, { nested }: Destructor, body: Tree.Block): Edit[] | undefined {
  const moved: Tree.Expression[] = [];
  walk(body, (node) => {
    if (node.kind === "unary" && node.operator === "<-") moved.push(node.operand);
    else if ((node.kind === "variable" && !node.secondValue) || node.kind === "assignment") moved.push(node.value);
  });
  const edits: Edit[] = [];
  for (const value of moved) {
    const field = ownFieldOf(module, value);
    const type = field && typeOfMember(field);
    if (!field || !type || !isResource(type) || nested.some(({ node }) => isWithin(value, node))) continue;
    const place = `self.${field.name}`;
    const empty =
      type.kind === "optional" ? "nil" : type.kind === "array" ? "[]" : type.kind === "dictionary" ? "{}" : undefined;
    const statement = statementOf(value);
    if (isVault(type)) edits.push(replace(module, value, `${place}.withdraw(amount: ${place}.balance)`));
    else if (!empty || !statement || !isVariable(field)) return undefined;
    else {
      const name = freshLocal(module, value, field.name);
      edits.push(
        insertBefore(module, statement, [`let ${name} <- ${place} <- ${empty}`]),
        replace(module, value, name + module.spellingOf(value).replace(/[^!]/g, "")),
      );
    }
  }
  return edits;
}
