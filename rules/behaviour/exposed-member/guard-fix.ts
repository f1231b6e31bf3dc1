/** Declares a file's new entitlements, and guards its members with them. */
import type { GuardedMember, GuardPlan, Guess, Proof } from "../../../src/analysis/exposure/plans.js";
import { statementLineFor } from "../../../src/analysis/exposure/statements.js";
import { insert, replace, type Edit, type Fix, type Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Composite, Member } from "../../../src/semantics/model.js";
import { needOf } from "../../support/access/evidence.js";
import { appendMember, prependMembers } from "../../support/edits/layout.js";
import { declaresName, firstFree } from "../../support/edits/names.js";
import { needOfSlot } from "../../support/access/slots.js";
import { Speller, startOfCode } from "../../support/edits/spelling.js";
import { standInEdits } from "../../support/access/stand-ins.js";
import { subtypeTestEdits } from "./type-tests.js";

/** Every finding of a plan repeats its risk, which must therefore not grow with their number. */
function abridged(items: Iterable<string>, separator: string): string {
  const all = [...new Set(items)];
  return (all.length > 40 ? [...all.slice(0, 30), `and ${all.length - 30} more`] : all).join(separator);
}

function namesOf(members: readonly Member[]): string {
  return abridged(
    members.map(({ name }) => `\`${name}\``),
    ", ",
  );
}

/** What a guess closes, what it leaves open, and how the user can say better. */
export function describeGuess({ composite, interfaces, closed, leftOpen }: Guess): string {
  const view = interfaces.filter(({ known }) => !known).map(({ name }) => `\`${name}\``);
  const assumed = view.length > 0 ? `published under ${view.join(", ")}` : "published under none of its own interfaces";
  const outcome = [
    ...(closed.length > 0 ? [`closes ${namesOf(closed)}`] : []),
    ...(leftOpen.length > 0 ? [`leaves ${namesOf(leftOpen)} open`] : []),
  ];
  return (
    `No link shows all that strangers had of \`${composite.name}\`, so it is taken to be ${assumed}` +
    `${outcome.length > 0 ? `, which ${outcome.join(" and ")}` : ""}. ` +
    `Confirm or correct that in the configuration: \`${statementLineFor(composite, interfaces)}\``
  );
}

function risksOf({ members, proofs, doubts, guesses }: GuardPlan): string | undefined {
  if (doubts.size + guesses.size === 0) return undefined;
  const changed = [...members, ...proofs].map(({ member }) => member);
  const risks = [
    ...(changed.length > 0 ? [`Callers outside the project now need an entitlement for ${namesOf(changed)}`] : []),
    ...[...doubts].map((doubt) => doubt.charAt(0).toUpperCase() + doubt.slice(1)),
    ...[...guesses.values()].map(describeGuess),
  ];
  return `${abridged(risks, ". ")}.`;
}

function guardEdit(speller: Speller, { member, entitlement, further = [] }: GuardedMember): Edit {
  const { module, node } = member;
  const text = `access(${[entitlement, ...further].map((it) => speller.entitlement(it)).join(", ")})`;
  return node.access ? replace(module, node.access, text) : insert(module, node.start, `${text} `);
}

function declarationEdits({ module, entitlements, purposes }: GuardPlan): Edit[] {
  const lines = entitlements.flatMap((it) => [`/// ${purposes.get(it)}`, `access(all) entitlement ${it.name}`]);
  const home = entitlements[0]?.container;
  if (lines.length === 0) return [];
  return [home ? prependMembers(home, lines) : insert(module, startOfCode(module), `${lines.join("\n")}\n\n`)];
}

function anchorEdit(base: Composite, access: string): Edit {
  const name = firstFree("allowAttachments", (it) => declaresName(base, it));
  return appendMember(base, [
    "/// An attachment can only ask for an entitlement that a member of its base has.",
    // In an interface, an empty body would be no default.
    `access(${access}) view fun ${name}() ${base.isInterface ? "{ return }" : "{}"}`,
  ]);
}

/** No fix provides an entitlement that the reference's source cannot grant, and without it the test would pass for anyone. */
function needOfProof({ entitlements }: RuleContext["analysis"], proof: Proof): Need[] {
  const { slot, entitlement, member } = proof;
  if (entitlements.graph.has(slot, entitlement)) return entitlements.graph.added.has(slot) ? needOfSlot(slot) : [];
  const description = `a way for the reference in \`${member.name}\` to have \`${entitlement.name}\``;
  return [{ key: proof, module: slot.module, description }];
}

export function guardFix({ module, analysis }: RuleContext, plan: GuardPlan): Fix {
  const speller = new Speller(module, analysis);
  const edits = [
    ...plan.members.filter(({ isSetterOnly }) => !isSetterOnly).map((it) => guardEdit(speller, it)),
    ...declarationEdits(plan),
    ...plan.proofs.flatMap(subtypeTestEdits),
    ...plan.standIns.flatMap((it) => standInEdits(speller, it)),
    ...[...plan.anchors].map(([base, entitlement]) => anchorEdit(base, speller.entitlement(entitlement))),
  ];
  const setters = plan.members.filter(({ member }) => member.node.access?.level === "pub(set)");
  return {
    title: "Guard the hidden members with entitlements",
    edits: [...edits, ...speller.imports],
    unsafe: risksOf(plan),
    provides: plan,
    needs: [
      ...[...plan.partners].map(needOf),
      ...plan.proofs.flatMap((proof) => needOfProof(analysis, proof)),
      ...setters.map(({ member }) => ({ key: member, module, description: "the setter that `pub-set` adds" })),
    ],
    // A member that is still spelled `pub` keeps the file looking old by itself.
    age: plan.members.some(({ member }) => member.node.access?.level === "pub") ? undefined : "depends",
  };
}
