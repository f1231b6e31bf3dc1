/** `FungibleToken` no longer requires `totalSupply`. A token that is only known at run time gives it as a view. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { perAnalysis, perModule } from "../../../src/analysis/memo.js";
import { replace } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { conformsToKnown } from "../../../src/semantics/members.js";
import type { Composite } from "../../../src/semantics/model.js";
import { compositesOf, underlying } from "../../../src/semantics/types.js";
import type { MemberExpression } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import type { Line } from "../edits/layout.js";
import { Speller } from "../edits/spelling.js";

const supplyReadsIn = perModule((module) => {
  const reads: MemberExpression[] = [];
  const { problems } = module.facts;
  for (const declaration of problems.some(({ at }) => module.textOf(at) === "totalSupply")
    ? module.tree.declarations
    : []) {
    walk(declaration, (node) => {
      if (node.kind !== "member" || node.name.text !== "totalSupply" || module.referentOf(node)) return;
      const types = compositesOf(underlying(module.typeOf(node.object)));
      if (types.some((it) => it.isInterface && conformsToKnown(it, "FungibleToken"))) reads.push(node);
    });
  }
  return reads;
});

const isSupplyRead = perAnalysis(({ modules }) => modules.some((it) => supplyReadsIn(it).length > 0));

function viewTypeIn(speller: Speller): string {
  return `${speller.known("FungibleTokenMetadataViews")}.TotalSupply`;
}

export function reportSupplyReads({ module, analysis, report }: RuleContext): void {
  for (const node of supplyReadsIn(module)) {
    const speller = new Speller(module, analysis);
    const view = viewTypeIn(speller);
    const resolve = `resolveContractView(resourceType: nil, viewType: Type<${view}>())`;
    const edit = replace(
      module,
      node,
      "(",
      { start: node.start, end: node.name.start },
      `${resolve}! as! ${view}).supply`,
    );
    const unsafe =
      "It aborts for a token that has no `TotalSupply` view. FLOW has one, and so do the tokens that are migrated in the same run.";
    report({
      at: node.name,
      message: "`FungibleToken` no longer requires `totalSupply`: ask the contract for its `TotalSupply` view.",
      fix: node.optional
        ? undefined
        : { title: "Resolve the `TotalSupply` view", edits: [edit, ...speller.imports], unsafe },
    });
  }
}

/** The statements with which a token's new `resolveContractView` starts, where the project will ask it for its supply. */
export function supplyViewOf(analysis: Analysis, contract: Composite, speller: Speller): Line[] {
  if (!conformsToKnown(contract, "FungibleToken") || !contract.members.has("totalSupply") || !isSupplyRead(analysis))
    return [];
  const view = viewTypeIn(speller);
  return [`if viewType == Type<${view}>() {`, `\treturn ${view}(totalSupply: self.totalSupply)`, "}"];
}
