/** Before 1.0 a link refused whoever asked for more than its type showed. Now any reference to the value's type will do. */
import { conformsTo } from "../../semantics/conformances.js";
import type { Composite, ReferenceType, Type } from "../../semantics/model.js";
import { isSubtype } from "../../semantics/subtyping.js";
import { compositesOf } from "../../semantics/types.js";
import type { Links, PathUse } from "./links.js";
import { flowTokenLinkAt } from "./standard-links.js";

/** An old reference type: `&target{restriction}`. */
interface View {
  readonly target: Type;
  readonly restriction: readonly Composite[] | undefined;
}

export interface Refusal {
  /** Whether every known link refused. Otherwise it depends on which one the account has. */
  readonly isCertain: boolean;
  /** None for a link that every account had. */
  readonly link: PathUse | undefined;
}

/** Whether the old links at a path refused a type that their 1.x form lends. */
export function refusalOf(links: Links, read: PathUse, wanted: ReferenceType): Refusal | undefined {
  if (wanted.slot.origin !== "written") return undefined;
  const asked = { target: wanted.target, restriction: wanted.slot.restriction };
  const standard = flowTokenLinkAt(read.path);
  const known = links.distinctLinksAt(read.path, read.module).map((link) => ({ link, view: viewOf(link) }));
  const all = [...known, ...(standard ? [{ link: undefined, view: standard }] : [])];
  const refusing = all.filter(({ view }) => view && !allowed(view, asked));
  const flipped = refusing.find(({ view }) => view && isRelated(view.target, asked.target));
  return flipped && { isCertain: refusing.length === all.length, link: flipped.link };
}

/** None where the link let its holder cast, or no longer shows what it hid. */
function viewOf({ kind, references: [reference] }: PathUse): View | undefined {
  const slot = reference?.slot;
  if (kind !== "link" || slot?.origin !== "written" || slot.wasCastable || !slot.restriction) return undefined;
  return { target: slot.target, restriction: slot.restriction };
}

/** `&T{I}` lent `&T{I}` and `&{I}`; `&{I}` lent only `&{I}`. */
function allowed(given: View, wanted: View): boolean {
  if (!isSubtype(given.target, wanted.target) && !isFormerlyConcrete(wanted.target)) return false;
  const shown = given.restriction;
  if (!shown || compositesOf(wanted.target).length === 0) return true;
  return wanted.restriction?.every((it) => shown.some((own) => conformsTo(own, it))) ?? false;
}

/** A token standard's `Vault` or `Collection`, which has become an interface. */
function isFormerlyConcrete(type: Type): boolean {
  return compositesOf(type).some(({ known }) =>
    /^(FungibleToken\.Vault|NonFungibleToken\.Collection)$/.test(known ?? ""),
  );
}

function isRelated(a: Type, b: Type): boolean {
  return isSubtype(a, b) || isSubtype(b, a);
}
