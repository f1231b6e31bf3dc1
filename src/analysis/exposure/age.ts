/**
 * Tells which members still have the access that their author wrote before 1.0. The analysis decides only about those,
 * so that a second run changes nothing.
 */
import type { Composite, Member } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { perModule } from "../memo.js";

/** It has a spelling or calls a function that 1.0 removed, whatever the files around it look like. */
export const showsItsAge = perModule(
  ({ tree, facts, typeNames }): boolean =>
    tree.hasOldSyntax || facts.usesFormerApi || typeNames.some((it) => it.lacksBraces || it.formerName !== undefined),
);

/** `access(all) contract C {}` compiles under both versions. */
export function isAgeless(module: Module): boolean {
  return !showsItsAge(module) && !module.tree.hasNewSyntax && !module.facts.usesCurrentApi;
}

const declaresEntitlements = perModule(({ contract, globalTypes }): boolean =>
  [...globalTypes.values(), ...(contract?.nested.values() ?? [])].some(({ kind }) => kind === "entitlement"),
);

/** `pub` is undecided. So is `access(all)`, which meant the same, until its contract declares an entitlement. */
export function isUndecided({ node, module }: Member): boolean {
  const level = node.access?.level;
  return level === "pub" || level === "pub(set)" || !declaresEntitlements(module);
}

export function hasUndecidedMembers({ members, module }: Composite): boolean {
  return module.isLegacy && (!declaresEntitlements(module) || [...members.values()].some(isUndecided));
}
