import { listingFix } from "../support/links/link-listing.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { linkFix } from "../support/links/link-creation.js";
import { privateReadFix } from "../support/links/link-reading.js";
import { linkTargetFix, unlinkFix } from "../support/links/link-removal.js";

const privatePaths: CadenceRule = {
  name: "private-paths",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "Private links and their readers, which 1.0 removed.",
  explanation: `A private link becomes a capability for its storage target, whose controller is tagged with the old path. Readers find
that controller with a small \`findLink\` function that the fix adds, so they share one capability as before, and \`unlink\`
still revokes it. A path with no link still gives a dead capability.

The target is looked for in the whole project. Where it is not found, \`findLink\` searches the account's occupied storage
paths, which costs more and misses a link whose target is empty.

Private links that already exist on chain have no tag: run the migrated setup transaction again.`,
  bad: `transaction {
    prepare(signer: AuthAccount) {
        signer.link<&Int>(/private/one, target: /storage/one)
    }
}`,
  good: `transaction {
    prepare(signer: auth(StorageCapabilities) &Account) {
        let oneCap = signer.capabilities.storage.issue<&Int>(/storage/one)
        signer.capabilities.storage.getController(byCapabilityID: oneCap.id)!.setTag("/private/one")
    }
}`,
  check(context): void {
    const { module, analysis, report } = context;
    for (const use of analysis.links.usesIn(module)) {
      const rewrite = rewrites[use.kind];
      if (!rewrite || use.path.domain !== "private" || use.call.callee.kind !== "member") continue;
      report({
        at: use.call.callee.name,
        message: `Private paths were removed in 1.0: ${rewrite.remedy}.`,
        fix: rewrite.fix(context, use),
      });
    }
    for (const { node } of ["forEachPrivate", "privatePaths"].flatMap((name) =>
      module.facts.usesOf(`FormerAccount.${name}`),
    )) {
      const message = `\`${node.name.text}\` was removed in 1.0: list the controllers of each storage path with \`capabilities.storage.getControllers\`.`;
      report({ at: node.name, message, fix: listingFix(context, node) });
    }
  },
};

const rewrites: Readonly<Record<string, { remedy: string; fix: typeof linkFix }>> = {
  link: { remedy: "`issue` a capability for the storage path, and tag its controller", fix: linkFix },
  unlink: { remedy: "delete the capability's controller", fix: unlinkFix },
  getCapability: { remedy: "take the capability from its controller", fix: privateReadFix },
  getLinkTarget: { remedy: "ask the capability's controller", fix: linkTargetFix },
};

export default privatePaths;
