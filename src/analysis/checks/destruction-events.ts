/** `event ResourceDestroyed(id: UInt64 = self.id)`, whose values must be read without any chance of aborting. */
import { baseTypeOf } from "../../semantics/authorizations.js";
import type { Composite, Member, Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { withoutParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { isCertain, isNoResource, quoted } from "./traits.js";

export function checkDestructionEvent(check: Check, { owner }: Member, node: Tree.EventDeclaration): void {
  const { module, problem } = check;
  if (!owner || !isDestroyable(owner)) problem(node.name, "Only a resource can declare `ResourceDestroyed`.");
  for (const parameter of node.parameters.items) {
    const { defaultValue } = parameter;
    const type = resolveType(module, parameter.type);
    if (!defaultValue) {
      problem(parameter, "A parameter of `ResourceDestroyed` needs a value: write `= self.field`.");
      continue;
    }
    const given = module.typeOf(defaultValue);
    if (!isSubtype(given, type))
      problem(parameter.type, `Expected ${quoted(type)}, but the value is ${quoted(given)}.`);
    if (isCertain(types.unwrapped(type)) && !isPlain(types.unwrapped(type)))
      problem(parameter.type, `\`ResourceDestroyed\` carries only primitive values, not ${quoted(type)}.`);
    checkValue(check, defaultValue);
  }
}

function isDestroyable(owner: Composite): boolean {
  const base = baseTypeOf(owner);
  return base ? !isNoResource(base) : owner.compositeKind === "resource";
}

function isPlain(type: Type): boolean {
  return type.kind === "primitive" && type.name !== "Type";
}

function checkValue(check: Check, value: Tree.Expression): void {
  const pending = [value];
  for (const written of pending) {
    const node = withoutParentheses(written);
    const fault = faultOf(check, node);
    if (fault) return check.problem(node, `A value of \`ResourceDestroyed\` ${fault}.`);
    if (node.kind === "member" || node.kind === "index") pending.push(node.object);
    if (node.kind === "index") pending.push(node.index);
  }
}

const onlyReads = "can only be a literal, or be read from `self` through fields and dictionaries";

function faultOf(check: Check, node: Tree.Expression): string | undefined {
  const { module } = check;
  if (node.kind === "member" || node.kind === "index") return faultOfRead(check, node);
  if (node.kind !== "identifier") return isLiteral(node) ? undefined : onlyReads;
  const referent = module.referentOf(node);
  if (referent?.kind === "composite") return referent.compositeKind === "attachment" ? undefined : onlyReads;
  return !referent || (referent.kind === "variable" && referent.role === "self") ? undefined : onlyReads;
}

function faultOfRead({ module }: Check, node: Tree.MemberExpression | Tree.IndexExpression): string | undefined {
  const holder = types.underlying(module.typeOf(node.object));
  if (node.kind === "index" && types.compositesOf(holder).length > 0) return undefined;
  if (node.kind === "index" && isCertain(holder) && holder.kind !== "dictionary") return onlyReads;
  return types.unwrapped(module.typeOf(node)).kind === "reference" ? "cannot be read through a reference" : undefined;
}

function isLiteral(node: Tree.Expression): boolean {
  if (node.kind === "unary") return node.operator === "-" && node.operand.kind === "literal";
  if (node.kind === "string") return node.interpolations.length === 0;
  return node.kind === "literal" || node.kind === "path" || node.kind === "opaque";
}
