/** The views of a contract as a whole: from its old `getViews` and `resolveView`, or else from what its tokens resolve. */
import type { Part } from "../../../src/engine/fix.js";
import { typeOfMember } from "../../../src/semantics/members.js";
import type { Composite } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { describe } from "../../../src/semantics/types.js";
import { isWithin } from "../../../src/syntax/queries.js";
import type { CallExpression } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";

type Statement = string | readonly Part[];

const collectionViews = [
  "MetadataViews.NFTCollectionData",
  "MetadataViews.NFTCollectionDisplay",
  "FungibleTokenMetadataViews.FTVaultData",
  "FungibleTokenMetadataViews.FTDisplay",
];

export function contractViewsOf(contract: Composite): { list: Statement; resolve: Statement[] } {
  const has = (name: string, signature: string): boolean => {
    const member = contract.members.get(name);
    return member !== undefined && describe(typeOfMember(member)) === signature;
  };
  if (has("resolveView", "fun(Type): AnyStruct?")) {
    const resolver = contract.members.get("resolveView");
    const type = resolver && typeOfMember(resolver);
    const label = type?.kind === "function" ? type.parameters[0]?.label : undefined;
    return {
      list: has("getViews", "fun(): [Type]") ? "return self.getViews()" : "return []",
      resolve: [`return self.resolveView(${label ? `${label}: ` : ""}viewType)`],
    };
  }
  const { module } = contract;
  const shared = collectionViews.flatMap((known) => {
    const calls = module.facts.callsOf(known).filter(({ routine }) => routine?.member?.name === "resolveView");
    return calls.length === 1 && calls[0] && standsAlone(module, calls[0].node) ? [calls[0].node] : [];
  });
  const typeOf = (call: CallExpression): string => `Type<${module.textOf(call.callee)}>()`;
  if (has("getViews", "fun(): [Type]")) return { list: "return self.getViews()", resolve: ["return nil"] };
  return {
    list: `return [${shared.map(typeOf).join(", ")}]`,
    resolve: [
      ...shared.flatMap((call): Statement[] => [`if viewType == ${typeOf(call)} {`, ["\treturn ", call], "}"]),
      "return nil",
    ],
  };
}

/** Whether an expression means the same anywhere in its contract. */
function standsAlone(module: Module, call: CallExpression): boolean {
  let isAlone = !module.tree.placeholders.some((it) => isWithin(it, call));
  walk(call, (node) => {
    const referent = node.kind === "identifier" || node.kind === "member" ? module.referentOf(node) : undefined;
    if (referent?.kind === "variable" && !isWithin(referent.node, call)) isAlone = false;
  });
  return isAlone;
}
