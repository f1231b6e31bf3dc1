/** Two ways to do without a reference whose resource has moved. */
import { mayAssign, type StaleReference } from "../../../src/analysis/local/moved-references.js";
import { replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isKnownKind } from "../../../src/semantics/members.js";
import type { Member, Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isSubtype } from "../../../src/semantics/subtyping.js";
import { compositesOf, hasFieldsOrElements, optional, underlying, unwrapped } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import {
  callOf,
  isAlwaysEvaluated,
  isWithin,
  receiverOf,
  siblingsOf,
  statementOf,
} from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { insertAfter, insertBefore, prependStatements, removeLines, type Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

/** Reads fields before the move, and uses those values after it. */
export function readEarlier(
  { module, analysis }: RuleContext,
  { declaration, moves, uses }: StaleReference,
): Fix | undefined {
  const reads = uses.map((use) => readOf(module, use));
  if (!reads.every((read) => read !== undefined)) return undefined;
  const names = new Map<string, string>();
  const edits = reads.map(({ node, name: base }) => {
    const name = names.get(module.textOf(node)) ?? freshLocal(module, node, base);
    names.set(module.textOf(node), name);
    return replace(module, node, name);
  });
  const lines: Line[] = [...names].map(([text, name]) => `let ${name} = ${text}`);
  const title = "Read the value before the move";

  const { parent } = declaration;
  if (reads.every(({ variables }) => variables.length === 0) && parent?.kind !== "guard") {
    const reading =
      parent?.kind === "if" ? prependStatements(module, parent.then, lines) : insertAfter(module, declaration, lines);
    return { title, edits: [...edits, reading] };
  }
  const statement = moves.length === 1 && moves[0] ? statementOf(moves[0]) : undefined;
  if (!statement) return undefined;
  const routine = module.routineOf(statement);
  const isUnchanged = ({ node, variables }: Read): boolean => {
    // The whole statement of the use counts, since a loop in it can come round again.
    const holder = siblingsOf(statement).find((it) => isWithin(node, it));
    if (!holder || module.routineOf(node) !== routine) return false;
    return !mayAssign(analysis.hierarchy, routine, { start: statement.start, end: holder.end }, variables);
  };
  return reads.every(isUnchanged) ? { title, edits: [...edits, insertBefore(module, statement, lines)] } : undefined;
}

/** A chain of fields from a reference to a plain value. */
interface Read {
  readonly node: Tree.Expression;
  readonly name: string;
  /** The fields in the chain that are not constant. */
  readonly variables: readonly Member[];
}

function readOf(module: Module, use: Tree.Identifier): Read | undefined {
  const variables: Member[] = [];
  for (let { parent }: Tree.Node = use; parent?.kind === "member"; parent = parent.parent) {
    const member = module.memberAt(parent);
    const call = callOf(parent);
    if (member?.known === "AnyMembers.getType" && call) return { node: call, name: `${use.text}Type`, variables };
    if (member?.node.kind !== "field" || /^(Array|Dictionary)Members|\.owner$/.test(member.known ?? "")) break;
    if (member.node.keyword?.text !== "let") variables.push(member);
    const type = unwrapped(module.typeOf(parent));
    if (type.kind === "unknown") break;
    if (type.kind !== "reference" && !hasFieldsOrElements(type)) return { node: parent, name: member.name, variables };
  }
  return undefined;
}

/** Where a resource lies after its move. */
interface Destination {
  /** An expression for a reference to it. */
  readonly borrowed: string;
  /** What must be read before the move. */
  readonly preparation?: Line | undefined;
  readonly unsafe?: string;
  readonly imports?: readonly Edit[];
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
  return {
    title: "Borrow the resource again after the move",
    edits: [...edits, ...(destination.imports ?? [])],
    unsafe: destination.unsafe,
  };
}

function destinationOf(
  context: RuleContext,
  { variable }: StaleReference,
  move: Tree.Expression,
  statement: Tree.Statement,
  type: Tree.ReferenceTypeNode,
): Destination | undefined {
  const { module, analysis } = context;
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
  if (module.memberAt(call.callee)?.name === "deposit") return inCollection(context, move, receiver, type);
  const key = call.arguments[0]?.value;
  if (known === "DictionaryMembers.insert" && container.kind === "dictionary" && key)
    return atKey(receiver, key, optional(container.value));
  const path = call.arguments[1]?.value;
  if (known !== "Account.Storage.save" || !path || !isRepeatable(path)) return undefined;
  return { borrowed: `${holder}.borrow<${module.textOf(type)}>(from: ${module.textOf(path)})!` };
}

/** An NFT that was deposited. */
function inCollection(
  { module, analysis }: RuleContext,
  token: Tree.Expression,
  receiver: Tree.Expression,
  written: Tree.ReferenceTypeNode,
): Destination | undefined {
  const holder = module.typeOf(receiver);
  if (
    !isKnownKind(module.typeOf(token), "NonFungibleToken.NFT") ||
    holder.kind !== "reference" ||
    written.authorization?.names.length
  )
    return undefined;
  const speller = new Speller(module, analysis);
  const id = freshLocal(module, token, "tokenID");
  const collection = isKnownKind(holder, "NonFungibleToken.CollectionPublic")
    ? module.textOf(receiver)
    : `(${module.textOf(receiver)} as! &{${speller.known("NonFungibleToken")}.CollectionPublic})`;
  const isAnyToken = compositesOf(underlying(resolveType(module, written)))[0]?.known === "NonFungibleToken.NFT";
  return {
    borrowed: `${collection}.borrowNFT(${id})!${isAnyToken ? "" : ` as! ${module.textOf(written)}`}`,
    preparation: `let ${id} = ${module.textOf(token)}.id`,
    unsafe:
      "The NFT is borrowed back from the recipient. That aborts if the recipient is not a collection, or passes the NFT on.",
    imports: speller.imports,
  };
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
