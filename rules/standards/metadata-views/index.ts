import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import { replace } from "../../../src/engine/fix.js";
import { callOf } from "../../../src/syntax/queries.js";
import { oldBorrowFunctions } from "../../support/standards/borrow-functions.js";
import { formerNames } from "../../support/standards/requirement-types.js";
import { conformanceFaults } from "../../support/standards/standard-conformance.js";
import { reportViewData } from "./view-data.js";

const metadataViews: CadenceRule = {
  name: "metadata-views",
  family: "standards",
  severity: "error",
  fixes: "mixed",
  summary: "Resolvers, view data and contract-level views in their old form.",
  explanation: `\`MetadataViews.Resolver\` and \`ResolverCollection\` moved to \`ViewResolver\`, and \`borrowViewResolver\` returns an optional.

A contract's views are asked for with \`getContractViews\` and \`resolveContractView\`. The fix adds them on top of the old
\`getViews\` and \`resolveView\`, or builds them from the collection data that the contract's tokens resolve.

\`NFTCollectionData\` and \`FTVaultData\` lost their provider path and type, and abort unless their linked type is a whole
collection or vault. Code that read the provider fields gets a stand-in, which is unsafe.`,
  bad: `import "MetadataViews"

access(all) fun viewsOf(_ token: &{MetadataViews.Resolver}): [Type] {
    return token.getViews()
}`,
  good: `import "ViewResolver"

access(all) fun viewsOf(_ token: &{ViewResolver.Resolver}): [Type] {
    return token.getViews()
}`,
  dependsOnAge: true,
  check(context): void {
    for (const found of formerNames(context, "MetadataViews.")) context.report(found);
    for (const found of conformanceFaults(context, "ViewResolver")) context.report(found);
    for (const found of oldBorrowFunctions(context, ({ name }) => name === "borrowViewResolver")) context.report(found);
    reportViewData(context);
    reportContractViewCalls(context, "getViews", "getContractViews");
    reportContractViewCalls(context, "resolveView", "resolveContractView");
  },
};

function reportContractViewCalls({ module, report }: RuleContext, former: string, current: string): void {
  for (const { node } of module.facts.usesOf(`FormerViewResolver.${former}`)) {
    const call = callOf(node);
    const view = call?.arguments[0]?.value;
    const edits = call && [
      replace(
        module,
        { start: node.name.start, end: call.end },
        `${current}(resourceType: nil`,
        ...(view ? [", viewType: ", view] : []),
        ")",
      ),
    ];
    report({
      at: node.name,
      message: `A contract's \`${former}\` is now \`${current}\`.`,
      fix: edits && { title: `Use \`${current}\``, edits, age: "erases" },
    });
  }
}

export default metadataViews;
