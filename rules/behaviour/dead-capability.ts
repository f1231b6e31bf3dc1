import { isStoredUnchecked, mayRunBefore } from "../../src/analysis/links/kept-capabilities.js";
import { isSamePlace } from "../../src/analysis/links/link-demands.js";
import { makesLink, type PathUse } from "../../src/analysis/links/links.js";
import { relinkOf } from "../../src/analysis/links/relinks.js";
import { flowTokenLinkAt } from "../../src/analysis/links/standard-links.js";
import { isTeardown } from "../../src/analysis/links/teardowns.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";

export default {
  name: "dead-capability",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A capability no longer comes alive when its path is linked later",
  explanation: `A capability used to name a path, and worked whenever that path was linked. Since Cadence 1.0 it names a controller.
One that is taken while nothing is published stays dead, and so does one whose controller was deleted.

This rule reports a capability that is stored without a \`check\` or a \`borrow\`, and an \`unlink\` of a path that other code links
again. Check the capability before storing it, or give its holder a way to replace it.`,
  bad: `transaction(owner: Address) {
    prepare(signer: AuthAccount) {
        signer.save(getAccount(owner).getCapability<&Int>(/public/price), to: /storage/price)
    }
}
`,
  good: `transaction(owner: Address) {
    prepare(signer: auth(SaveValue) &Account) {
        let price = getAccount(owner).capabilities.get<&Int>(/public/price)
        assert(price.check(), message: "The owner has published no price")
        signer.storage.save(price, to: /storage/price)
    }
}
`,
  check(context) {
    for (const use of context.analysis.links.usesIn(context.module)) {
      const at = use.call.callee.kind === "member" ? use.call.callee.name : use.call;
      if (use.kind === "getCapability" && mayBeStoredDead(context, use)) {
        const message =
          "This capability is stored unchecked. Taken before its path was linked, it used to come alive with the link; since Cadence 1.0 it stays dead.";
        context.report({ at, message });
      }
      const link = use.kind === "unlink" ? laterLinkOf(context, use) : undefined;
      if (link) {
        const message =
          "The capabilities that this revokes used to work again once the path was linked again; since Cadence 1.0 their holders need new ones.";
        context.report({
          at,
          message,
          related: [{ module: link.module, at: link.call, message: "It is linked here." }],
        });
      }
    }
  },
} satisfies CadenceRule;

function mayBeStoredDead({ module, analysis }: RuleContext, read: PathUse): boolean {
  if (flowTokenLinkAt(read.path) || !isStoredUnchecked(module, read.call)) return false;
  for (const use of analysis.links.before(read)) if (makesLink(use) && isSamePlace(use, read)) return false;
  const isOwnAccount = module.memberAt(read.account)?.name === "account" && module.contract !== undefined;
  const isAlwaysThere = (link: PathUse): boolean =>
    link.module === module && isDeployment(link) && !mayRunBefore(read.routine, link);
  return !isOwnAccount || !analysis.links.linksAt(read.path, module).some(isAlwaysThere);
}

function laterLinkOf({ module, analysis }: RuleContext, unlink: PathUse): PathUse | undefined {
  if (relinkOf(analysis, unlink) || isTeardown(analysis, unlink)) return undefined;
  return analysis.links.linksAt(unlink.path, module).find((link) => !isDeployment(link));
}

function isDeployment({ routine, module }: PathUse): boolean {
  return routine?.member !== undefined && routine.member === module.contract?.initializer;
}
