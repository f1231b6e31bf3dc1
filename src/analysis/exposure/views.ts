/** The evidence of the access analysis: who got which reference to a value of a type. */
import { ancestryOf } from "../../semantics/conformances.js";
import { addedToStandards, formerMember } from "../../semantics/former.js";
import { findMember } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { Span } from "../../syntax/tree.js";
import { isOutward } from "./restrictions.js";

/**
 * Where the value lies: `/storage/pool`, or the field `self.main`. Views of one place add up.
 * A view whose place is unknown adds up with no other.
 */
export type Place =
  | { readonly kind: "storage" | "computed"; readonly key: unknown }
  | { readonly kind: "field"; readonly key: Member | "ownedNFTs" };

/**
 * - `link`: `account.link<&T{I}>(/public/t, target: /storage/t)`
 * - `result`: `pub fun borrowT(): &T{I}`, where strangers can call it
 * - `standard`: the `borrowNFT` of every collection
 * - `stated`: the configuration says so
 * - `advertised`: `publicLinkedType: Type<&T{I}>()` in view data
 * - `read`: `getCapability<&T{I}>(/public/t)`, which shows only what somebody hoped to find
 * - `assumed`: a guess
 */
export type Source = "link" | "result" | "standard" | "stated" | "advertised" | "read" | "assumed";

/** One way in which somebody got a reference to a type. */
export interface View {
  readonly module: Module;
  readonly at: Span;
  /** Names the evidence: "the public link". */
  readonly what: string;
  readonly source: Source;
  /** None where every member was in reach. */
  readonly interfaces: readonly Composite[] | undefined;
  /** It is `&{I}`, and not `&T{I}`. */
  readonly hidesType?: boolean;
  readonly place?: Place | undefined;
  /** For a result, the member that yields it. */
  readonly member?: Member;
  /** For a result: it is of only some values at its place, or only some holders of its lender could call that. */
  readonly isPartial?: boolean;
  /** For a link, the body that makes it. */
  readonly maker?: object | undefined;
  /** It is held as a capability, and so for longer than a call. */
  readonly isCapability?: boolean;
}

/** A view with the type that it is of. */
export interface Sighting {
  readonly target: Composite;
  readonly view: View;
  readonly holder: "stranger" | "delegate";
}

export interface Exposure {
  /** What strangers got. */
  readonly views: View[];
  /** What only those got whom the owner chose. */
  readonly delegations: View[];
}

/** Whether the view is a fact, and not a sign or a guess. */
export function isFirm({ source }: View): boolean {
  return source === "link" || source === "result" || source === "standard" || source === "stated";
}

export function isLink({ source }: View): boolean {
  return source === "link" || source === "stated";
}

export function isRestricted({ interfaces }: View): boolean {
  return interfaces !== undefined;
}

/** Whether the holder could read the field, or call the function. */
export function showsMember({ interfaces, module }: View, name: string): boolean {
  const wasThere = (member: Member | undefined): boolean =>
    isOutward(member) && !(module.isLegacy && addedToStandards.has(member?.known ?? ""));
  return interfaces?.some((it) => wasThere(findMember(it, name) ?? formerMemberIn(it, name))) ?? true;
}

/** The standard's `CollectionPublic` had a `borrowNFTSafe`. */
function formerMemberIn(restriction: Composite, name: string): Member | undefined {
  return [restriction, ...ancestryOf(restriction).interfaces].map((it) => formerMember(it, name)).find((it) => it);
}

/** Through a restricted type, a field had the access that its interface gave it. */
export function showsSetter({ interfaces }: View, name: string): boolean {
  return interfaces?.some((it) => findMember(it, name)?.node.access?.level === "pub(set)") ?? true;
}

export function isSettable({ node }: Member): boolean {
  return node.access?.level === "pub(set)";
}
