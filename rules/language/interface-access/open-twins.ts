/** A function that anyone could call, and that must take another interface's narrow access, gets an open twin. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { isUsedByTransactions } from "../../../src/analysis/exposure/narrower-interfaces.js";
import type { Edit, Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { requirementsOf } from "../../../src/semantics/conformances.js";
import { findMember, visibilityOf, resultTypeOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { referencesIn } from "../../../src/semantics/types.js";
import { accessChangeOf } from "../../support/access/access-alignment.js";
import { guardsRestingOn } from "../../support/access/evidence.js";
import { twinEdits } from "../../support/access/stand-ins.js";
import { reportTwinCall } from "./twin-calls.js";

function twinNameOf({ name }: Member): string {
  return `${name}AsAnyone`;
}

/** The member beside which the twin stands: the one in the public interface, whose conformers inherit it, or else its own. */
function holderOf(analysis: Analysis, member: Member): Member | undefined {
  if (member.node.kind !== "function" || member.known || visibilityOf(member.node) !== "all") return undefined;
  const change = accessChangeOf(analysis, member);
  if (!change || change.visibility === "all") return undefined;
  const [holder = member, other] = requirementsOf(member).filter(({ node }) => visibilityOf(node) === "all");
  const served = analysis.hierarchy.implementationsOf(holder);
  const wasOpen = (it: Member): boolean =>
    analysis.reach.isReached(it) &&
    !analysis.guards.isHidden(it) &&
    !(it.owner && findMember(it.owner, twinNameOf(it)));
  const isCalled = [holder, ...served].some((it) => isUsedByTransactions(it, analysis));
  return !other && served.length > 0 && served.every(wasOpen) && isCalled ? holder : undefined;
}

/** What goes with the fix that narrows the member. */
export function openTwinOf({ analysis }: RuleContext, member: Member): { edits: Edit[]; needs: Need[] } {
  if (holderOf(analysis, member) !== member) return { edits: [], needs: [] };
  return {
    edits: twinEdits(member, "all", twinNameOf(member)),
    needs: referencesIn(resultTypeOf(member)).flatMap(({ target }) => guardsRestingOn(analysis, target)),
  };
}

export function reportOpenTwinCalls(context: RuleContext): void {
  const { module, analysis } = context;
  if (module.contract) return;
  for (const use of module.facts.uses) {
    const { member } = use;
    const name = twinNameOf(member);
    const holder = holderOf(analysis, member);
    if (!holder && (visibilityOf(member.node) === "all" || !member.owner || !findMember(member.owner, name))) continue;
    const needs = holder
      ? [{ key: holder.node, module: holder.module, description: `the fix that adds \`${name}\`` }]
      : [];
    reportTwinCall(context, use, name, needs);
  }
}
