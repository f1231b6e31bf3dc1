import type { CadenceRule } from "../../src/engine/rule.js";
import { guardsRestingOn } from "../support/access/evidence.js";
import { authorizationEdit, entitlingFix, isOldAccount } from "../support/access/slots.js";

const authReferences: CadenceRule = {
  name: "auth-references",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "The bare `auth &T`, which 1.0 removed.",
  explanation: `\`auth\` allowed a downcast, which every reference allows now. The word goes, and the reference gets entitlements where
what is done with it, or with what it is cast to, needs them.`,
  bad: `access(all) fun main(): Int {
    let numbers = [1]
    return (&numbers as auth &[Int]).length
}`,
  good: `access(all) fun main(): Int {
    let numbers = [1]
    return (&numbers as &[Int]).length
}`,
  check(context): void {
    const { module, analysis, report } = context;
    for (const slot of module.slots) {
      if (!slot.wasCastable || isOldAccount(slot)) continue;
      const fix = entitlingFix(context, slot, (authorization) => authorizationEdit(slot, authorization));
      const needs = [...(fix.needs ?? []), ...guardsRestingOn(analysis, slot.target)];
      const names = analysis.entitlements.finalOf(slot).map(({ name }) => name);
      const remedy =
        names.length > 0 ? `write \`auth(${names.join(", ")})\`` : "remove it, since any reference can be cast down";
      report({
        at: slot.node,
        message: `\`auth\` now lists entitlements: ${remedy}.`,
        fix: { ...fix, title: "Replace `auth`", needs, age: "erases" },
      });
    }
  },
};

export default authReferences;
