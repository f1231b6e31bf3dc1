import { replace, type Fix, type Need } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { WrittenSlot } from "../../src/semantics/model.js";
import { guardsRestingOn, signsOfAgeIn } from "../support/access/evidence.js";
import { authorizationEdit, entitlingFix, isCarried, isOldAccount, needOfSlot } from "../support/access/slots.js";
import { Speller } from "../support/edits/spelling.js";

const authReferences: CadenceRule = {
  name: "auth-references",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "The bare `auth &T`, which 1.0 removed.",
  explanation: `\`auth\` allowed a downcast, which every reference allows now. The word goes, and the reference gets entitlements where
what is done with it, or with what it is cast to, needs them.

A borrowed reference loses its entitlements in a downcast. Where \`auth &{I}\` is cast to the only type that has \`I\`, and
needs some, an unsafe fix writes that type in its place throughout.`,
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
      // `missing-entitlement` replaces the whole cast.
      if (isCarried(analysis, slot)) continue;
      const fix = entitlingFix(context, slot, (authorization) => authorizationEdit(slot, authorization));
      const retyped = retypingOf(context, slot);
      // In an old file, a reference without `auth` would be taken for one that could not be cast down.
      const needs = [
        ...(fix.needs ?? []),
        ...retyped.needs,
        ...guardsRestingOn(analysis, slot.target),
        signsOfAgeIn(module),
      ];
      const names = analysis.entitlements.finalOf(slot).map(({ name }) => name);
      const remedy =
        names.length > 0 ? `write \`auth(${names.join(", ")})\`` : "remove it, since any reference can be cast down";
      report({
        at: slot.node,
        message: `\`auth\` now lists entitlements: ${remedy}.`,
        fix: {
          ...fix,
          title: "Replace `auth`",
          edits: [...fix.edits, ...retyped.edits],
          unsafe: retyped.unsafe,
          needs,
          age: "erases",
        },
      });
    }
  },
};

function retypingOf(
  { module, analysis }: RuleContext,
  slot: WrittenSlot,
): Pick<Fix, "edits" | "unsafe"> & { needs: Need[] } {
  const retyping = analysis.entitlements.retypings.get(slot);
  if (!retyping || slot.node.kind !== "referenceType") return { edits: [], needs: [] };
  const { type, slots } = retyping;
  const speller = new Speller(module, analysis);
  const edit = replace(module, slot.node.inner, speller.name(type));
  // Each waits for the next, so that all change together.
  const next = slots[(slots.indexOf(slot) + 1) % slots.length] ?? slot;
  const unsafe = `Only a \`${type.name}\` fits here now, since a downcast of a borrowed reference would lose its entitlements.`;
  return { edits: [edit, ...speller.imports], needs: needOfSlot(next), unsafe };
}

export default authReferences;
