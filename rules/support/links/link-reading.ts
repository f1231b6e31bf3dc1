/** Rewrites `getCapability` on a public path. */
import type { PathUse } from "../../../src/analysis/links/links.js";
import { remove, replace, wrap, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { callOf, isPanic } from "../../../src/syntax/queries.js";
import type { CallExpression, Expression } from "../../../src/syntax/tree.js";
import { linksAfter } from "../access/evidence.js";
import { inPlaceOf } from "../edits/expressions.js";
import { keptRefusal, laterRefusals } from "./kept-refusals.js";
import { doubtsAboutDomain, typedPath } from "./link-lookup.js";

/** The `borrow` or `check` that follows at once. */
export function followingCall(call: CallExpression): { name: string; call: CallExpression } | undefined {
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
  const { module, analysis } = context;
  const { call } = use;
  if (call.callee.kind !== "member") return undefined;
  const isChained = call.callee.optional && module.typeOf(use.account).kind === "optional";
  const next = isChained ? undefined : followingCall(call);
  const written = call.typeArguments[0] ?? next?.call.typeArguments[0];
  const refusal = written && keptRefusal(context, use, written);
  const type = refusal?.type ?? (written && [written]);
  const get = (method: string, typeParts: readonly Part[]): Part[] => [
    `capabilities${isChained ? "?." : "."}${method}<`,
    ...typeParts,
    ">(",
    ...typedPath(module, use.pathNode, "public"),
    ")",
  ];
  const fixWith = (...edits: Edit[]): Fix => ({
    title: "Use `capabilities`",
    edits: [...edits, ...(refusal?.edits ?? [])],
    unsafe: doubtsAboutDomain(use)[0],
    needs: linksAfter(analysis, use),
    age: "erases",
  });
  const { start } = call.callee.name;
  if (next && type) {
    const parts = next.name === "borrow" ? get("borrow", type) : [...get("get", type), ".check()"];
    return fixWith(replace(module, { start, end: next.call.end }, ...parts));
  }
  const value = isChained ? call : withOldUnwrapping(call);
  const dot = isChained ? [] : plainDot(module, value);
  const any = analysis.links.holdsStruct(use) ? "&AnyStruct" : "&AnyResource";
  const edit = replace(module, { start, end: value.end }, ...get("get", type ?? [any]));
  return type
    ? fixWith(edit, ...dot)
    : fixWith(edit, untyped(module, value, isChained), ...dot, ...laterRefusals(context, use));
}

/** Without a type of its own it can still be borrowed as any type that the link allows. */
function untyped(module: Module, value: Expression, isOptional: boolean): Edit {
  const [open, close] = inPlaceOf(value).length > 0 ? ["(", ")"] : ["", ""];
  return wrap(module, value, open, ` as Capability${isOptional ? "?" : ""}${close}`);
}
