/** Rewrites `getCapability` on a path that is private, or may be. */
import { isEitherDomain, vacantPath, type PathUse } from "../../../src/analysis/links/links.js";
import { linkBefore } from "../../../src/analysis/links/linked-reads.js";
import { replace, type Edit, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { statementOf } from "../../../src/syntax/queries.js";
import type { Expression, Node, TypeNode } from "../../../src/syntax/tree.js";
import { linksAfter, testsBehind } from "../access/evidence.js";
import { asOperand, inPlaceOf } from "../edits/expressions.js";
import { followingCall, plainDot, withOldUnwrapping, type FollowingCall } from "./link-reading.js";
import { isAlwaysFit, widestTypeOf } from "./link-types.js";
import { insertLines, linkVariableOf } from "./link-variable.js";

const vacancyNote = `// Nothing is published at ${vacantPath}: it gives the dead capability that a path without a link gave.`;

export function privateReadFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module, analysis } = context;
  const { call } = use;
  const variable = linkVariableOf(context, use);
  if (!variable) return undefined;
  const fixWith = (...edits: Edit[]): Fix => ({
    title: "Find the capability by its controller's tag",
    edits: [...variable.edits, ...edits],
    provides: call,
    needs: [...linksAfter(analysis, use), ...testsBehind(analysis, use), ...variable.needs],
    age: "erases",
  });
  const link = linkBefore(analysis, use);
  const next = followingCall(call);
  const type = call.typeArguments[0] ?? next?.call.typeArguments[0];
  if (next && type) return fixWith(...borrowEdits(use, next, type, variable.parts, link !== undefined));
  const value = withOldUnwrapping(call);
  const { parts, notes } = privateCapability(context, use, variable.parts, link);
  return fixWith(
    ...noteAbove(module, call, notes),
    replace(module, value, ...inPlaceOf(value, ...parts)),
    ...plainDot(module, value),
  );
}

/** For `getCapability(path).borrow<T>()` and `.check<T>()`, which need no capability of their own. */
function borrowEdits(
  use: PathUse,
  { name, call }: FollowingCall,
  type: TypeNode,
  controller: readonly Part[],
  isLinked: boolean,
): Edit[] {
  const { module } = use;
  if (isLinked) return [replace(module, call, ...controller, `!.capability.${name}<`, type, ">()")];
  const asked = [...controller, `?.capability?.${name}<`, type, ">()"];
  const put = (node: Expression, ...rest: Part[]): Edit => replace(module, node, ...inPlaceOf(node, ...asked, ...rest));
  if (isEitherDomain(use))
    return [...noteAbove(module, call, [vacancyNote]), put(call, " ?? ", ...published(use, [type]), `.${name}()`)];
  if (call.parent?.kind === "unary" && call.parent.operator === "!") return [put(call.parent, " != true")];
  return [put(call, name === "borrow" ? " ?? nil" : " ?? false")];
}

/** The capability that `read` gave, and the comments that explain it. `link` is one that has certainly run. */
export function privateCapability(
  context: RuleContext,
  read: PathUse,
  controller: readonly Part[],
  link: PathUse | undefined,
): { parts: Part[]; notes: string[] } {
  const [type] = read.call.typeArguments;
  if (link && !isEitherDomain(read) && (!type || isAlwaysFit(context, link, read)))
    return { parts: [...controller, "!.capability", ...(type ? [" as! Capability<", type, ">"] : [])], notes: [] };
  const parts = type
    ? ["(", ...controller, "?.capability as? Capability<", type, ">) ?? ", ...published(read, [type])]
    : [...controller, "?.capability ?? ", ...published(read, [widestTypeOf(context, read)]), " as Capability"];
  return { parts, notes: [vacancyNote] };
}

/**
 * The fallback where no controller has the tag: the capability at a public path, or else one that cannot be borrowed.
 */
function published(use: PathUse, type: readonly Part[]): Part[] {
  const own = isEitherDomain(use) ? ["(", ...asOperand(use.pathNode), " as? PublicPath) ?? "] : [];
  return [...asOperand(use.account), ".capabilities.get<", ...type, ">(", ...own, vacantPath, ")"];
}

function noteAbove(module: Module, node: Node, notes: readonly string[]): Edit[] {
  let holder: Node | undefined = statementOf(node) ?? node;
  while (holder && !statementOf(node) && holder.kind !== "condition") holder = holder.parent;
  return holder && notes.length > 0 ? [insertLines(module, holder, notes)] : [];
}
