import type { CadenceRule } from "../../src/engine/rule.js";
import { replace, wrap } from "../../src/engine/fix.js";
import { entitlingFix, isCarried, isOldAccount } from "../support/access/slots.js";
import { removeLines } from "../support/edits/layout.js";

const accountTypes: CadenceRule = {
  name: "account-types",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`AuthAccount` and `PublicAccount`, which became `&Account`.",
  explanation: `Both become references to \`Account\`, with the finest entitlements that their uses need, followed through calls, fields
and variables in every file. A signer that is not used gets none.

An \`AuthAccount\` that a contract takes from its caller proved who signed, and as a bare \`&Account\` anyone could pass
\`getAccount(victim)\`. So it always keeps an entitlement: \`CopyValue\`, the weakest, where its uses need none.

A contract's own account and a new account have only the coarse entitlements (\`Storage\`, \`Capabilities\`, …), which are
no subtypes of the fine ones. A function that receives such an account takes coarse ones, and so do its other callers.

The fix is unsafe where the account is passed to a function that cannot be found: it then keeps every entitlement.`,
  bad: `transaction {
    prepare(signer: AuthAccount) {
        log(signer.address)
    }
}`,
  good: `transaction {
    prepare(signer: &Account) {
        log(signer.address)
    }
}`,
  check(context): void {
    const { module, analysis, report } = context;
    if (!module.isLegacy) return;
    for (const slot of module.slots.filter(isOldAccount)) {
      const { node, target } = slot;
      // No reference can stand where an interface belongs.
      if (node.parent?.kind === "intersectionType" || node.parent?.kind === "composite") continue;
      // `missing-entitlement` replaces the whole cast.
      if (isCarried(analysis, slot)) continue;
      const names = analysis.entitlements.finalOf(slot).map(({ name }) => name);
      const type = `${names.length > 0 ? `auth(${names.join(", ")}) ` : ""}&${target.kind === "composite" ? target.qualifiedName : "Account"}`;
      const isCall = node.kind === "call";
      const fix = entitlingFix(context, slot, () =>
        isCall ? wrap(module, node.callee, "", `<${type}>`) : replace(module, node, type),
      );
      const isUnsure = module.facts.givenToUnknown.includes(slot) && names.length > 0;
      const unsafe = isUnsure
        ? "The account is passed to a function that cannot be found, so it keeps every entitlement."
        : undefined;
      const message = isCall
        ? `\`getAuthAccount\` now takes the type of the reference: write \`getAuthAccount<${type}>\`.`
        : `\`${module.textOf(node)}\` was removed in 1.0: write \`${type}\`.`;
      report({
        at: isCall ? node.callee : node,
        message,
        fix: { ...fix, title: `Use \`${type}\``, unsafe, age: "erases" },
      });
    }
    for (const { node } of module.facts.callsOf("FormerGlobals.AuthAccount")) {
      const fix = { title: "Use `Account`", edits: [replace(module, node.callee, "Account")], age: "erases" as const };
      report({ at: node.callee, message: "A new account is now made by `Account(payer:)`.", fix });
    }
    for (const node of module.tree.declarations) {
      if (node.kind !== "pragma" || node.name !== "allowAccountLinking") continue;
      report({
        at: node,
        message: "`#allowAccountLinking` has no effect since 1.0, where an entitlement allows it: remove it.",
        fix: { title: "Remove the pragma", edits: [removeLines(module, node)] },
      });
    }
  },
};

export default accountTypes;
