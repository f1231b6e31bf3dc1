import type { CadenceRule } from "../../src/engine/rule.js";
import { replace } from "../../src/engine/fix.js";
import type { Member } from "../../src/semantics/model.js";
import { callOf } from "../../src/syntax/queries.js";
import { oldFactories } from "../support/standards/factories.js";
import { oldBorrowFunctions } from "../support/standards/borrow-functions.js";
import { conformanceFaults } from "../support/standards/standard-conformance.js";

const factory = { known: "NonFungibleToken.createEmptyCollection", label: "nftType", typeName: "NFT" };

/** The storefront's function of that name is the concern of `core-contracts`. */
function isBorrowNFT({ name, known }: Member): boolean {
  return name === "borrowNFT" && !known?.startsWith("NFTStorefront");
}

const nftStandard: CadenceRule = {
  name: "nft-standard",
  family: "standards",
  severity: "error",
  fixes: "mixed",
  summary: "An NFT contract, or a caller of one, short of NonFungibleToken v2.",
  explanation: `The NFT and the collection list their new conformances, \`withdraw\` is guarded, and the reading functions become \`view\`.
Each new requirement gets a working body, made from the contract's own types and functions.

\`borrowNFT\` loses its label and returns an optional, so every old call gets a \`!\` and still aborts on a missing id.
\`createEmptyCollection\` takes the NFT's type. \`borrowNFTSafe\` left the standard and becomes \`borrowNFT\`, which is unsafe:
its default gave nil for every id.`,
  bad: `import "NonFungibleToken"

access(all) fun idOf(_ collection: &{NonFungibleToken.CollectionPublic}): UInt64 {
    return collection.borrowNFT(id: 1).id
}`,
  good: `import "NonFungibleToken"

access(all) fun idOf(_ collection: &{NonFungibleToken.CollectionPublic}): UInt64 {
    return collection.borrowNFT(1)!.id
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, report } = context;
    for (const found of conformanceFaults(context, "NonFungibleToken")) report(found);
    for (const found of oldFactories(context, factory)) report(found);
    for (const found of oldBorrowFunctions(context, isBorrowNFT)) report(found);
    for (const { node } of module.facts.usesOf("FormerCollection.borrowNFTSafe")) {
      const id = callOf(node)?.arguments[0]?.value;
      const edits = id && [replace(module, { start: node.name.start, end: id.start }, "borrowNFT(")];
      const unsafe =
        "It now finds the NFT in collections that left `borrowNFTSafe` at its default of nil, and aborts where their `borrowNFT` does.";
      report({
        at: node.name,
        message: "`borrowNFTSafe` left the standard: `borrowNFT` returns an optional now.",
        fix: edits && { title: "Use `borrowNFT`", edits, unsafe, age: "erases" },
      });
    }
  },
};

export default nftStandard;
