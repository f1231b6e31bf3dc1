/** How a test deploys contracts, and tells where they are. */
import type { RuleContext } from "../../../src/engine/rule.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import type * as Tree from "../../../src/syntax/tree.js";

const aliasAdvice = 'give each contract a `testing` alias in flow.json, such as `"0000000000000007"`';

export function reportDeployments(context: RuleContext): void {
  const { module, report } = context;
  for (const { node } of module.facts.callsOf("Test.deployContract")) {
    if (node.arguments.length !== 4) reportOldStandard(context, node);
    else
      report({
        at: node.callee,
        message: `A test deploys a file now: write \`Test.deployContract(name:path:arguments:)\`, ${aliasAdvice}, and take that account with \`Test.getAccount\`.`,
      });
  }
  for (const { node } of module.facts.usesOf("FormerTest.useConfiguration"))
    report({ at: node.name, message: `\`useConfiguration\` is gone: remove this call, and ${aliasAdvice}.` });
  const written = module.typeNames.filter(({ formerName }) => formerName === "Test.Configuration");
  for (const { node } of [...module.facts.usesOf("FormerTest.Configuration"), ...written]) {
    const outer = node.parent?.parent;
    if (module.knownCallee(outer) !== "FormerTest.useConfiguration")
      report({ at: node, message: `\`Test.Configuration\` is gone: ${aliasAdvice}.` });
  }
}

/** `Test.deployContract(name: "NonFungibleToken", …)`, where the project's copy is one that is never migrated. */
function reportOldStandard({ module, analysis, report }: RuleContext, call: Tree.CallExpression): void {
  const literal = call.arguments[0]?.value;
  const name = literal?.kind === "string" ? module.textOf(literal).slice(1, -1) : "";
  if (!knownContracts.get(name)?.isStandard || !analysis.program.copyOf(name, module)?.tree.hasOldSyntax) return;
  report({
    at: call.callee,
    message: `This deploys an old copy of \`${name}\`, which no longer compiles: remove it, since the test chain has the standard already.`,
  });
}
