/** `NFTCollectionData` and `FTVaultData`, which lost their provider fields and gained preconditions. */
import { replace, type Edit } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { isKnownKind } from "../../../src/semantics/conformances.js";
import { knownType } from "../../../src/semantics/known.js";
import type { Module } from "../../../src/semantics/module.js";
import { describe, isResource, referenceIn, underlying } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import type { Expression, MemberExpression } from "../../../src/syntax/tree.js";
import { guardsRestingOn } from "../../support/access/evidence.js";
import { asOperand } from "../../support/edits/expressions.js";
import { removeItems } from "../../support/edits/layout.js";
import { tokenTypesOf } from "../../support/standards/requirement-bodies.js";
import { Speller } from "../../support/edits/spelling.js";

const kinds = [
  {
    known: "MetadataViews.NFTCollectionData",
    label: "publicLinkedType",
    former: { count: 7, linkedType: 4, provider: [2, 5] },
    whole: "NonFungibleToken.Collection",
    formerCount: 7,
    providers: [2, 5],
  },
  {
    known: "FungibleTokenMetadataViews.FTVaultData",
    label: "metadataLinkedType",
    former: { count: 8, linkedType: 5, provider: [3, 6] },
    whole: "FungibleToken.Vault",
    formerCount: 8,
    providers: [3, 6],
  },
];

export function reportViewData(context: RuleContext): void {
  const { module, report } = context;
  for (const kind of kinds) {
    for (const { node } of module.facts.callsOf(kind.known)) {
      // Labels were not checked, so the old arguments are told by their positions.
      // The old checker let wrong labels through here, so the arguments go by position.
      const isFormer = node.arguments.length === kind.former.count;
      if (isFormer) {
        const edits = removeItems(module, node.arguments, (i) => kind.former.provider.includes(i));
        report({
          at: node.callee,
          message: `\`${kind.known}\` no longer takes \`providerPath\` and \`providerLinkedType\`: remove them.`,
          fix: { title: "Remove the provider's path and type", edits },
        });
      }
      reportLinkedType(
        context,
        node.arguments[kind.former.linkedType - (isFormer ? 0 : 1)]?.value,
        kind.label,
        kind.whole,
      );
    }
  }
  for (const name of ["providerPath", "providerLinkedType"]) {
    for (const { node, receiver } of module.facts.usesOf(`FormerViewData.${name}`)) {
      const isNft = describe(underlying(receiver)).startsWith("MetadataViews.");
      const edit =
        name === "providerPath"
          ? providerPathEdit(module, node)
          : replace(module, node.name, isNft ? "publicLinkedType" : "metadataLinkedType");
      const unsafe =
        name === "providerPath"
          ? "A private path with the storage path's name stands in for the provider path."
          : "The public type stands in for the provider's, without its entitlement.";
      const fix = { title: "Use a stand-in", edits: [edit], unsafe };
      report({
        at: node.name,
        message: `View data has no \`${name}\` any more: issue a capability for its \`storagePath\`.`,
        fix,
      });
    }
  }
}

function providerPathEdit(module: Module, node: MemberExpression): Edit {
  const [before, after] = ["PrivatePath(identifier: ", '.toString().split(separator: "/")[2])!'];
  return node.optional
    ? replace(
        module,
        node.name,
        `storagePath.map(fun (path: StoragePath): PrivatePath { return ${before}path${after} })`,
      )
    : replace(module, node, before, ...asOperand(node.object), `.storagePath${after}`);
}

/** An old list of interfaces compiles, and then aborts in the initializer. */
function reportLinkedType(
  { module, analysis, report }: RuleContext,
  value: Expression | undefined,
  label: string,
  whole: string,
): void {
  const [written] = value?.kind === "call" && module.knownCallee(value) === "Type" ? value.typeArguments : [];
  const type = written && resolveType(module, written);
  if (
    !written ||
    !type ||
    underlying(type).kind === "unknown" ||
    (type.kind === "reference" && isKnownKind(type, whole))
  )
    return;
  const speller = new Speller(module, analysis);
  const own = module.contract && tokenTypesOf(module.contract, whole)[0];
  const text = own ? `&${speller.name(own)}` : `&{${speller.name(knownType(whole))}}`;
  const needs = isResource(underlying(type)) ? guardsRestingOn(analysis, own ?? referenceIn(type)?.target ?? type) : [];
  const fix = {
    title: `Use \`${text}\``,
    edits: [replace(module, written, text), ...speller.imports],
    needs,
    age: "depends" as const,
  };
  report({
    at: written,
    message: `\`${label}\` must now be a reference to a whole \`${whole}\`, or the view aborts: write \`${text}\`.`,
    fix: module.isLegacy ? fix : undefined,
    isWarning: !module.isLegacy,
  });
}
