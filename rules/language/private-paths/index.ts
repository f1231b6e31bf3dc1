import type { CadenceRule } from "../../../src/engine/rule.js";
import { fixOf } from "../../support/links/link-fixes.js";
import { listingFix } from "./link-listing.js";

const remedies: Readonly<Record<string, string>> = {
  link: "`issue` a capability for the storage path, and tag its controller",
  unlink: "delete the capability's controller",
  getCapability: "take the capability from its controller",
  getLinkTarget: "ask the capability's controller",
};

const privatePaths: CadenceRule = {
  name: "private-paths",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "Private links and their readers, which 1.0 removed.",
  explanation: `A private link becomes a capability for its storage target, whose controller is tagged with the old path. A function looks
that controller up once, by its tag, so readers share one capability as before, and \`unlink\` still revokes it. A link that
is provably new needs no look-up. A file with more than two look-ups gets a \`findLink\` function for them.

A path with no link gave a dead capability. Where that may happen the fix asks for one at \`/public/unlinked\`, where nothing
is published, and says so in a comment.

The target is looked for in the whole project. Where it is not found, or the path is only known at run time, the code
searches the account's occupied storage paths, which costs more and misses a link whose target is empty.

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
      const remedy = remedies[use.kind];
      if (!remedy || use.path.domain !== "private" || use.call.callee.kind !== "member") continue;
      report({
        at: use.call.callee.name,
        message: `Private paths were removed in 1.0: ${remedy}.`,
        fix: fixOf(context, use),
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

export default privatePaths;
