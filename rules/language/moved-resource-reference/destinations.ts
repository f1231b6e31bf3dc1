/** Where a resource lies after its move, and how to borrow it from there. */
import { holderAt, usesOf, withHandovers } from "../../../src/analysis/moves/holders.js";
import type { Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isKnownKind } from "../../../src/semantics/members.js";
import type { Type, Variable } from "../../../src/semantics/model.js";
import { isSubtype } from "../../../src/semantics/subtyping.js";
import { compositesOf, optional, underlying, unwrapped } from "../../../src/semantics/types.js";
import { isAlwaysEvaluated, isWithin, receiverOf, statementOf } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";
import type { Line } from "../../support/edits/layout.js";
import { freshLocal } from "../../support/edits/names.js";
import { Speller } from "../../support/edits/spelling.js";

/** The reference that is to be made again. */
export interface Wanted {
  /** As it is written, without a `?`. */
  readonly text: string;
  /** `auth(…) `, or nothing. */
  readonly authorization: string;
  readonly target: Type;
  /** Uses that have ended with the move, and so cannot be repeated after it. */
  readonly ended: readonly Tree.Expression[];
}

export interface Destination {
  /** An expression for a reference to the resource. */
  readonly borrowed: string;
  /** One for its `uuid`, which works although it may not be of the wanted type. */
  readonly uuid: string | undefined;
  /** The variable that owns it now. */
  readonly variable?: Variable;
  /** What must be read before the move. */
  readonly preparation?: Line | undefined;
  readonly unsafe?: string;
  readonly imports?: readonly Edit[];
}

export function destinationOf(context: RuleContext, move: Tree.Expression, wanted: Wanted): Destination | undefined {
  const { module } = context;
  const moved = holderAt(module, move);
  const search = new Search(context, { ...wanted, ended: [...wanted.ended, ...(moved ? usesOf(module, moved) : [])] });
  const value = withHandovers(move);
  const { parent } = value;
  if (parent?.kind === "variable" && parent.value === value) {
    const variable = parent.parent?.kind === "guard" ? undefined : module.facts.variableAt(parent);
    const destination = variable && search.at(parent.name.text, variable.type);
    return destination && { ...destination, variable };
  }
  if (parent?.kind === "variable") return search.inPlace(parent.value);
  if (parent?.kind === "assignment") return search.inPlace(parent.target);
  if (parent?.kind === "swap") return search.inPlace(parent.left === value ? parent.right : parent.left);
  const outer = parent?.kind === "unary" ? parent.parent : undefined;
  return outer?.kind === "call" ? search.byCall(outer, move) : outer && search.inLiteral(outer, parent);
}

class Search {
  constructor(
    private readonly context: RuleContext,
    private readonly wanted: Wanted,
  ) {}

  /** A place that holds values of the type `held`. */
  at(place: string, held: Type, preparation?: Line): Destination | undefined {
    const { text, target, authorization } = this.wanted;
    if (unwrapped(held).kind === "unknown" || (held.kind === "optional" && held.inner.kind === "optional"))
      return undefined;
    const isOptional = held.kind === "optional";
    const as = (type: string): string => (isOptional ? `(&${place} as ${type}?)!` : `&${place} as ${type}`);
    const any = as(`${authorization}&AnyResource`);
    const borrowed = isSubtype(unwrapped(held), target) ? as(text) : `${isOptional ? any : `(${any})`} as! ${text}`;
    return { borrowed, uuid: hasUUID(held) ? `${place}${isOptional ? "?" : ""}.uuid` : undefined, preparation };
  }

  inPlace(place: Tree.Expression): Destination | undefined {
    const { module } = this.context;
    if (place.kind === "index") return this.atKey(place.object, place.index, module.typeOf(place));
    return this.isRepeatable(place) ? this.at(module.textOf(place), module.typeOf(place)) : undefined;
  }

  /** `let all <- [<-first, <-second]` */
  inLiteral(literal: Tree.Node, element: Tree.Node | undefined): Destination | undefined {
    const { parent } = literal;
    const variable = parent?.kind === "variable" && !parent.secondValue && this.context.module.facts.variableAt(parent);
    if (literal.kind !== "array" || !variable || variable.type.kind !== "array") return undefined;
    const position = literal.elements.findIndex((it) => it === element);
    return this.at(`${variable.name.text}[${position}]`, variable.type.element);
  }

  byCall(call: Tree.CallExpression, move: Tree.Expression): Destination | undefined {
    const { module } = this.context;
    const receiver = receiverOf(call);
    if (!receiver || !this.isRepeatable(receiver) || !isWholeStatement(call)) return undefined;
    const holder = module.textOf(receiver);
    const container = underlying(module.typeOf(receiver));
    const [first, second] = call.arguments.map(({ value }) => value);
    const known = module.knownCallee(call);
    if (container.kind === "array") {
      if (known === "ArrayMembers.append") return this.at(`${holder}[${holder}.length - 1]`, container.element);
      return known === "ArrayMembers.insert" && first && this.isStable(first)
        ? this.atKey(receiver, first, container.element)
        : undefined;
    }
    if (container.kind === "dictionary") return first && this.atKey(receiver, first, optional(container.value));
    if (known === "Account.Storage.save") return second && this.inStorage(holder, second, module.typeOf(move));
    return module.memberAt(call.callee)?.name === "deposit" ? this.inCollection(move, receiver) : undefined;
  }

  private atKey(container: Tree.Expression, index: Tree.Expression, held: Type): Destination | undefined {
    const { module } = this.context;
    if (!this.isRepeatable(container) || !this.isPure(index)) return undefined;
    if (this.isRepeatable(index)) return this.at(`${module.textOf(container)}[${module.textOf(index)}]`, held);
    const key = freshLocal(module, index, "key");
    return this.at(`${module.textOf(container)}[${key}]`, held, `let ${key} = ${module.textOf(index)}`);
  }

  private inStorage(account: string, path: Tree.Expression, saved: Type): Destination | undefined {
    if (!this.isRepeatable(path) || saved.kind === "optional") return undefined;
    const speller = new Speller(this.context.module, this.context.analysis);
    const borrow = (type: string): string => `${account}.borrow<${type}>(from: ${this.context.module.textOf(path)})!`;
    return {
      borrowed: borrow(this.wanted.text),
      uuid: hasUUID(saved) ? `${borrow(`&${speller.type(saved)}`)}.uuid` : undefined,
      imports: speller.imports,
    };
  }

  /** An NFT that was deposited. */
  private inCollection(move: Tree.Expression, receiver: Tree.Expression): Destination | undefined {
    const { module, analysis } = this.context;
    const { text, target, authorization } = this.wanted;
    const holder = module.typeOf(receiver);
    // `deposit(token: <-collection.withdraw(withdrawID: id))` names the id itself.
    const withdrawn =
      move.kind === "call" && module.memberAt(move.callee)?.name === "withdraw" ? move.arguments[0]?.value : undefined;
    const source = holderAt(module, move)
      ? `${module.textOf(move)}.id`
      : withdrawn && this.isPure(withdrawn) && module.textOf(withdrawn);
    if (!source || authorization || !isKnownKind(module.typeOf(move), "NonFungibleToken.NFT")) return undefined;
    const isCollection = isKnownKind(holder, "NonFungibleToken.CollectionPublic");
    if (holder.kind !== "reference" && !(isCollection && holder.kind !== "optional")) return undefined;
    const speller = new Speller(module, analysis);
    const id = freshLocal(module, move, "tokenID");
    const collection = isCollection
      ? module.textOf(receiver)
      : `(${module.textOf(receiver)} as! &{${speller.known("NonFungibleToken")}.CollectionPublic})`;
    const token = `${collection}.borrowNFT(${id})!`;
    return {
      borrowed: compositesOf(target)[0]?.known === "NonFungibleToken.NFT" ? token : `${token} as! ${text}`,
      uuid: `${token}.uuid`,
      preparation: `let ${id}${withdrawn?.kind === "literal" ? ": UInt64" : ""} = ${source}`,
      unsafe:
        "The NFT is borrowed back from the recipient. That aborts if the recipient is not a collection, or passes the NFT on.",
      imports: speller.imports,
    };
  }

  private isPure(node: Tree.Expression): boolean {
    return !this.context.analysis.effects.ofExpression(this.context.module, node);
  }

  private isRepeatable(node: Tree.Expression): boolean {
    return this.isPure(node) && !this.wanted.ended.some((use) => isWithin(use, node));
  }

  /** An insertion changes `items.length`. */
  private isStable({ kind }: Tree.Expression): boolean {
    return kind === "literal" || kind === "identifier";
  }
}

function hasUUID(type: Type): boolean {
  return compositesOf(unwrapped(type)).length > 0;
}

/** Anything else that the statement does might move the resource on. */
function isWholeStatement(call: Tree.CallExpression): boolean {
  const statement = statementOf(call);
  const outer = call.parent?.kind === "destroy" ? call.parent.parent : call.parent;
  const isChained = call.callee.kind === "member" && call.callee.optional;
  return statement !== undefined && outer === statement && !isChained && isAlwaysEvaluated(call, statement);
}
