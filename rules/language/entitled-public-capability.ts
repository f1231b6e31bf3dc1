import type { CadenceRule } from "../../src/engine/rule.js";
import { makesLink } from "../../src/analysis/links/links.js";
import { listed } from "../support/access/slots.js";
import { isOnlyTested } from "../support/links/kept-refusals.js";

const entitledPublicCapability: CadenceRule = {
  name: "entitled-public-capability",
  family: "language",
  severity: "error",
  fixes: "none",
  summary: "An entitled capability at a public path, which Flow refuses.",
  explanation: `Flow aborts when an entitled capability is published, and gives a dead capability when one is asked of a public path.
So nothing that needs an entitlement, such as \`withdraw\`, can be reached through a public path any more.

Hand the capability to whoever should have it, through the inbox or as an argument. If everyone should, publish a resource
that wraps it.`,
  bad: `transaction {
    prepare(signer: auth(Capabilities) &Account) {
        let list = signer.capabilities.storage.issue<auth(Mutate) &[Int]>(/storage/list)
        signer.capabilities.publish(list, at: /public/list)
    }
}`,
  good: `transaction {
    prepare(signer: auth(Capabilities) &Account) {
        let list = signer.capabilities.storage.issue<&[Int]>(/storage/list)
        signer.capabilities.publish(list, at: /public/list)
    }
}`,
  dependsOnAge: true,
  check({ module, analysis, report }): void {
    const { entitlements, links } = analysis;
    for (const use of links.usesIn(module)) {
      for (const { slot } of use.path.domain === "public" ? use.references : []) {
        if (slot.origin !== "written") continue;
        // Asking gives a dead capability and no failure, and code that tests for that is valid.
        if (slot.granted.length > 0 && (makesLink(use) || !isOnlyTested(use)))
          report({
            at: use.call,
            message: `Flow refuses ${listed(slot.granted)} at a public path: hand this capability over privately.`,
            isWarning: !makesLink(use),
          });
        const lost =
          use.kind === "link" && slot.restriction
            ? entitlements.allowedBy(slot, slot.restriction).filter(({ container }) => container?.known)
            : [];
        if (lost.length > 0)
          report({
            at: use.call,
            message: `This link let anyone use ${listed(lost)}, which a public capability can no longer do.`,
            isWarning: true,
            dependsOnAge: true,
          });
      }
    }
    for (const { barrier, entitlement, cause, slot } of new Map(
      entitlements.refusals.get(module)?.map((it) => [it.cause.at, it]),
    ).values()) {
      if (barrier !== "public" || slot.origin !== "written") continue;
      const related = [
        { module: slot.module, at: slot.node, message: "The reference comes from this public capability." },
      ];
      report({
        at: cause.at,
        message: `This needs \`${entitlement.name}\`, which a capability at a public path cannot have: hand it over privately.`,
        related,
      });
    }
  },
};

export default entitledPublicCapability;
