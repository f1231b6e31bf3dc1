/** The variables and a transaction's fields: where they are used, and where they get their values. */
import { resultTypeOf } from "../../semantics/members.js";
import type { Member, MemberUse, Type, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { callOf, withAssertions } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import { searchByKey } from "../../util/search.js";
import { isMutator } from "../effects/effects.js";

export type Holder = Variable | Member;

export interface Binding {
  /** A declaration, a loop, a parameter, an assignment, or the call that puts a value into a container. */
  readonly node: Tree.Node;
  /** None for a parameter. */
  readonly value: Tree.Expression | undefined;
  /** The holder loses its earlier value, which a container that gains an element does not. */
  readonly replaces: boolean;
}

const usesOfMember = searchByKey(({ member }: MemberUse) => member);

export function holdersIn({ facts, members }: Module): Holder[] {
  return [...facts.variables, ...members.filter(isTransactionField)];
}

/** What `name` or `self.name` stands for. */
export function holderAt(module: Module, node: Tree.Expression): Holder | undefined {
  const referent = module.referentOf(node);
  if (referent?.kind === "member") return isTransactionField(referent) ? referent : undefined;
  return referent?.kind === "variable" ? referent : undefined;
}

function isTransactionField({ owner, node }: Member): boolean {
  return owner?.compositeKind === "transaction" && node.kind === "field";
}

export function nameOf(holder: Holder): string {
  return holder.kind === "variable" ? holder.name.text : `self.${holder.name}`;
}

export function typeOfHolder(holder: Holder): Type {
  return holder.kind === "variable" ? holder.type : resultTypeOf(holder);
}

function mentionsOf(module: Module, holder: Holder): readonly Tree.Expression[] {
  return holder.kind === "variable" ? holder.uses : usesOfMember(module.facts.uses, holder).map(({ node }) => node);
}

/** Without those that only assign to it. */
export function usesOf(module: Module, holder: Holder): Tree.Expression[] {
  return mentionsOf(module, holder).filter((use) => use.parent?.kind !== "assignment" || use.parent.target !== use);
}

export function bindingsOf(module: Module, holder: Holder): Binding[] {
  const { node } = holder;
  const bindings = mentionsOf(module, holder).flatMap((use) => bindingAt(module, use) ?? []);
  if (node.kind === "variable") return [{ node, value: node.value, replaces: true }, ...bindings];
  if (node.kind === "for") return [{ node, value: node.iterable, replaces: true }, ...bindings];
  return node.kind === "parameter" ? [{ node, value: undefined, replaces: true }, ...bindings] : bindings;
}

/** `use = value`, `use[key] = value` or `use.append(value)`. */
function bindingAt(module: Module, use: Tree.Expression): Binding | undefined {
  const { parent } = use;
  if (parent?.kind === "member") return insertionBy(module, parent);
  const target = parent?.kind === "index" && parent.object === use ? parent : use;
  const node = target.parent;
  return node?.kind === "assignment" && node.target === target
    ? { node, value: node.value, replaces: target === use }
    : undefined;
}

function insertionBy(module: Module, method: Tree.MemberExpression): Binding | undefined {
  const member = module.memberAt(method);
  const call = member && isMutator(member) ? callOf(method) : undefined;
  const value = call?.arguments.at(-1)?.value;
  return value && { node: call, value, replaces: false };
}

/** Whether this use of a resource gives it up. */
export function isMoved(use: Tree.Expression): boolean {
  let value: Tree.Node = use;
  while (value.parent && ["parenthesized", "force", "cast"].includes(value.parent.kind)) value = value.parent;
  const { parent } = value;
  if (parent?.kind === "unary") return parent.operator === "<-";
  if (parent?.kind === "assignment") return parent.value === value;
  return ["variable", "destroy", "swap"].includes(parent?.kind ?? "");
}

/** The expression with the parentheses, `!`, `?? panic(…)` and casts that hand its value on. */
export function withHandovers(node: Tree.Expression): Tree.Expression {
  let outer = withAssertions(node);
  while (outer.parent?.kind === "cast" && outer.parent.operator !== "as?") outer = withAssertions(outer.parent);
  return outer;
}
