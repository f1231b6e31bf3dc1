import { directBorrowFix, writeBackFix } from "./nested-mutation.js";
import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import type { Slot, WrittenSlot } from "../../../src/semantics/model.js";
import type { Evidence } from "../../../src/engine/rule.js";
import { holderOfType } from "../../../src/syntax/queries.js";
import { borrowAccessorFix } from "../../support/access/accessors.js";
import { lentElementFix } from "./lent-elements.js";
import { carrierFix } from "./reference-carriers.js";
import { authorizationEdit, entitlingFix, isOldAccount, listed } from "../../support/access/slots.js";

const obstacles = {
  circle:
    "the reference passes through a contract that cannot import that entitlement: declare it there, or get the reference another way",
  fixed: "where the reference comes from cannot grant it: get an entitled reference from its owner",
  "restricted-result":
    "it comes from a function that strangers can call, which must not grant it: get an entitled reference from its owner",
  stored: "a borrowed reference cannot keep entitlements through a downcast: borrow it as the type that you need",
  untyped:
    "the reference passes through `AnyStruct`, which strips its entitlements: pass it under its own type, or pass a capability",
};

const missingEntitlement: CadenceRule = {
  name: "missing-entitlement",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A reference that lacks an entitlement for what is done with it.",
  explanation: `An entitled member, such as \`withdraw\`, and a change to an array or dictionary (FLIP 86) need an entitled reference.
The fix adds the least that works where the reference is made and wherever it passes: the \`borrow\`, \`issue\`, cast,
field, parameter or return type, in every file. It never entitles a published capability, nor the restricted result of a
function that strangers can call. Where a source cannot grant the entitlement, nothing that it flows into is changed,
except the parameter of a contract's function, which needs it whoever calls.

A reference that is taken out of a container through another reference keeps only what that one has too.

A reference loses its entitlements in \`AnyStruct\`, so an entitled cast from it would compile and then fail. For a type of
the project, an unsafe fix passes the reference in a struct. An entitled downcast of a borrowed reference fails in
the same way, and has no fix.

A field that is read through a reference has no entitlements, so for that the fix adds an accessor to the field's type,
with the narrowest access. An element of a container that is itself a reference is taken out for the call, and put back. In code that is already 1.x, changing a function's or field's type is unsafe.`,
  bad: `access(all) fun main() {
    let numbers = [1]
    let list = &numbers as &[Int]
    list.append(2)
}`,
  good: `access(all) fun main() {
    let numbers = [1]
    let list = &numbers as auth(Insert) &[Int]
    list.append(2)
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, analysis, report } = context;
    const { entitlements } = analysis;
    for (const slot of entitlements.changedIn(module)) {
      const added = entitlements.addedTo(slot);
      const related = causesOf(context, slot);
      const passage = entitlements.untyped.passages.get(slot);
      if (passage && slot.origin === "written") {
        const message = `This reference needs ${listed(added)}, but \`AnyStruct\` strips entitlements: pass it in a struct's field.`;
        report({ at: slot.node, message, related, fix: carrierFix(context, passage, slot) });
      } else if (slot.origin === "implicit") {
        const fix =
          borrowAccessorFix(context, slot.node, added) ??
          directBorrowFix(context, slot.node) ??
          writeBackFix(context, slot.node) ??
          lentElementFix(context, slot.node);
        const message = `Read through a reference, this has no entitlements, but needs ${listed(added)}: do it in a function of the type that holds it.`;
        report({ at: slot.node, message, related, fix: fix && { ...fix, title: "Add an accessor", provides: slot } });
      } else if (slot.origin === "written" && !slot.wasCastable && !isOldAccount(slot)) {
        const fix = entitlingFix(context, slot, (authorization) => authorizationEdit(slot, authorization));
        const unsafe =
          !module.isLegacy && isSignature(slot)
            ? `Whoever supplies or receives this reference now deals in ${listed(added)}.`
            : undefined;
        const age = entitlements.inheritedGrants.has(slot) ? ("depends" as const) : undefined;
        report({
          at: slot.node,
          message: `This reference needs ${listed(added)} since 1.0: add \`auth(…)\`.`,
          related,
          fix: { ...fix, title: "Add the entitlements", unsafe, age },
        });
      }
    }
    for (const { barrier, entitlement, cause } of new Map(
      entitlements.refusals.get(module)?.map((it) => [it.cause.at, it]),
    ).values()) {
      if (barrier === "public") continue;
      report({ at: cause.at, message: `This needs \`${entitlement.name}\`, but ${obstacles[barrier]}.` });
    }
  },
};

function causesOf({ analysis }: RuleContext, slot: Slot): Evidence[] {
  const causes = [...(analysis.entitlements.graph.added.get(slot) ?? [])].filter(
    ([, { at }]) => !("node" in slot) || at !== slot.node,
  );
  return causes.map(([{ name }, { module, at }]) => ({ module, at, message: `\`${name}\` is needed here.` }));
}

/** Whether the type belongs to what a contract declares, rather than to a body. */
function isSignature({ module, node }: WrittenSlot): boolean {
  const outer = holderOfType(node);
  return (
    module.contract !== undefined &&
    (outer?.kind === "parameter" || outer?.kind === "field" || outer?.kind === "function")
  );
}

export default missingEntitlement;
