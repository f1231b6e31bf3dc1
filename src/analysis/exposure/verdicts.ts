/** Whether a member of a type with restricted views may be `access(all)`, and why. */
import { isKnownKind } from "../../semantics/conformances.js";
import { resultTypeOf } from "../../semantics/members.js";
import type { Member } from "../../semantics/model.js";
import { compositesOf, underlying } from "../../semantics/types.js";
import { leavesOf } from "../entitlements/slot-graph.js";
import type { Hierarchy } from "../hierarchy.js";
import { isUndecided } from "./age.js";
import type { Objection } from "./harmless-forms.js";
import type { Harmlessness } from "./harmlessness.js";
import type { Hiding } from "./hiding.js";
import type { Uses } from "./narrower-interfaces.js";
import { outwardMembersOf } from "./restrictions.js";
import type { Statements } from "./statements.js";
import { isSettable, showsMember, showsSetter, type View } from "./views.js";
import { onlyWraps } from "./wrappers.js";

export type Verdict =
  /** Strangers had it on every value. */
  | { readonly kind: "open" }
  /** They are taken to have had it, and it is not proved harmless. */
  | { readonly kind: "presumed"; readonly objection: Objection }
  | { readonly kind: "harmless" }
  /** It only calls what is open, with what the caller gave it. */
  | { readonly kind: "wrapper" }
  /** The user left it open, by a comment or by an earlier migration. */
  | { readonly kind: "decided" }
  /** `isLost`: strangers had it on other values. `isReadable`: only setting it was hidden. */
  | { readonly kind: "closed"; readonly objection: Objection; readonly isLost: boolean; readonly isReadable: boolean };

export interface VerdictInputs extends Uses {
  readonly hierarchy: Hierarchy;
  readonly harmlessness: Harmlessness;
  readonly statements: Statements;
}

/** `isReviewed`: it looks again at what a migration has decided. */
export function verdictOn(member: Member, hiding: Hiding, inputs: VerdictInputs, isReviewed = false): Verdict {
  const { harmlessness, statements } = inputs;
  const reading = accessTo(member, (view) => showsMember(view, member.name), hiding, inputs);
  const setting = isSettable(member)
    ? accessTo(member, (view) => showsSetter(view, member.name), hiding, inputs)
    : reading;
  if (reading === "open" && setting === "open") return { kind: "open" };
  const objection = harmlessness.objectionTo(member);
  if (!objection) return { kind: isShown(reading) ? "open" : "harmless" };
  if (!(isReviewed || isUndecided(member)) || statements.isDeclaredOpen(member.module, member.node.start))
    return { kind: "decided" };
  if (isShown(reading) && isShown(setting))
    return addsNothingToStandard(member, inputs) ? { kind: "open" } : { kind: "presumed", objection };
  if (wrapsWhatIsOpen(member, hiding, inputs)) return { kind: "wrapper" };
  return { kind: "closed", objection, isLost: setting === "lost", isReadable: isShown(reading) };
}

type Access = "open" | "presumed" | "lost" | "hidden";

function isShown(access: Access): boolean {
  return access === "open" || access === "presumed";
}

function accessTo(member: Member, shows: (view: View) => boolean, hiding: Hiding, inputs: VerdictInputs): Access {
  const openness = hiding.opennessOf(shows);
  if (openness !== "disputed" && openness !== "split") return openness;
  // Nobody loses the member where it came with `fun borrowT(): &T`: that result gets the entitlement.
  const isLost = hiding.exposure.views.some((view) => shows(view) && (view.interfaces ?? view.source !== "result"));
  if (!isLost) return "hidden";
  // If the project itself uses the member through a public path, the values that hid it are presumed to be those that
  // showed it.
  return openness === "disputed" && isUsedPublicly(member, inputs) ? "presumed" : "lost";
}

function isUsedPublicly(member: Member, inputs: VerdictInputs): boolean {
  return inputs.hierarchy
    .familyOf(member)
    .flatMap((it) => (it.known ? [] : inputs.usesOf(it)))
    .some(
      ({ receiver }) =>
        receiver.kind === "reference" && leavesOf(receiver.slot).some((it) => inputs.reach.comesFromPublic(it)),
    );
}

function isRequiredByStandard(member: Member, { hierarchy }: VerdictInputs): boolean {
  return hierarchy.familyOf(member).some(({ known }) => known);
}

/** `deposit`, and a `borrowKitty` that lends what `borrowNFT` does, of a type whose own members are all harmless. */
function addsNothingToStandard(member: Member, inputs: VerdictInputs): boolean {
  if (isRequiredByStandard(member, inputs)) return true;
  const lent = resultTypeOf(member);
  const isInert = (it: Member): boolean => isRequiredByStandard(it, inputs) || !inputs.harmlessness.objectionTo(it);
  return (
    isKnownKind(lent, "NonFungibleToken.NFT") &&
    !inputs.harmlessness.effectOf(member) &&
    compositesOf(underlying(lent)).every((it) => !it.isInterface && outwardMembersOf(it).every(isInert))
  );
}

/** `for id in tokens.getIDs() { self.deposit(token: <-tokens.withdraw(withdrawID: id)) }` */
function wrapsWhatIsOpen(member: Member, hiding: Hiding, inputs: VerdictInputs): boolean {
  const isOpen = (callee: Member): boolean =>
    hiding.opennessOf((view) => showsMember(view, callee.name)) ===
      (isRequiredByStandard(callee, inputs) && hiding.isGuess ? "presumed" : "open") &&
    !inputs.hierarchy.familyOf(callee).some(({ node }) => node.access?.level === "entitled");
  return !inputs.harmlessness.objectionToYield(member) && onlyWraps(member, isOpen);
}
