/** Declares a file's new entitlements, and guards its members with them. */
import type { GuardPlan } from "../../../src/analysis/exposure/guards.js";
import { insert, replace, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { needOf } from "../../support/access/evidence.js";
import { prependMembers } from "../../support/edits/layout.js";
import { needOfSlot } from "../../support/access/slots.js";
import { Speller, startOfCode } from "../../support/edits/spelling.js";
import { standInEdits } from "../../support/access/stand-ins.js";

/** Every finding of a plan repeats its risk, which must therefore not grow with their number. */
function abridged(items: Iterable<string>, separator: string): string {
  const all = [...new Set(items)];
  return (all.length > 40 ? [...all.slice(0, 30), `and ${all.length - 30} more`] : all).join(separator);
}

export function guardFix({ module, analysis }: RuleContext, plan: GuardPlan): Fix {
  const speller = new Speller(module, analysis);
  const edits = plan.members.flatMap(({ member: { node }, entitlement, isSetterOnly }) => {
    const text = `access(${speller.entitlement(entitlement)})`;
    return isSetterOnly
      ? []
      : [node.access ? replace(module, node.access, text) : insert(module, node.start, `${text} `)];
  });
  const declarations = plan.entitlements.map(({ name }) => `access(all) entitlement ${name}`);
  const home = plan.entitlements[0]?.container;
  if (declarations.length > 0)
    edits.push(
      home ? prependMembers(home, declarations) : insert(module, startOfCode(module), `${declarations.join("\n")}\n\n`),
    );
  const names = abridged(
    [...plan.members, ...plan.proofs].map(({ member }) => `\`${member.name}\``),
    ", ",
  );
  const setters = plan.members.filter(({ member }) => member.node.access?.level === "pub(set)");
  return {
    title: "Guard the hidden members with entitlements",
    edits: [...edits, ...plan.standIns.flatMap((it) => standInEdits(speller, it)), ...speller.imports],
    unsafe:
      plan.doubts.size > 0
        ? `Callers outside the project now need an entitlement for ${names}. ${abridged(plan.doubts, "; ")}.`
        : undefined,
    provides: plan,
    needs: [
      ...[...plan.partners].map(needOf),
      ...plan.proofs.flatMap(({ slot }) => (analysis.entitlements.graph.added.has(slot) ? needOfSlot(slot) : [])),
      ...setters.map(({ member }) => ({ key: member, module, description: "the setter that `pub-set` adds" })),
    ],
    // A member that is still spelled `pub` keeps the file looking old by itself.
    age: plan.members.some(({ member }) => member.node.access?.level === "pub") ? undefined : "depends",
  };
}
