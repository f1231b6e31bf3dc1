/** The storefronts took `{Provider, CollectionPublic}`, and now want a whole `{Collection}`. */
import { perAnalysis, type Analysis } from "../../../src/analysis/analysis.js";
import { replace } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { conformsTo, isKnownKind } from "../../../src/semantics/conformances.js";
import { knownType } from "../../../src/semantics/known.js";
import type { WrittenSlot } from "../../../src/semantics/model.js";
import { compositesOf, referenceIn } from "../../../src/semantics/types.js";
import { Speller } from "../../support/edits/spelling.js";

const narrowSlots = perAnalysis(narrowSlotsOf);

function narrowSlotsOf(analysis: Analysis): ReadonlySet<WrittenSlot> {
  const mismatches = analysis.modules.flatMap(({ facts }) => facts.mismatches);
  const given = mismatches.flatMap(({ actual, expected }) => {
    const wanted = referenceIn(expected);
    const isStorefront =
      wanted?.slot.origin === "written" &&
      wanted.slot.module.isKnown &&
      isKnownKind(wanted, "NonFungibleToken.Collection");
    const slot = referenceIn(actual)?.slot;
    return slot &&
      (isStorefront ||
        (wanted?.slot.origin === "written" &&
          wanted.slot.granted.length > 0 &&
          isKnownKind(wanted, "NonFungibleToken.Collection")))
      ? [...analysis.entitlements.graph.upstreamOf(slot)]
      : [];
  });
  const isNarrow = ({ target }: WrittenSlot): boolean =>
    target.kind === "intersection" &&
    isKnownKind(target, "NonFungibleToken.Provider") &&
    !isKnownKind(target, "NonFungibleToken.Collection");
  return new Set(given.filter((slot) => slot.origin === "written").filter(isNarrow));
}

export function reportProviderTypes({ module, analysis, report }: RuleContext): void {
  const slots = narrowSlots(analysis);
  for (const { node, target } of slots.size > 0 ? module.slots.filter((slot) => slots.has(slot)) : []) {
    if (node.kind !== "referenceType") continue;
    const speller = new Speller(module, analysis);
    const collection = knownType("NonFungibleToken.Collection");
    const text = `{${[collection, ...compositesOf(target).filter((it) => !conformsTo(collection, it))].map((it) => speller.name(it)).join(", ")}}`;
    const fix = { title: `Use \`${text}\``, edits: [replace(module, node.inner, text), ...speller.imports] };
    report({ at: node, message: `A storefront's provider must now be a whole collection: write \`&${text}\`.`, fix });
  }
}
