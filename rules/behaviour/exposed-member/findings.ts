/** Words what the access analysis found. */
import { standInNameOf } from "../../../src/analysis/exposure/narrower-interfaces.js";
import { narrowingBefore } from "../../../src/analysis/exposure/narrowed-capabilities.js";
import { opaqueLeaksIn } from "../../../src/analysis/exposure/opaque-leaks.js";
import { openedBehind } from "../../../src/analysis/exposure/opened-members.js";
import { givesMoreThanStandard } from "../../../src/analysis/exposure/standard-members.js";
import { unknownInterfacesIn } from "../../../src/analysis/exposure/statements.js";
import type { View } from "../../../src/analysis/exposure/views.js";
import type { Fix } from "../../../src/engine/fix.js";
import type { Evidence, RuleContext } from "../../../src/engine/rule.js";
import { qualifiedNameOf } from "../../../src/semantics/members.js";
import type { Composite } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { describe } from "../../../src/semantics/types.js";
import type { Span } from "../../../src/syntax/tree.js";
import { listed } from "../../support/access/slots.js";
import { describeGuess, guardFix } from "./guard-fix.js";

function nameOf(composite: Composite | undefined): Span {
  return composite?.node.kind === "composite" ? composite.node.name : { start: 0, end: 0 };
}

function shown(evidence: readonly View[]): Evidence[] {
  return evidence.map(({ module, at, what, interfaces }) => {
    const names = interfaces?.map(({ name }) => `\`${name}\``).join(", ");
    return { module, at, message: `Through ${what}, the holder gets only ${names || "the bare reference"}.` };
  });
}

export function reportPlan(context: RuleContext): void {
  const { module, analysis, report } = context;
  const plan = analysis.guards.plans.get(module);
  if (!plan) return;
  const fix = guardFix(context, plan);
  for (const { member, entitlement, further = [], why, evidence } of plan.members) {
    const access = [entitlement, ...further].map(({ name }) => name).join(", ");
    const message = `A downcast would let strangers use \`${qualifiedNameOf(member)}\`: ${why}. Guard it with \`access(${access})\`.`;
    report({ at: member.node.name, message, fix, related: shown(evidence) });
  }
  for (const [slot, { at, why, evidence }] of new Map(plan.proofs.map((proof) => [proof.slot, proof]))) {
    const marks = plan.proofs.filter((it) => it.slot === slot).map(({ entitlement }) => entitlement);
    const message = `A downcast would let strangers pass another's value here: ${why}. Ask for ${listed(marks)}.`;
    report({ at, message, fix, related: shown(evidence) });
  }
  for (const { member, entitlement, why, evidence } of plan.standIns) {
    const message = `\`${qualifiedNameOf(member)}\` cannot stay public: ${why}. Add \`access(${entitlement.name}) fun ${standInNameOf(member)}\` for that.`;
    report({ at: member.node.name, message, fix, related: shown(evidence) });
  }
  const guesses = [...plan.guesses.values()].filter(({ composite }) => composite.module === module);
  for (const guess of guesses)
    report({ at: nameOf(guess.composite), message: `${describeGuess(guess)}.`, fix, isWarning: true });
  if (plan.members.length + plan.proofs.length + plan.standIns.length === 0 && plan.entitlements.length > 0) {
    const message = `Another file needs ${listed(plan.entitlements)}, to keep a reference to a type of this one at its level.`;
    report({ at: nameOf(module.contract), message, fix });
  }
}

/** It changes nothing, and keeps the file looking old, so that the finding outlasts the other fixes. */
function awaitingDecision(module: Module): Fix {
  const needs = [{ key: {}, module, description: "your decision" }];
  return { title: "Leave it open", edits: [], needs, age: "depends" };
}

/** What no edit can close. */
export function reportLeftOpen({ module, analysis, report }: RuleContext): void {
  const { guards, links } = analysis;
  for (const use of links.usesIn(module)) {
    for (const member of openedBehind(analysis, use)) {
      const message = `This link hid \`${qualifiedNameOf(member)}\`, which its migrated contract leaves \`access(all)\`: guard it with an entitlement, or suppress this if it may be open.`;
      const related = [{ module: member.module, at: member.node.name, message: "Anyone can reach it by a downcast." }];
      report({ at: use.call, message, related });
    }
  }
  for (const open of guards.unguardable.get(module) ?? []) {
    const { member, obstacle, evidence } = open;
    if (obstacle.known && !givesMoreThanStandard(open, analysis)) continue;
    const remedy = obstacle.known
      ? "publish a wrapper instead, if that matters"
      : "give the two types interfaces of their own, or suppress this if it may be open";
    const message = `A downcast would let strangers use \`${qualifiedNameOf(member)}\`, and it cannot be guarded because \`${qualifiedNameOf(obstacle)}\` must stay public: ${remedy}.`;
    report({ at: member.node.name, message, related: shown(evidence), isWarning: obstacle.known !== undefined });
  }
  for (const member of guards.stuck.get(module) ?? []) {
    const message = `\`${qualifiedNameOf(member)}\` needs an entitlement of its attachment's base, and cannot have one: move the work into a function that can be guarded.`;
    report({ at: member.node.name, message, fix: awaitingDecision(module) });
  }
  for (const { at, held } of module.isLegacy ? opaqueLeaksIn(module, analysis) : []) {
    if (held.kind === "unknown") {
      const message =
        "This reference can now be cast down, and the type of its value cannot be followed. The types of this contract and its imports are guarded: check that it is never to another contract's.";
      report({ at, message, isWarning: true });
      continue;
    }
    const message = `This reference hid a \`${describe(held)}\`, which a downcast now reaches and no entitlement can guard: hand out something else, or suppress this if it may be open.`;
    report({ at, message, fix: awaitingDecision(module) });
  }
}

/** The reference types at which a level could not be kept for everybody. */
export function reportLostLevels({ module, analysis, report }: RuleContext): void {
  const { guards } = analysis;
  for (const { at, hiding, wasPublished } of guards.waivers.get(module) ?? []) {
    const { name } = hiding.composite;
    const cause = wasPublished
      ? `Some strangers had this type of \`${name}\` through a public path, so it can ask for no entitlement. Those who had less can now pass it too`
      : `Strangers had only an interface of \`${name}\`, which could not be cast to this type. Now they can pass it`;
    const message = `${cause}: check that it proves nothing.`;
    report({ at, message, related: shown(hiding.evidence), isWarning: true });
  }
  for (const proof of new Map(guards.plans.get(module)?.proofs.map((it) => [it.slot, it])).values()) {
    const narrowing = narrowingBefore(proof);
    if (!narrowing || analysis.entitlements.finalOf(narrowing).includes(proof.entitlement)) continue;
    const message = `This test will fail for rightful holders too, since the capability loses \`${proof.entitlement.name}\` in its narrower type: declare it with the type that is asked for here.`;
    report({ at: proof.at, message, isWarning: true });
  }
}

export function reportStatements({ module, analysis, report }: RuleContext): void {
  for (const composite of module.isLegacy ? module.composites : []) {
    for (const name of unknownInterfacesIn(analysis.statements.on(composite), composite)) {
      const message = `The configuration says that \`${composite.qualifiedName}\` is published under \`${name}\`, which is none of its interfaces.`;
      report({ at: nameOf(composite), message });
    }
  }
}
