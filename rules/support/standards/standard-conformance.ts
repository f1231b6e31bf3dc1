/** Brings a type in line with the interfaces of one standard. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import { replace, type Edit } from "../../../src/engine/fix.js";
import type { Report, RuleContext } from "../../../src/engine/rule.js";
import { ancestryOf, requirementsOf } from "../../../src/semantics/conformances.js";
import { hasImplementation, qualifiedNameOf, routineOfMember } from "../../../src/semantics/members.js";
import type { Composite, Member } from "../../../src/semantics/model.js";
import { finalAccessOf } from "../edits/added-functions.js";
import { appendMember } from "../edits/layout.js";
import { faultsInConformanceList } from "./conformance-list.js";
import { requirementBodies, type Body } from "./requirement-bodies.js";
import { Speller } from "../edits/spelling.js";
import { unmetViewRequirements, viewFix } from "../view/view-fix.js";

export type Standard = "NonFungibleToken" | "FungibleToken" | "ViewResolver";

export function standardOf({ known }: Member | Composite): Standard | undefined {
  const contract = known?.split(".")[0];
  return contract === "NonFungibleToken" || contract === "FungibleToken" || contract === "ViewResolver"
    ? contract
    : undefined;
}

/** The requirements that neither the type nor a default meets. */
export function missingMembersOf(composite: Composite): Member[] {
  const { interfaces, isIncomplete } = ancestryOf(composite);
  if (composite.isInterface || isIncomplete) return [];
  const missing = new Map<string, Member>();
  for (const { members } of interfaces) {
    for (const member of members.values()) {
      const { name, node } = member;
      if (composite.members.has(name) || (node.kind !== "field" && node.kind !== "function")) continue;
      const hasDefault = interfaces.some((it) => hasImplementation(it.members.get(name) ?? member));
      if (!hasDefault && (!missing.has(name) || requirementBodies.has(member.known ?? ""))) missing.set(name, member);
    }
  }
  return [...missing.values()];
}

export function* conformanceFaults(context: RuleContext, standard: Standard): Iterable<Report> {
  const { module, analysis } = context;
  if (!module.imports.some(({ target }) => target) || (module.source.origin === "documentation" && !module.contract))
    return;
  for (const composite of module.composites) {
    if (composite.node.kind !== "composite") continue;
    const at = composite.node.name;
    yield* faultsInConformanceList(context, composite, (it) => standardOf(it) === standard);
    yield* clashingDefaults(context, composite, standard);
    for (const requirement of missingMembersOf(composite)) {
      const write = standardOf(requirement) === standard ? requirementBodies.get(requirement.known ?? "") : undefined;
      if (!write) continue;
      const speller = new Speller(module, analysis);
      const body = write(composite, speller, analysis);
      const fix = body && {
        title: `Add \`${requirement.name}\``,
        edits: [
          appendMember(composite, body.lines),
          ...speller.imports,
          ...viewEditsFor(analysis, composite, requirement),
        ],
        unsafe: body.doubt,
      };
      yield {
        at,
        message: `\`${composite.name}\` lacks \`${qualifiedNameOf(requirement)}\`, which the standard now requires${caveatOn(body)}.`,
        fix,
        emptyFunction: body?.isEmpty ? `${composite.qualifiedName}.${requirement.name}` : undefined,
      };
    }
  }
  for (const member of module.members) yield* unguardedWithdraw(context, member, standard);
  yield* unmetViewRequirements(context, (requirement) => standardOf(requirement) === standard);
}

function caveatOn(body: Body | undefined): string {
  if (!body) return "; the contract has nothing to build it from, so write it by hand";
  return body.isEmpty ? "; the fix adds an empty one, for you to fill in" : "";
}

function* unguardedWithdraw({ module, analysis }: RuleContext, member: Member, standard: Standard): Iterable<Report> {
  const { access } = member.node;
  if (member.name !== "withdraw" || !access || access.level === "entitled") return;
  const relatives = member.owner?.isInterface ? analysis.hierarchy.familyOf(member) : requirementsOf(member);
  if (!relatives.some((it) => standardOf(it) === standard)) return;
  const speller = new Speller(module, analysis);
  const { text, needs } = analysis.guards.guardOf(member)
    ? finalAccessOf(analysis, speller, member)
    : { text: `access(${speller.known(standard)}.Withdraw)`, needs: [] };
  const edits: Edit[] = [replace(module, access, text), ...speller.imports];
  yield {
    at: member.node.name,
    message: `The standard now guards \`withdraw\` with an entitlement: write \`${text}\`.`,
    fix: { title: "Guard `withdraw`", edits, provides: member.node, needs },
  };
}

/** `getContractViews` is `view`, and so must be the old `getViews` that it calls. */
function viewEditsFor({ purity }: Analysis, contract: Composite, { name }: Member): readonly Edit[] {
  const called = name === "getContractViews" ? contract.members.get("getViews") : undefined;
  const routine = called && routineOfMember(called);
  const fix = routine && viewFix(purity.planFor(routine));
  return fix && !fix.unsafe ? fix.edits : [];
}

/** Where the standard has gained a default that the project's interface has too, the type must say which it means. */
function* clashingDefaults({ module }: RuleContext, composite: Composite, standard: Standard): Iterable<Report> {
  const { interfaces } = ancestryOf(composite);
  if (composite.isInterface || composite.node.kind !== "composite") return;
  for (const own of interfaces.flatMap(({ known, members }) =>
    known ? [] : [...members.values()].filter(hasImplementation),
  )) {
    const rival = interfaces
      .flatMap(({ members }) => members.get(own.name) ?? [])
      .find((it) => standardOf(it) && hasImplementation(it));
    if (!rival || standardOf(rival) !== standard || composite.members.has(own.name)) continue;
    const fix =
      own.module === module
        ? { title: "Copy the interface's default", edits: [appendMember(composite, [[own.node]])] }
        : undefined;
    const message = `\`${qualifiedNameOf(rival)}\` now has a default, and so has \`${qualifiedNameOf(own)}\`: give \`${composite.name}\` its own.`;
    yield { at: composite.node.name, message, fix };
  }
}
