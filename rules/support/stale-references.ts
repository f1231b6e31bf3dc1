/** Two ways to do without a reference whose resource has moved. */
import type { StaleReference } from "../../src/analysis/moved-references.js";
import { replace, type Edit, type Fix } from "../../src/engine/fix.js";
import type { RuleContext } from "../../src/engine/rule.js";
import type { Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { isSubtype } from "../../src/semantics/subtyping.js";
import { hasFieldsOrElements, optional, unwrapped } from "../../src/semantics/types.js";
import { resolveType } from "../../src/semantics/written-types.js";
import { callOf, isAlwaysEvaluated, isWithin, receiverOf, statementOf } from "../../src/syntax/queries.js";
import type * as Tree from "../../src/syntax/tree.js";
import { insertAfter, insertBefore, prependStatements, removeLines, type Line } from "./layout.js";
import { freshLocal } from "./names.js";

/** Reads constant fields where the reference is made, and uses those values after the move. */
export function readEarlier({ module }: RuleContext, { declaration, uses }: StaleReference): Fix | undefined {
  const names = new Map<string, string>();
  const edits: Edit[] = [];
  for (const use of uses) {
    const read = constantReadOf(module, use);
    if (!read) return undefined;
    const text = module.textOf(read.node);
    const name = names.get(text) ?? freshLocal(module, read.node, read.name);
    names.set(text, name);
    edits.push(replace(module, read.node, name));
  }
  const lines: Line[] = [...names].map(([text, name]) => `let ${name} = ${text}`);
  const { parent } = declaration;
  if (parent?.kind === "guard") return undefined;
  edits.push(
    parent?.kind === "if" ? prependStatements(module, parent.then, lines) : insertAfter(module, declaration, lines),
  );
  return { title: "Read the value before the move", edits };
}

/** The chain of `let` fields from a reference to a value that cannot change. */
function constantReadOf(module: Module, use: Tree.Identifier): { node: Tree.Expression; name: string } | undefined {
  for (let { parent }: Tree.Node = use; parent?.kind === "member"; parent = parent.parent) {
    const member = module.memberAt(parent);
    const call = callOf(parent);
    if (member?.known === "AnyMembers.getType" && call && parent.object === use)
      return { node: call, name: `${use.text}Type` };
    if (
      member?.node.kind !== "field" ||
      member.node.keyword?.text !== "let" ||
      (member.known && /^(Array|Dictionary)/.test(member.known))
    )
      break;
    const type = unwrapped(module.typeOf(parent));
    if (member.known === "ResourceMembers.owner" || type.kind === "unknown") break;
    if (type.kind !== "reference" && !hasFieldsOrElements(type)) return { node: parent, name: member.name };
  }
  return undefined;
}

/** Where a resource lies after its move. */
interface Destination {
  /** An expression for a reference to it. */
  readonly borrowed: string;
  /** What must be read before the move. */
  readonly preparation?: Line | undefined;
}

/** Makes the reference again, from the place that the resource moved to. */
export function borrowAgain(context: RuleContext, stale: StaleReference): Fix | undefined {
  const { module } = context;
  const { variable, declaration, moves, uses } = stale;
  const { value } = declaration;
  const [move, ...otherMoves] = moves;
  const statement = move && statementOf(move);
  if (!move || !statement?.parent || otherMoves.length > 0) return undefined;
  if (variable.uses.some((use) => use.parent?.kind === "assignment" && use.parent.target === use)) return undefined;
  if (value.kind !== "cast" || value.operand.kind !== "reference" || value.operand.operand.kind !== "identifier")
    return undefined;
  const rest = { start: statement.end, end: statement.parent.end };
  if (value.type.kind !== "referenceType" || !uses.every((use) => isWithin(use, rest))) return undefined;
  const destination = destinationOf(context, stale, move, statement, value.type);
  if (!destination) return undefined;

  const isOnlyUsedAfter = uses.length === variable.uses.length && !declaration.type;
  const name = isOnlyUsedAfter ? variable.name.text : freshLocal(module, declaration, `${variable.name.text}AfterMove`);
  const edits = isOnlyUsedAfter ? [removeLines(module, declaration)] : uses.map((use) => replace(module, use, name));
  if (destination.preparation) edits.push(insertBefore(module, statement, [destination.preparation]));
  edits.push(insertAfter(module, statement, [`let ${name} = ${destination.borrowed}`]));
  return { title: "Borrow the resource again after the move", edits };
}

function destinationOf(
  { module, analysis }: RuleContext,
  { variable }: StaleReference,
  move: Tree.Expression,
  statement: Tree.Statement,
  type: Tree.ReferenceTypeNode,
): Destination | undefined {
  const moved = module.referentOf(move);
  const ended = [...variable.uses, ...(moved?.kind === "variable" ? moved.uses : [])];
  const isPure = (node: Tree.Expression): boolean => !analysis.effects.ofExpression(module, node);
  const isRepeatable = (node: Tree.Expression): boolean => isPure(node) && !ended.some((use) => isWithin(use, node));
  const at = (place: string, held: Type, preparation?: Line): Destination | undefined => {
    const borrowed = referenceTo(module, place, held, type);
    return borrowed ? { borrowed, preparation } : undefined;
  };

  const atKey = (container: Tree.Expression, index: Tree.Expression, held: Type): Destination | undefined => {
    if (!isRepeatable(container) || !isPure(index)) return undefined;
    if (isRepeatable(index)) return at(`${module.textOf(container)}[${module.textOf(index)}]`, held);
    const key = freshLocal(module, index, "key");
    return at(`${module.textOf(container)}[${key}]`, held, `let ${key} = ${module.textOf(index)}`);
  };

  const value = move.parent?.kind === "cast" && move.parent.operator !== "as?" ? move.parent : move;
  if (statement.kind === "variable" && statement.value === value && !statement.secondValue) {
    const holder = module.facts.variableAt(statement);
    return holder && at(statement.name.text, holder.type);
  }
  const place = assignedPlace(statement, value);
  if (place?.kind === "index") return atKey(place.object, place.index, module.typeOf(place));
  if (place) return isRepeatable(place) ? at(module.textOf(place), module.typeOf(place)) : undefined;

  const call = move.parent?.parent;
  const receiver = call?.kind === "call" && isAlwaysEvaluated(call, statement) ? receiverOf(call) : undefined;
  if (call?.kind !== "call" || !receiver || !isRepeatable(receiver)) return undefined;
  // Anything else that the statement does might move the resource on.
  if (![call.parent, call.parent?.kind === "destroy" && call.parent.parent].includes(statement)) return undefined;
  const holder = module.textOf(receiver);
  const container = module.typeOf(receiver);
  const known = module.knownCallee(call);
  if (known === "ArrayMembers.append" && container.kind === "array")
    return at(`${holder}[${holder}.length - 1]`, container.element);
  const key = call.arguments[0]?.value;
  if (known === "DictionaryMembers.insert" && container.kind === "dictionary" && key)
    return atKey(receiver, key, optional(container.value));
  const path = call.arguments[1]?.value;
  if (known !== "Account.Storage.save" || !path || !isRepeatable(path)) return undefined;
  return { borrowed: `${holder}.borrow<${module.textOf(type)}>(from: ${module.textOf(path)})!` };
}

function assignedPlace(statement: Tree.Statement, value: Tree.Expression): Tree.Expression | undefined {
  if (statement.kind === "assignment") return statement.value === value ? statement.target : undefined;
  return statement.kind === "variable" && statement.secondValue === value ? statement.value : undefined;
}

/** A reference of the written type to a place that holds values of the type `held`. */
function referenceTo(module: Module, place: string, held: Type, written: Tree.ReferenceTypeNode): string | undefined {
  const wanted = resolveType(module, written);
  if (wanted.kind !== "reference" || unwrapped(held).kind === "unknown") return undefined;
  const text = module.textOf(written);
  const isOptional = held.kind === "optional";
  if (isSubtype(unwrapped(held), wanted.target))
    return isOptional ? `(&${place} as ${text}?)!` : `&${place} as ${text}`;
  // A cast cannot add the entitlements that the wider reference lacks.
  if (written.authorization?.names.length) return undefined;
  return isOptional ? `(&${place} as &AnyResource?)! as! ${text}` : `(&${place} as &AnyResource) as! ${text}`;
}
