/** The one access that a member, its interfaces and their other implementers can all have. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { visibilityOf, type Visibility } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { searchByKey } from "../../../src/util/search.js";

export interface AccessChange {
  readonly visibility: Visibility;
  /** The relatives that change with it. */
  readonly others: readonly Member[];
  readonly doubt: string | undefined;
}

const narrowToWide: readonly Visibility[] = ["self", "contract", "account", "all"];

const withVisibility = searchByKey(({ node }: Member) => visibilityOf(node));

export function accessChangeOf(analysis: Analysis, member: Member): AccessChange | undefined {
  const { owner, node } = member;
  if (
    !owner ||
    (node.kind !== "field" && (node.kind !== "function" || node.role !== "fun")) ||
    (!owner.isInterface && !owner.ancestry?.interfaces.length)
  )
    return undefined;
  const family = analysis.hierarchy.familyOf(member);
  const own = visibilityOf(node);
  if (
    withVisibility(family, own).length === family.length ||
    own === "entitled" ||
    family.some((it) => analysis.guards.guardOf(it))
  )
    return undefined;
  const { visibility, doubt } = decide(analysis, family);
  if (visibility === own || visibility === "entitled") return undefined;
  const others = family.filter(
    (it) => it !== member && !it.known && it.owner?.isInterface && visibilityOf(it.node) !== visibility,
  );
  return { visibility, others, doubt };
}

function decide(analysis: Analysis, family: readonly Member[]): { visibility: Visibility; doubt?: string } {
  const { guards, harmlessness, reach } = analysis;
  const rank = (member: Member): number => narrowToWide.indexOf(visibilityOf(member.node));
  const fixed = family.find(({ known }) => known);
  if (fixed) return { visibility: visibilityOf(fixed.node) };
  const requirements = family.filter(({ owner }) => owner?.isInterface);
  const required = Math.min(...requirements.map(rank));
  const wider = family.filter((it) => rank(it) > required);
  const narrowest = narrowToWide[required] ?? "all";
  const widest = narrowToWide[Math.max(required, ...wider.map(rank))] ?? "all";
  const outsideUses = wider.flatMap((it) => analysis.usesOf(it).filter(({ module }) => module !== it.module));
  if (wider.length === 0 || widest !== "all") return { visibility: outsideUses.length > 0 ? widest : narrowest };
  // What does no harm, and what everyone could use anyway, can be open under the interface too.
  const wasOpen = (it: Member): boolean =>
    it.owner?.isInterface === true ||
    (rank(it) === rank(wider[0] ?? it) && it.module.isUntouched && reach.isReached(it) && !guards.isHidden(it));
  const isHarmless = !family.some((it) => harmlessness.objectionTo(it));
  if (family.some(({ module }) => module.isLegacy) && (isHarmless || family.every(wasOpen)))
    return { visibility: "all" };
  const visibility = outsideUses.some(({ module }) => module.contract) ? "account" : narrowest;
  return {
    visibility,
    doubt: `\`${family[0]?.name}\` was public on the type itself, and code outside the ${visibility} can no longer use it.`,
  };
}
