/** What each destructor does, and which values therefore need more than a plain `destroy`. */
import { baseTypeOf } from "../../semantics/authorizations.js";
import { conformsTo, conformsToKnown } from "../../semantics/conformances.js";
import { routineOfMember, typeOfMember } from "../../semantics/members.js";
import type { Composite, Member, Type } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { anyResource, compositesOf, isResource, partsOf, unknown, unwrapped } from "../../semantics/types.js";
import { coreOf, isSelf } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy.js";
import { perModule } from "../memo.js";
import { resultOf, type Recursion } from "../../util/recursion.js";

export interface Destructor {
  readonly node: Tree.FunctionDeclaration;
  /** `destroy self.field`, wherever it stands. */
  readonly nested: readonly { readonly node: Tree.DestroyExpression; readonly field: Member }[];
  /** The one `emit` that it amounts to, if a `ResourceDestroyed` event can carry its arguments. */
  readonly event: Tree.EmitStatement | undefined;
  /**
   * It does what only a `burnCallback` can: it updates a supply, checks a condition, or emits what `ResourceDestroyed`
   * cannot.
   */
  readonly hasWork: boolean;
}

export class Destructors {
  private readonly read = new Map<Composite, Destructor>();
  private readonly callbacks = new Map<Type, boolean>();
  /** The types that the current search has come to. */
  private readonly answered: Type[] = [];

  constructor(
    private readonly modules: readonly Module[],
    private readonly hierarchy: Hierarchy,
  ) {}

  of(composite: Composite): Destructor | undefined {
    const { destructor, module } = composite;
    if (destructor?.node.kind !== "function") return undefined;
    let found = this.read.get(composite);
    if (!found) this.read.set(composite, (found = readDestructor(module, destructor, destructor.node)));
    return found;
  }

  /** Whether the type has a `burnCallback` that does something, or will have one. */
  hasCallback(composite: Composite): boolean {
    return this.callbacks.get(composite) ?? this.solve(this.findCallback(composite));
  }

  /** Whether a plain `destroy` of such a value, in this module, may skip something. */
  needsBurning(type: Type, from: Module): boolean {
    return this.solve(this.findBurning(type, from));
  }

  /** In a cycle, a "no" may rest on a type that turns out to have a callback after all. */
  private solve(search: Recursion<boolean>): boolean {
    const result = resultOf(search);
    const answered = this.answered.splice(0);
    if (answered.some((type) => this.callbacks.get(type)))
      for (const type of answered) if (!this.callbacks.get(type)) this.callbacks.delete(type);
    return result;
  }

  private *findCallback(composite: Composite): Recursion<boolean> {
    const known = this.callbacks.get(composite);
    if (known !== undefined) return known;
    this.callbacks.set(composite, false);
    this.answered.push(composite);
    const destructor = composite.isInterface ? undefined : this.of(composite);
    let result =
      destructor?.hasWork ??
      (composite.members.has("burnCallback") &&
        (composite.compositeKind === "attachment" || conformsToKnown(composite, "Burner.Burnable")));
    for (const attachment of attachmentsFor(composite)) result ||= yield this.findCallback(attachment);
    for (const { field } of destructor?.nested ?? [])
      result ||= yield this.findBurning(typeOfMember(field), composite.module);
    this.callbacks.set(composite, result);
    return result;
  }

  private *findBurning(type: Type, from: Module): Recursion<boolean> {
    if (!isResource(type)) return false;
    if (type === anyResource) return yield this.findAmong(type, () => this.modules.flatMap((it) => it.composites));
    if (type.kind === "composite") return yield this.findCallback(type);
    if (type.kind === "intersection") {
      for (const wanted of compositesOf(type)) if (!(yield this.findConformer(wanted, from))) return false;
      return true;
    }
    for (const part of partsOf(type)) if (yield this.findBurning(part, from)) return true;
    return false;
  }

  private *findConformer(wanted: Composite, from: Module): Recursion<boolean> {
    // Any vault may be FLOW, which keeps its supply.
    if (wanted.known?.startsWith("FungibleToken.")) return true;
    const isConformer = (it: Composite): boolean => !it.isInterface && conformsToKnown(it, wanted.known ?? "");
    // A token contract's own values are of its own types.
    const own = wanted.known ? from.composites.filter(isConformer) : [];
    for (const it of own) if (yield this.findCallback(it)) return true;
    return own.length === 0 && (yield this.findAmong(wanted, () => this.hierarchy.conformersOf(wanted)));
  }

  /** Whether any of the types that an abstract one stands for has a callback. */
  private *findAmong(abstract: Type, candidates: () => readonly Composite[]): Recursion<boolean> {
    let result = this.callbacks.get(abstract);
    if (result !== undefined) return result;
    this.callbacks.set(abstract, (result = false));
    this.answered.push(abstract);
    for (const it of candidates()) result ||= !it.isInterface && (yield this.findCallback(it));
    this.callbacks.set(abstract, result);
    return result;
  }
}

export const attachmentsIn = perModule(({ composites }) =>
  composites.filter((it) => it.compositeKind === "attachment"),
);

/** The attachments of a resource's own contract that fit it. Its callback can call theirs. */
export function attachmentsFor(base: Composite): Composite[] {
  if (base.compositeKind !== "resource" || base.isInterface) return [];
  return attachmentsIn(base.module).filter((it) =>
    compositesOf(baseTypeOf(it) ?? unknown).some((wanted) => conformsTo(base, wanted)),
  );
}

/** The field in `self.field`. */
export function ownFieldOf(module: Module, node: Tree.Expression): Member | undefined {
  const core = coreOf(node.kind === "unary" && node.operator === "<-" ? node.operand : node);
  return core.kind === "member" && isSelf(core.object) ? module.memberAt(core) : undefined;
}

function readDestructor(module: Module, member: Member, node: Tree.FunctionDeclaration): Destructor {
  const nested = (routineOfMember(member)?.destroys ?? []).flatMap((destroy) => {
    const field = ownFieldOf(module, destroy.operand);
    return field ? [{ node: destroy, field }] : [];
  });
  const destroying = new Set(nested.map((it) => it.node.parent));
  const rest = (node.body?.statements ?? []).filter((statement) => !destroying.has(statement));
  const [only] = rest;
  const isGuarded = (node.pre?.items.length ?? 0) + (node.post?.items.length ?? 0) > 0;
  const isEvent =
    !isGuarded &&
    rest.length === 1 &&
    only?.kind === "emit" &&
    only.call.arguments.every(({ value }) => fitsEvent(module, value));
  return { node, nested, event: isEvent ? only : undefined, hasWork: isGuarded || (rest.length > 0 && !isEvent) };
}

/** The arguments of `ResourceDestroyed` are primitives, from literals or from members and elements of `self`. */
function fitsEvent(module: Module, value: Tree.Expression): boolean {
  const type = unwrapped(module.typeOf(value));
  if (type.kind !== "primitive" || /^(Any|Type$|Never$)/.test(type.name)) return false;
  if (value.kind === "literal" || value.kind === "string" || value.kind === "path") return true;
  let link: Tree.Expression = value;
  while (link.kind === "member" || link.kind === "index") {
    const object = unwrapped(module.typeOf(link.object));
    if (
      object.kind === "reference" ||
      (link.kind === "index" && (object.kind !== "dictionary" || !fitsEvent(module, link.index)))
    )
      return false;
    link = link.object;
  }
  return isSelf(link);
}
