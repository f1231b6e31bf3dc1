/** `FungibleToken` no longer requires `totalSupply`. A token that is only known at run time gives it as a view. */
import { perAnalysis, type Analysis } from "../../../src/analysis/analysis.js";
import { perModule } from "../../../src/analysis/memo.js";
import { conformsToKnown } from "../../../src/semantics/conformances.js";
import type { Composite } from "../../../src/semantics/model.js";
import { compositesOf, underlying } from "../../../src/semantics/types.js";
import type { MemberExpression } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import type { Line } from "../edits/layout.js";
import { Speller } from "../edits/spelling.js";

export const supplyReadsIn = perModule((module) => {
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

export function supplyViewTypeIn(speller: Speller): string {
  return `${speller.known("FungibleTokenMetadataViews")}.TotalSupply`;
}

/** The statements with which a token's new `resolveContractView` starts, where the project will ask it for its supply. */
export function supplyViewOf(analysis: Analysis, contract: Composite, speller: Speller): Line[] {
  if (!conformsToKnown(contract, "FungibleToken") || !contract.members.has("totalSupply") || !isSupplyRead(analysis))
    return [];
  const view = supplyViewTypeIn(speller);
  return [`if viewType == Type<${view}>() {`, `\treturn ${view}(totalSupply: self.totalSupply)`, "}"];
}
