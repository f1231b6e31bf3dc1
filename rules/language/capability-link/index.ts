import { replace } from "../../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import { reportAccountLinkTests } from "./account-link-tests.js";
import { fixOf } from "../../support/links/link-fixes.js";

const messages: Readonly<Record<string, string>> = {
  link: "`link` was removed in 1.0: `issue` a capability for the storage path, and `publish` it.",
  linkAccount: "`linkAccount` was removed in 1.0: write `capabilities.account.issue`.",
  unlink: "`unlink` was removed in 1.0: `unpublish` the capability, and delete its controller.",
  getLinkTarget:
    "`getLinkTarget` was removed in 1.0: ask `capabilities.exists`, or an entitled account for the controller's `target()`.",
};

const capabilityLink: CadenceRule = {
  name: "capability-link",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "`link`, `unlink`, `linkAccount` and `getLinkTarget`, which controllers replaced.",
  explanation: `\`link\` becomes \`issue\` and \`publish\`. It gave nil on a taken path, where \`publish\` aborts, so the fix first asks
\`capabilities.exists\`, unless the path is provably free. A target that is itself a link is followed to storage.

\`unlink\` also killed the capabilities that had been taken from the path, so the fix deletes the controller after
\`unpublish\`. Where the same function goes on to link the path again, those capabilities went on working, so the fix
keeps the controller if its target stays the same. For another target it issues a new one, and is unsafe: Cadence 1.10
loses a \`retarget\` in an account with many controllers. The controller also stays where the target is loaded beside the
\`unlink\`, and the project links the path whenever it stores the target.

\`linkAccount\` becomes \`capabilities.account.issue\`, tagged as
\`private-paths\` describes. A \`CapabilityPath\` may be public or private, so the fix tests which it is. An assignment to
a controller's \`tag\` becomes \`setTag\`, and a comparison with the type \`Capability<&AuthAccount>\`, or with its
identifier, a test for any capability to an account.

A capability that was taken from a path before it was linked came alive with the link, and now stays dead. Within one
function the fix takes it again after the link; \`dead-capability\` reports the other places.`,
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
  dependsOnAge: true,
  check(context): void {
    const { module, analysis, report } = context;
    for (const use of analysis.links.usesIn(module)) {
      const { kind, call } = use;
      const message = messages[kind];
      if (!message || (use.path.domain === "private" && kind !== "linkAccount")) continue;
      report({ at: call.callee.kind === "member" ? call.callee.name : call, message, fix: fixOf(context, use) });
    }
    reportTagAssignments(context);
    reportAccountLinkTests(context);
  },
};

function reportTagAssignments({ module, report }: RuleContext): void {
  for (const { node } of ["Storage", "Account"].flatMap((it) => module.facts.usesOf(`${it}CapabilityController.tag`))) {
    const { parent } = node;
    if (parent?.kind !== "assignment" || parent.target !== node) continue;
    const edit = replace(module, { start: node.name.start, end: parent.end }, "setTag(", parent.value, ")");
    const fix = { title: "Call `setTag`", edits: [edit] };
    report({ at: node.name, message: "A controller's `tag` can no longer be assigned: call `setTag`.", fix });
  }
}

export default capabilityLink;
