/** Rewrites `getCapability`. */
import { indentOf, indentUnit } from "../edits/layout.js";
import { isSamePlace } from "../../../src/analysis/links/link-demands.js";
import { makesLink, vacantPath, type PathUse } from "../../../src/analysis/links/links.js";
import { remove, replace, wrap, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { isSubtype } from "../../../src/semantics/subtyping.js";
import { isAccount } from "../../../src/semantics/types.js";
import { callOf, isPanic, isWithin, statementOf } from "../../../src/syntax/queries.js";
import type { CallExpression, Expression } from "../../../src/syntax/tree.js";
import { linksAfter } from "../access/evidence.js";
import { asOperand, inPlaceOf } from "../edits/expressions.js";
import { lookUpLink, typedPath } from "./link-lookup.js";

/** The `borrow` or `check` that follows at once. */
function followingCall(call: CallExpression): { name: string; call: CallExpression } | undefined {
  const value = call.parent?.kind === "force" ? call.parent : call;
  const member =
    value.parent?.kind === "member" && ["borrow", "check"].includes(value.parent.name.text) ? value.parent : undefined;
  const next = member && callOf(member);
  return next && { name: member.name.text, call: next };
}

/** The capability with the `!` or `?? panic(…)` that early versions needed, where there is no nil to keep. */
function withOldUnwrapping(call: CallExpression): Expression {
  const { parent } = call;
  return parent?.kind === "force" ||
    (parent?.kind === "binary" && parent.operator === "??" && parent.left === call && isPanic(parent.right))
    ? parent
    : call;
}

function plainDot(module: Module, value: Expression): Edit[] {
  const { parent } = value;
  return parent?.kind === "member" && parent.optional
    ? [remove(module, { start: parent.dotStart, end: parent.dotStart + 1 })]
    : [];
}

export function publicReadFix({ module, analysis }: RuleContext, use: PathUse): Fix | undefined {
  const { call } = use;
  if (call.callee.kind !== "member") return undefined;
  const { name, optional } = call.callee;
  const isChained = optional && module.typeOf(use.account).kind === "optional";
  const path = typedPath(module, use.pathNode, "public");
  const next = isChained ? undefined : followingCall(call);
  const type = call.typeArguments[0] ?? next?.call.typeArguments[0];
  const unsafe = use.path.domain
    ? undefined
    : "The path may be public or private; it is taken to be public, and a private one now aborts.";
  const base = { title: "Use `capabilities`", unsafe, needs: linksAfter(analysis, use), age: "erases" as const };
  const get = (method: string, ...typeParts: Part[]): Part[] => [
    `capabilities${isChained ? "?." : "."}${method}<`,
    ...typeParts,
    ">(",
    ...path,
    ")",
  ];
  if (next && type) {
    const parts = next.name === "borrow" ? get("borrow", type) : [...get("get", type), ".check()"];
    return { ...base, edits: [replace(module, { start: name.start, end: next.call.end }, ...parts)] };
  }
  const value = isChained ? call : withOldUnwrapping(call);
  const span = { start: name.start, end: value.end };
  const dot = isChained ? [] : plainDot(module, value);
  if (type) return { ...base, edits: [replace(module, span, ...get("get", type)), ...dot] };
  // Without a type of its own it can still be borrowed as any type that the link allows.
  const parts = get("get", analysis.links.holdsStruct(use) ? "&AnyStruct" : "&AnyResource");
  const [open, close] = inPlaceOf(value).length > 0 ? ["(", ")"] : ["", ""];
  return {
    ...base,
    edits: [
      replace(module, span, ...parts),
      wrap(module, value, open, ` as Capability${isChained ? "?" : ""}${close}`),
      ...dot,
    ],
  };
}

export function privateReadFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module, analysis } = context;
  const { call } = use;
  const [reference] = use.references;
  const lookup = lookUpLink(
    context,
    use,
    reference ? isAccount(reference) : analysis.links.isAccountLink(use) === true,
  );
  if (!lookup || (call.callee.kind === "member" && call.callee.optional)) return undefined;
  const next = followingCall(call);
  const type = call.typeArguments[0] ?? next?.call.typeArguments[0];
  const base = {
    title: "Find the capability by its controller's tag",
    provides: call,
    needs: linksAfter(analysis, use),
    age: "erases" as const,
  };
  if (next && type) {
    const parts = inPlaceOf(
      next.call,
      ...lookup.parts,
      `?.capability?.${next.name}<`,
      type,
      `>() ?? ${next.name === "borrow" ? "nil" : "false"}`,
    );
    return { ...base, edits: [replace(module, next.call, ...parts), ...lookup.edits] };
  }
  const value = withOldUnwrapping(call);
  const dead = [...asOperand(use.account), ".capabilities.get<", type ?? "&AnyResource", `>(${vacantPath})`];
  const parts = !type
    ? [...lookup.parts, "?.capability ?? ", ...dead, " as Capability"]
    : isLinkedBefore(context, use)
      ? [...lookup.parts, "!.capability as! Capability<", type, ">"]
      : [
          "(",
          ...lookup.parts,
          "?.capability as? Capability<",
          type,
          `>)\n${indentOf(module, call)}${indentUnit(module)}?? `,
          ...dead,
        ];
  return {
    ...base,
    edits: [replace(module, value, ...inPlaceOf(value, ...parts)), ...lookup.edits, ...plainDot(module, value)],
  };
}

/** Whether the same body has just linked the path, as a type that fits, whichever way it ran. */
function isLinkedBefore({ module, analysis }: RuleContext, use: PathUse): boolean {
  let link: PathUse | undefined;
  for (const it of analysis.links.before(use)) {
    if (!(makesLink(it) || it.kind === "unlink") || !isSamePlace(it, use)) continue;
    link = it;
    break;
  }
  if (!link) return false;
  const [linked] = link.references;
  const [wanted] = use.references;
  const block = statementOf(link.call)?.parent;
  const isAlwaysFit = analysis.links
    .linksAt(use.path, module)
    .every(({ references: [it] }) => it && wanted && isSubtype(it, wanted));
  return (
    linked !== undefined &&
    wanted !== undefined &&
    isSubtype(linked, wanted) &&
    isAlwaysFit &&
    block !== undefined &&
    isWithin(use.call, block)
  );
}
