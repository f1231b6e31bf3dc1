/** For a reviewer: who could use each member of a type before 1.0, who can after the fixes, and why. */
import { visibilityOf } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { baseOf } from "../hierarchy.js";
import type { Guards } from "./guards.js";
import type { Hiding } from "./hiding.js";
import { outwardMembersOf } from "./restrictions.js";
import type { Verdict } from "./verdicts.js";
import { showsMember } from "./views.js";

export interface AccessRow {
  readonly member: Member;
  readonly before: "anyone" | "delegate" | "owner";
  /** The interfaces through which delegates had it. */
  readonly delegates: readonly string[];
  readonly after: "anyone" | "entitled" | "inside";
  readonly entitlements: readonly string[];
  readonly reason: string;
}

export interface AccessTable {
  readonly composite: Composite;
  readonly isGuess: boolean;
  readonly rows: readonly AccessRow[];
}

/** One for each old type of the module of which somebody had less than the whole. */
export function accessTablesOf({ guards }: { readonly guards: Guards }, module: Module): AccessTable[] {
  return module.composites.flatMap((composite) => {
    const [hiding, verdicts] = [guards.hidingOf(composite), guards.verdictsOn(composite)];
    if (!hiding || !verdicts) return [];
    const attachments = module.composites.filter((it) => baseOf(it) === composite);
    const rows = [
      ...[...verdicts].map(([member, verdict]) => rowOf(member, verdict, hiding, guards)),
      ...attachments.flatMap(outwardMembersOf).map((member) => attachmentRowOf(member, guards)),
    ];
    return [{ composite, isGuess: hiding.isGuess || guards.plans.get(module)?.guesses.has(composite) === true, rows }];
  });
}

function afterOf(member: Member, guards: Guards): Pick<AccessRow, "after" | "entitlements"> {
  const entitlements = guards.guardOf(member)?.entitlements.map(({ name }) => name) ?? [];
  const isNarrowed = member.owner !== undefined && guards.narrowed.get(member.owner)?.includes(member) === true;
  const isInside = isNarrowed || !["all", "entitled"].includes(visibilityOf(member.node));
  return { after: entitlements.length > 0 ? "entitled" : isInside ? "inside" : "anyone", entitlements };
}

function rowOf(member: Member, verdict: Verdict, { exposure }: Hiding, guards: Guards): AccessRow {
  const delegated = exposure.delegations.flatMap((view) =>
    (view.interfaces ?? []).filter((it) => showsMember({ ...view, interfaces: [it] }, member.name)),
  );
  const wasOpen = (verdict.kind === "open" || verdict.kind === "presumed") && exposure.views.length > 0;
  const before = wasOpen ? "anyone" : delegated.length > 0 ? "delegate" : "owner";
  const after = afterOf(member, guards);
  const delegates = before === "delegate" ? [...new Set(delegated.map(({ name }) => name))] : [];
  return { member, before, delegates, ...after, reason: reasonFor(verdict, before, after.after) };
}

function attachmentRowOf(member: Member, guards: Guards): AccessRow {
  const why = guards.plannedFor(member)?.why;
  const reason = why ? `In an attachment: ${why}.` : "In an attachment, and left open.";
  return { member, before: "owner", delegates: [], ...afterOf(member, guards), reason };
}

function reasonFor(verdict: Verdict, before: AccessRow["before"], after: AccessRow["after"]): string {
  switch (verdict.kind) {
    case "open":
      if (after === "entitled") return "It shares its access with an interface or a standard that guards it.";
      return before === "anyone" ? "It was open." : "Every holder of a reference had it.";
    case "presumed":
      return `It is taken to have been open, which no link shows. It ${verdict.objection}.`;
    case "harmless":
      return "Harmless: it changes nothing, and yields plain data.";
    case "wrapper":
      return "Harmless: it only calls open members, with what the caller gives it.";
    case "decided":
      return "Left open by a suppression comment, or by an earlier migration.";
    case "closed":
      return after === "anyone"
        ? `It ${verdict.objection}, but an interface keeps it public.`
        : `It ${verdict.objection}.`;
  }
}
