/** The one access that a member, its interfaces and their other implementers can all have. */
import type { Analysis } from "../../src/analysis/analysis.js";
import { visibilityOf, type Visibility } from "../../src/semantics/members.js";
import type { Member } from "../../src/semantics/model.js";

export interface AccessChange {
  readonly visibility: Visibility;
  /** The relatives that change with it. */
  readonly others: readonly Member[];
  readonly doubt: string | undefined;
}

const narrowToWide: readonly Visibility[] = ["self", "contract", "account", "all"];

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
  if (family.every((it) => visibilityOf(it.node) === own) || own === "entitled" || analysis.guards.guardOf(member))
    return undefined;
  const { visibility, doubt } = decide(analysis, family);
  if (visibility === own || visibility === "entitled") return undefined;
  const others = family.filter(
    (it) => it !== member && !it.known && it.owner?.isInterface && visibilityOf(it.node) !== visibility,
  );
  return { visibility, others, doubt };
}

function decide(analysis: Analysis, family: readonly Member[]): { visibility: Visibility; doubt?: string } {
  const rank = (member: Member): number => narrowToWide.indexOf(visibilityOf(member.node));
  const fixed = family.find(({ known }) => known);
  if (fixed) return { visibility: visibilityOf(fixed.node) };
  const required = Math.max(...family.filter(({ owner }) => owner?.isInterface).map(rank));
  const wider = family.filter((it) => rank(it) > required);
  const widest = narrowToWide[Math.max(required, ...wider.map(rank))] ?? "all";
  const name = `\`${family[0]?.name}\``;
  const isUsedOutside = wider.some((it) => analysis.usesOf(it).some(({ module }) => module !== it.module));
  if (widest !== "all") return { visibility: isUsedOutside ? widest : (narrowToWide[required] ?? "all") };
  // What does no harm, and what everyone could use anyway, can be open under the interface too.
  const wasOpen = (it: Member): boolean =>
    it.owner?.isInterface === true ||
    (rank(it) === 3 &&
      analysis.reach.isReached(it) &&
      !analysis.guards.isHidden(it) &&
      !analysis.guards.hidings.has(it.owner ?? it.module.composites[0]!));
  if (
    wider.length === 0 ||
    (family.every(({ module }) => module.isLegacy) &&
      (!family.some((it) => analysis.powers.ofMember(it)) || family.every(wasOpen)))
  )
    return { visibility: "all" };
  const isOnlyContracts = wider.every((it) => analysis.usesOf(it).every(({ module }) => module.contract));
  const visibility = isUsedOutside && isOnlyContracts ? "account" : (narrowToWide[required] ?? "all");
  return {
    visibility,
    doubt: `${name} was public on the type itself, and code outside the ${visibility} can no longer use it.`,
  };
}
