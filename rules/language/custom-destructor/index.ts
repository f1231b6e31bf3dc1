import type { CadenceRule, Report, RuleContext } from "../../../src/engine/rule.js";
import { replace, type Fix } from "../../../src/engine/fix.js";
import { conformsToKnown, isKnownKind } from "../../../src/semantics/conformances.js";
import type { Module } from "../../../src/semantics/module.js";
import type { Composite, Routine } from "../../../src/semantics/model.js";
import type { DestroyExpression, Identifier } from "../../../src/syntax/tree.js";
import { ownFieldOf, type Destructor } from "../../../src/analysis/effects/destructors.js";
import { reportAttachmentEnds } from "./attachments.js";
import { callbackFix, eventFix, removalFix } from "./burning.js";
import { lossesOf } from "./losses.js";
import { asMoved } from "../../support/edits/expressions.js";
import { insertBefore } from "../../support/edits/layout.js";
import { Speller } from "../../support/edits/spelling.js";

const customDestructor: CadenceRule = {
  name: "custom-destructor",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`destroy()`, which 1.0 removed.",
  explanation: `Nested resources are destroyed with their owner now, so a destructor that did only that is removed. One that emits an
event becomes a \`ResourceDestroyed\` event, and the old event stays declared. Any other becomes a
\`burnCallback\`, and wherever the project destroys such a value it calls \`Burner.burn\` instead. A callback must leave a
value in each field, so it swaps in an empty one, for which a \`let\` field becomes \`var\`. A private field that the
destructor handed on, and whose type has no empty value, becomes optional. An attachment's callback is called
before \`remove\`, and by the callback of its base.

Both of those are unsafe: the event has another name, and anybody's plain \`destroy\` skips the callback, so it can keep
books but can no longer forbid anything. The message says what is then lost, assertions first.`,
  bad: `access(all) contract Shelf {
    access(all) resource Box {
        destroy() {}
    }
}`,
  good: `access(all) contract Shelf {
    access(all) resource Box {}
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, analysis, report } = context;
    if (!module.isLegacy) return;
    for (const composite of module.composites) {
      const destructor = analysis.destructors.of(composite);
      if (destructor)
        report({ at: destructor.node.name, shown: destructor.node, ...remedyFor(context, composite, destructor) });
    }
    for (const routine of module.facts.routines.values())
      for (const node of routine.destroys) reportDestroy(context, routine, node);
    reportAttachmentEnds(context);
  },
};

function remedyFor(context: RuleContext, composite: Composite, destructor: Destructor): Omit<Report, "at"> {
  const { analysis } = context;
  const say = (remedy: string): string => `Custom destructors were removed in 1.0: ${remedy}.`;
  if (analysis.destructors.hasCallback(composite)) {
    const losses = lossesOf(analysis, composite, destructor);
    return {
      message: `${say("move its work to a `burnCallback`, and burn the value")} After a plain \`destroy\`, ${losses.text}.`,
      fix: callbackFix(context, composite, destructor, losses),
      losesCheck: losses.hasChecks,
    };
  }
  if (destructor.event && !composite.isInterface)
    return {
      message: say("declare a `ResourceDestroyed` event"),
      fix: eventFix(context, destructor, destructor.event),
    };
  return {
    message: say("remove it, since nested resources are destroyed with their owner"),
    fix: removalFix(context, composite, destructor),
    // All that an interface's destructor can have is conditions.
    losesCheck: destructor.hasWork,
  };
}

function reportDestroy(context: RuleContext, routine: Routine, node: DestroyExpression): void {
  const { module, analysis, report } = context;
  if (isTakenCareOf(routine, node) || !analysis.destructors.needsBurning(module.typeOf(node.operand), module)) return;
  report({
    at: node,
    message: "A plain `destroy` no longer runs what this value's destructor did: pass it to `Burner.burn`.",
    fix: { title: "Burn the value", age: "depends", ...(ownVaultFix(module, node) ?? burnerFix(context, node)) },
  });
}

function isTakenCareOf({ module, member, container }: Routine, node: DestroyExpression): boolean {
  if (member && member === container?.destructor && ownFieldOf(module, node.operand)) return true;
  // A vault's `deposit` destroys what it has just emptied.
  if (member?.name === "deposit" && container && conformsToKnown(container, "FungibleToken.Vault")) return true;
  const variable = module.referentOf(node.operand);
  return variable?.kind === "variable" && variable.uses.some((use) => settles(module, use, node));
}

function ownVaultFix(module: Module, node: DestroyExpression): Pick<Fix, "edits" | "needs"> | undefined {
  const type = module.typeOf(node.operand);
  if (type.kind !== "composite" || type.module !== module || !conformsToKnown(type, "FungibleToken.Vault"))
    return undefined;
  if (node.operand.kind !== "identifier" || node.parent?.kind !== "expressionStatement") return undefined;
  const needs = type.destructor
    ? [{ key: type, module, description: "the fix that turns the destructor into `burnCallback`" }]
    : [];
  return { needs, edits: [insertBefore(module, node, [`${node.operand.text}.burnCallback()`])] };
}

function burnerFix({ module, analysis }: RuleContext, node: DestroyExpression): Pick<Fix, "edits"> {
  const speller = new Speller(module, analysis);
  const value = node.operand.kind === "unary" && node.operand.operator === "<-" ? node.operand.operand : node.operand;
  const edit = replace(module, node, `${speller.known("Burner")}.burn(<-`, ...asMoved(value), ")");
  return { edits: [edit, ...speller.imports] };
}

/** Whether a use of the variable has done the callback's work before the `destroy`: by calling it, or by emptying the vault. */
function settles(module: Module, { parent: member }: Identifier, destroy: DestroyExpression): boolean {
  if (member?.kind !== "member" || member.start > destroy.start) return false;
  const write = member.parent?.kind === "assignment" && member.parent.target === member ? member.parent : undefined;
  const isEmptied =
    write !== undefined && write.parent === destroy.parent?.parent && /^0\.0+\b/.test(module.textOf(write.value));
  return (
    member.name.text === "burnCallback" ||
    (member.name.text === "balance" && isEmptied && isKnownKind(module.typeOf(member.object), "FungibleToken.Vault"))
  );
}

export default customDestructor;
