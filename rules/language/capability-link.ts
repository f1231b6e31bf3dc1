import type { CadenceRule } from "../../src/engine/rule.js";
import { linkFix } from "../support/links/link-creation.js";
import { linkTargetFix, unlinkFix } from "../support/links/link-removal.js";

const capabilityLink: CadenceRule = {
  name: "capability-link",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`link`, `unlink`, `linkAccount` and `getLinkTarget`, which controllers replaced.",
  explanation: `\`link\` becomes \`issue\` and \`publish\`. It gave nil on a taken path, where \`publish\` aborts, so the fix first asks
\`capabilities.exists\`, unless the path is provably free. A target that is itself a link is followed to storage.

\`unlink\` also killed the capabilities that had been taken from the path, so the fix deletes the controller after
\`unpublish\`. \`linkAccount\` becomes \`capabilities.account.issue\`, tagged as \`private-paths\` describes.

One thing cannot be kept: a capability that was taken from a path before it was linked came alive with the link, and
now stays dead. Within one function the fix takes it again after the link.`,
  bad: `transaction {
    prepare(signer: AuthAccount) {
        signer.link<&Int>(/public/one, target: /storage/one)
    }
}`,
  good: `transaction {
    prepare(signer: auth(IssueStorageCapabilityController, PublishCapability) &Account) {
        if !signer.capabilities.exists(/public/one) {
            let oneCap = signer.capabilities.storage.issue<&Int>(/storage/one)
            signer.capabilities.publish(oneCap, at: /public/one)
        }
    }
}`,
  check(context): void {
    const { module, analysis, report } = context;
    for (const use of analysis.links.usesIn(module)) {
      const { kind, call } = use;
      if (use.path.domain === "private" && kind !== "linkAccount") continue;
      const at = call.callee.kind === "member" ? call.callee.name : call;
      if (kind === "link")
        report({
          at,
          message: "`link` was removed in 1.0: `issue` a capability for the storage path, and `publish` it.",
          fix: linkFix(context, use),
        });
      if (kind === "linkAccount")
        report({
          at,
          message: "`linkAccount` was removed in 1.0: write `capabilities.account.issue`.",
          fix: linkFix(context, use),
        });
      if (kind === "unlink")
        report({
          at,
          message: "`unlink` was removed in 1.0: `unpublish` the capability, and delete its controller.",
          fix: unlinkFix(context, use),
        });
      if (kind === "getLinkTarget") {
        report({
          at,
          message:
            "`getLinkTarget` was removed in 1.0: ask `capabilities.exists`, or an entitled account for the controller's `target()`.",
          fix: linkTargetFix(context, use),
        });
      }
    }
  },
};

export default capabilityLink;
