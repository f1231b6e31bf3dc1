/** How a member has changed for those who use it. Each answer completes a sentence that starts with its name. */
import type { Pair } from "../../../src/analysis/changes/comparison.js";
import { willDo } from "../../../src/analysis/changes/compatibility.js";
import { keysTo, requiredBy, satisfies, spelled } from "../../../src/analysis/changes/entitlement-sets.js";
import { isOutward } from "../../../src/analysis/exposure/restrictions.js";
import { typeOfMember, visibilityOf } from "../../../src/semantics/members.js";
import type { FunctionType, Member, Type } from "../../../src/semantics/model.js";
import { voidType } from "../../../src/semantics/types.js";
import type { Parameter, Span } from "../../../src/syntax/tree.js";

export function breakIn(pair: Pair<Member>): string | undefined {
  const { before, after } = pair;
  if (before.node.kind !== after.node.kind) return `was a ${before.node.kind}, and is now a ${after.node.kind}`;
  if (after.node.kind === "event") return eventChange(pair);
  const [was, is] = [typeOfMember(before), typeOfMember(after)];
  const isCalled = after.node.kind === "function" && was.kind === "function" && is.kind === "function";
  return narrowing(pair) ?? (isCalled ? callChange(pair, was, is) : typeChange(pair, was, is));
}

function narrowing({ before, after }: Pair<Member>): string | undefined {
  if (!isOutward(after)) return `is now \`access(${visibilityOf(after.node)})\``;
  const wanted = requiredBy(after);
  const isStillUsable = keysTo(requiredBy(before)).every((held) => satisfies(held, wanted));
  return isStillUsable ? undefined : `now needs \`auth(${spelled(wanted)})\``;
}

/** Clients read an event's fields by name, by position and by type, so any difference counts. */
function eventChange({ before, after }: Pair<Member>): string | undefined {
  const [was, is] = [typeOfMember(before), typeOfMember(after)];
  const namesOf = (member: Member): string => String(parametersOf(member).map(({ name }) => name.text));
  if (namesOf(before) === namesOf(after) && willDo(was, is) && willDo(is, was)) return undefined;
  const fields = parametersOf(before).map(({ name, type }) => `${name.text}: ${written(before, type)}`);
  return `no longer has the fields \`(${fields.join(", ")})\``;
}

function callChange(pair: Pair<Member>, was: FunctionType, is: FunctionType): string | undefined {
  const labelsOf = ({ parameters }: FunctionType): string => parameters.map(({ label }) => `${label ?? "_"}:`).join("");
  if (labelsOf(was) !== labelsOf(is)) return `took \`(${labelsOf(was)})\`, and now takes \`(${labelsOf(is)})\``;
  const index = was.parameters.findIndex(({ type }, i) => !willDo(type, is.parameters[i]?.type ?? type));
  const [old, parameter] = [parametersOf(pair.before)[index], parametersOf(pair.after)[index]];
  if (old && parameter) return `no longer takes \`${written(pair.before, old.type)}\` for \`${parameter.name.text}\``;
  if (was.isView && !is.isView) return "is no longer `view`, so conditions and view functions cannot call it";
  return was.result === voidType && !mustBeUsed(pair.after) ? undefined : typeChange(pair, was.result, is.result);
}

/** A caller may drop a new result, unless it is a resource. */
function mustBeUsed({ node }: Member): boolean {
  return node.kind === "function" && node.returnType?.kind === "resourceType";
}

function typeChange({ before, after }: Pair<Member>, was: Type, is: Type): string | undefined {
  if (willDo(is, was)) return undefined;
  const yielded = (member: Member): string => {
    const { node } = member;
    const type = node.kind === "field" ? node.type : node.kind === "function" ? node.returnType : undefined;
    return type ? `\`${written(member, type)}\`` : "nothing";
  };
  return `gave ${yielded(before)}, and now gives ${yielded(after)}`;
}

function parametersOf({ node }: Member): readonly Parameter[] {
  return node.kind === "function" || node.kind === "event" ? node.parameters.items : [];
}

function written({ module }: Member, span: Span): string {
  return module.textOf(span).replace(/\s+/g, " ");
}
