/** Where a resource lies after its move, and how to borrow it from there. */
import { holderAt, usesOf, withHandovers } from "../../../src/analysis/moves/holders.js";
import type { Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isKnownKind } from "../../../src/semantics/conformances.js";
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
  switch (parent?.kind) {
    case "variable":
      return parent.value === value ? search.inVariable(parent) : search.inPlace(parent.value);
    case "assignment":
      return search.inPlace(parent.target);
    case "swap":
      return search.inPlace(parent.left === value ? parent.right : parent.left);
    case "unary":
      return parent.parent?.kind === "call" ? search.byCall(parent.parent, move) : search.inLiteral(parent);
    default:
      return undefined;
  }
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
  inLiteral(element: Tree.Expression): Destination | undefined {
    const literal = element.parent;
    const declaration = literal?.parent;
    if (literal?.kind !== "array" || declaration?.kind !== "variable" || declaration.secondValue) return undefined;
    const type = this.context.module.facts.variableAt(declaration)?.type;
    const place = `${declaration.name.text}[${literal.elements.indexOf(element)}]`;
    return type?.kind === "array" ? this.at(place, type.element) : undefined;
  }

  inVariable(declaration: Tree.VariableDeclaration): Destination | undefined {
    const variable =
      declaration.parent?.kind === "guard" ? undefined : this.context.module.facts.variableAt(declaration);
    const destination = variable && this.at(declaration.name.text, variable.type);
    return destination && { ...destination, variable };
  }

  byCall(call: Tree.CallExpression, move: Tree.Expression): Destination | undefined {
    const { module } = this.context;
    const receiver = receiverOf(call);
    if (!receiver || !this.isRepeatable(receiver) || !isWholeStatement(call)) return undefined;
    const container = underlying(module.typeOf(receiver));
    const [first, second] = call.arguments.map(({ value }) => value);
    if (container.kind === "array") return this.inArray(call, receiver, container.element);
    if (container.kind === "dictionary") return first && this.atKey(receiver, first, optional(container.value));
    if (module.knownCallee(call) === "Account.Storage.save")
      return second && this.inStorage(module.textOf(receiver), second, module.typeOf(move));
    return module.memberAt(call.callee)?.name === "deposit" ? this.inCollection(move, receiver) : undefined;
  }

  private inArray(call: Tree.CallExpression, array: Tree.Expression, element: Type): Destination | undefined {
    const { module } = this.context;
    const known = module.knownCallee(call);
    const holder = module.textOf(array);
    if (known === "ArrayMembers.append") return this.at(`${holder}[${holder}.length - 1]`, element);
    const index = call.arguments[0]?.value;
    return known === "ArrayMembers.insert" && index && this.isStable(index)
      ? this.atKey(array, index, element)
      : undefined;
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
    const source = this.idOf(move);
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
      preparation: `let ${id} = ${source}`,
      unsafe:
        "The NFT is borrowed back from the recipient. That aborts if the recipient is not a collection, or passes the NFT on.",
      imports: speller.imports,
    };
  }

  /** `deposit(token: <-collection.withdraw(withdrawID: id))` names the id itself. */
  private idOf(token: Tree.Expression): string | undefined {
    const { module } = this.context;
    if (holderAt(module, token)) return `${module.textOf(token)}.id`;
    const isWithdrawn = token.kind === "call" && module.memberAt(token.callee)?.name === "withdraw";
    const id = isWithdrawn ? token.arguments[0]?.value : undefined;
    if (!id || !this.isPure(id)) return undefined;
    return id.kind === "literal" ? `UInt64(${id.text})` : module.textOf(id);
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
