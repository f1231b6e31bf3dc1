/** Rewrites `getCapability` on a public path. */
import type { PathUse } from "../../../src/analysis/links/links.js";
import { remove, replace, wrap, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { callOf, isPanic } from "../../../src/syntax/queries.js";
import type { CallExpression, Expression, MemberExpression } from "../../../src/syntax/tree.js";
import { linksAfter, testsBehind } from "../access/evidence.js";
import { inPlaceOf } from "../edits/expressions.js";
import { keptRefusal, laterRefusals } from "./kept-refusals.js";
import { doubtsAboutDomain, typedPath } from "./link-lookup.js";

export interface FollowingCall {
  readonly name: string;
  readonly call: CallExpression;
}

/** The `borrow` or `check` that follows at once. */
export function followingCall(call: CallExpression): FollowingCall | undefined {
  const value = call.parent?.kind === "force" ? call.parent : call;
  const member =
    value.parent?.kind === "member" && ["borrow", "check"].includes(value.parent.name.text) ? value.parent : undefined;
  const next = member && callOf(member);
  return next && { name: member.name.text, call: next };
}

/** The capability with the `!` or `?? panic(…)` that early versions needed, where there is no nil to keep. */
export function withOldUnwrapping(call: CallExpression): Expression {
  const { parent } = call;
  return parent?.kind === "force" ||
    (parent?.kind === "binary" && parent.operator === "??" && parent.left === call && isPanic(parent.right))
    ? parent
    : call;
}

export function plainDot(module: Module, value: Expression): Edit[] {
  const { parent } = value;
  return parent?.kind === "member" && parent.optional
    ? [remove(module, { start: parent.dotStart, end: parent.dotStart + 1 })]
    : [];
}

export function publicReadFix(context: RuleContext, use: PathUse): Fix | undefined {
  if (use.call.callee.kind !== "member") return undefined;
  return {
    title: "Use `capabilities`",
    edits: readEdits(context, use, use.call.callee),
    unsafe: doubtsAboutDomain(use)[0],
    needs: [...linksAfter(context.analysis, use), ...testsBehind(context.analysis, use)],
    age: "erases",
  };
}

function readEdits(context: RuleContext, use: PathUse, callee: MemberExpression): Edit[] {
  const { module, analysis } = context;
  const { call } = use;
  const isChained = callee.optional && module.typeOf(use.account).kind === "optional";
  const next = isChained ? undefined : followingCall(call);
  const [value, dot] = isChained ? [call, []] : [withOldUnwrapping(call), plainDot(module, withOldUnwrapping(call))];
  const get = (end: number, method: string, type: readonly Part[], suffix = ""): Edit => {
    const name = `capabilities${isChained ? "?." : "."}${method}<`;
    const path = typedPath(module, use.pathNode, "public");
    return replace(module, { start: callee.name.start, end }, name, ...type, ">(", ...path, `)${suffix}`);
  };
  const written = call.typeArguments[0] ?? next?.call.typeArguments[0];
  if (!written) {
    const any = analysis.links.holdsStruct(use) ? "&AnyStruct" : "&AnyResource";
    return [get(value.end, "get", [any]), untyped(module, value, isChained), ...dot, ...laterRefusals(context, use)];
  }
  const { type, edits } = keptRefusal(context, use, written) ?? { type: [written], edits: [] };
  if (!next) return [get(value.end, "get", type), ...dot, ...edits];
  const { end } = next.call;
  return [next.name === "borrow" ? get(end, "borrow", type) : get(end, "get", type, ".check()"), ...edits];
}

/** Without a type of its own it can still be borrowed as any type that the link allows. */
function untyped(module: Module, value: Expression, isOptional: boolean): Edit {
  const [open, close] = inPlaceOf(value).length > 0 ? ["(", ")"] : ["", ""];
  return wrap(module, value, open, ` as Capability${isOptional ? "?" : ""}${close}`);
}
