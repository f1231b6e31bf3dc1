/** The views that public and private paths show. */
import { conformsTo } from "../../semantics/conformances.js";
import type { ReferenceType } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { partsOf, referenceIn, underlying, unwrapped } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type { Expression } from "../../syntax/tree.js";
import { someNode } from "../../syntax/walk.js";
import { makesLink, type Links, type PathUse } from "../links/links.js";
import { pathValueOf } from "../links/paths.js";
import { refusalOf } from "../links/refusals.js";
import { hasUndecidedMembers } from "./age.js";
import { restrictionOf } from "./restrictions.js";
import { elementsOf, isOpaque } from "./reference-flows.js";
import { withImports, type Target, type Targets } from "./targets.js";
import type { Place, Sighting, View } from "./views.js";

/** As `restrictionOf`, and `&AnyResource` showed no member at all. */
export function shownBy(reference: ReferenceType): View["interfaces"] {
  const isCastable = reference.slot.origin === "written" && reference.slot.wasCastable;
  return isOpaque(reference.target) && !isCastable ? [] : restrictionOf(reference);
}

/** A longer chain of links is taken to show nothing. */
const LONGEST_CHAIN = 200;

/** `link<&T>(/public/t, target: /private/t)` gave no more than the link at `/private/t` did. */
export function shownThrough(use: PathUse, reference: ReferenceType, links: Links): View["interfaces"] {
  let shown = shownBy(reference);
  const chain = new Set([use]);
  for (const { module, targetNode } of chain) {
    if (chain.size > LONGEST_CHAIN) return [];
    const target = targetNode && pathValueOf(module, targetNode);
    for (const link of target && target.domain !== "storage" ? links.distinctLinksAt(target, module) : []) {
      const allowed = link.kind === "link" && link.references[0] ? shownBy(link.references[0]) : undefined;
      if (allowed) shown = shown?.filter((it) => allowed.some((other) => conformsTo(other, it))) ?? allowed;
      chain.add(link);
    }
  }
  return shown;
}

/** `account.link<&T{I}>(path, target: …)` and `account.getCapability<&T{I}>(path)`. */
export function sightingsAt(use: PathUse, links: Links, targets: Targets): Sighting[] {
  if (!makesLink(use) && isAnsweredByLinks(use, links)) return [];
  const { module, call, path, routine } = use;
  const isPrivate = path.domain === "private";
  return use.references.flatMap((reference) => {
    if (!isPrivate && isRefusedByLinks(use, reference, links)) return [];
    const interfaces = shownThrough(use, reference, links);
    const place = placeBehind(use, links);
    const hidesType = reference.target.kind !== "composite";
    const seen = { module, at: call, interfaces, hidesType, place, maker: routine, isCapability: true };
    return targetsBehind(use, reference, links, targets).flatMap(({ composite: target, isCertain }): Sighting[] => {
      const source = !isCertain || !path.domain ? "assumed" : makesLink(use) ? "link" : "read";
      if (isPrivate) return [{ target, holder: "delegate", view: { ...seen, source, what: "the private capability" } }];
      // Migrated code publishes `&T` where it had `&T{I}`, so its `&T` is no evidence about a type that is still to be
      // migrated.
      if (!interfaces && (!isCertain || (!module.isLegacy && hasUndecidedMembers(target)))) return [];
      return [{ target, holder: "stranger", view: { ...seen, source, what: publicNames[source] } }];
    });
  });
}

const publicNames = {
  link: "the public link",
  read: "the public capability",
  assumed: "a public capability that may be to it",
};

/**
 * Whether the project's links settle what a `getCapability<&T>(path)` got, so that the read is no evidence of its own.
 * A contract links only its own account, so with only such links in sight, a contract's read may be of a link that
 * users made.
 */
function isAnsweredByLinks({ module, path }: PathUse, links: Links): boolean {
  if (!links.isLinked(path)) return false;
  return !module.contract || links.linksAt(path, module).some((link) => !link.module.contract);
}

/** `getCapability<&Seat>(/public/seat)`, where every link at that path is `&Seat{SeatPublic}`. */
export function isRefusedByLinks(use: PathUse, wanted: ReferenceType, links: Links): boolean {
  // Users may link further interfaces than a contract does for itself, but hardly the whole type.
  const isAnswered = isAnsweredByLinks(use, links) || (links.isLinked(use.path) && !shownBy(wanted));
  return use.kind === "getCapability" && isAnswered && refusalOf(links, use, wanted)?.isCertain === true;
}

function placeBehind(use: PathUse, links: Links): Place | undefined {
  const target = use.targetNode && pathValueOf(use.module, use.targetNode);
  const ends =
    !target || target.domain === "storage" ? [target] : links.targetsOf(target, use.module).map(({ path }) => path);
  const key = ends.length === 1 ? ends[0]?.key : undefined;
  if (key !== undefined) return { kind: "storage", key };
  // `StoragePath(identifier: name)!`, twice in one body, is one path as long as nothing in it is a `var`.
  const { module, targetNode, routine } = use;
  if (!targetNode || mentionsVar(module, targetNode)) return undefined;
  return { kind: "computed", key: `${module.path} ${routine?.node.start} ${module.spellingOf(targetNode)}` };
}

function mentionsVar(module: Module, path: Expression): boolean {
  return someNode(path, (node) => {
    const declaration =
      node.kind === "identifier" || node.kind === "member" ? module.referentOf(node)?.node : undefined;
    return (declaration?.kind === "variable" || declaration?.kind === "field") && declaration.keyword?.text === "var";
  });
}

function targetsBehind(use: PathUse, reference: ReferenceType, links: Links, targets: Targets): Target[] {
  const { module } = use;
  const nearby = makesLink(use) || !module.contract ? withImports(module) : [module];
  // `&[T]` showed all of each element.
  const elements = partsOf(underlying(reference)).flatMap((target) => targets.of({ target: unwrapped(target) }, []));
  if (isOpaque(reference.target) && !makesLink(use)) return [];
  const stored = makesLink(use) ? links.storedBehind(use).flatMap(elementsOf) : [];
  const types = stored.filter((it) => it.kind === "composite");
  const found = targets.of(reference, nearby, () => ({ types, isComplete: false }));
  // What the project saves at the target tells which conformer it is.
  const saved = found.filter(({ composite }) => types.includes(composite));
  if (saved.length > 0 && saved.length === stored.length) return saved;
  const isAlone = found.length === 1 && !isOpaque(reference.target);
  return [...found.map((it) => (isAlone ? { ...it, isCertain: true } : it)), ...elements];
}

const advertisers = ["MetadataViews.NFTCollectionData", "FungibleTokenMetadataViews.FTVaultData"];
const publicArguments = new Set(["publicCollection", "publicLinkedType", "receiverLinkedType", "metadataLinkedType"]);

/** `publicLinkedType: Type<&Collection{CollectionPublic}>()`: what view data tells wallets to publish. */
export function advertisedIn(module: Module, targets: Targets): Sighting[] {
  const given = advertisers.flatMap((known) => module.facts.callsOf(known)).flatMap(({ node }) => node.arguments);
  return given.flatMap(({ label, value }) => {
    const [written] = value.kind === "call" && publicArguments.has(label?.text ?? "") ? value.typeArguments : [];
    const reference = written && referenceIn(resolveType(module, written));
    const interfaces = reference && restrictionOf(reference);
    if (!interfaces) return [];
    const view: View = { module, at: value, what: "the view data", source: "advertised", interfaces };
    return targets.of(reference, [module]).map(({ composite }): Sighting => {
      return { target: composite, holder: "stranger", view };
    });
  });
}
