/** The fix that carries an entitled reference through `AnyStruct` in a struct. */
import type { Passage } from "../../../src/analysis/entitlements/untyped-references.js";
import { replace, wrap, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { compositesOf, describe } from "../../../src/semantics/types.js";
import { declarationsOf } from "../../support/access/evidence.js";
import { appendMember } from "../../support/edits/layout.js";
import { declaresName, firstFree } from "../../support/edits/names.js";
import { needOfSlot } from "../../support/access/slots.js";
import { Speller } from "../../support/edits/spelling.js";

/** One fix changes the whole passage, and its first cast that needs entitlements holds it. */
export function carrierFix({ analysis }: RuleContext, passage: Passage, asking: object): Fix {
  const { entitlements } = analysis;
  const { target, contract, entries, exits } = passage;
  const slots = exits.map(({ reference }) => reference.slot);
  const [holder] = slots.filter((slot) => entitlements.addedTo(slot).length > 0);
  const name = firstFree(
    `${compositesOf(target)
      .map((it) => it.name)
      .join("")}Reference`,
    (it) => declaresName(contract, it),
  );
  const title = `Pass it in a \`${name}\``;
  const unsafe = `Whoever passes a \`&${describe(target)}\` as \`AnyStruct\` must now wrap it in \`${contract.name}.${name}(…)\`, or the cast fails. That was done in ${entries.length} ${entries.length === 1 ? "place" : "places"}: look for others, also outside this project.`;
  if (holder && holder !== asking) return { title, unsafe, edits: [], provides: asking, needs: needOfSlot(holder) };

  const spellers = new Map<Module, Speller>();
  const spellerOf = (module: Module): Speller => {
    const speller = spellers.get(module) ?? new Speller(module, analysis);
    spellers.set(module, speller);
    return speller;
  };
  const nameIn = (module: Module): string => `${spellerOf(module).name(contract)}.${name}`;
  const needed = [...new Set(slots.flatMap((slot) => entitlements.addedTo(slot)))];
  const home = spellerOf(contract.module);
  const carried = (slots[0] && entitlements.retypings.get(slots[0])?.type) ?? target;
  const isNearby = carried.kind === "composite" && carried.container === contract;
  const type = `${home.authorization(needed)}&${isNearby ? carried.name : home.type(carried)}`;
  const edits: Edit[] = [
    appendMember(contract, [
      "/// Carries a reference through `AnyStruct`, which would strip its entitlements.",
      `access(all) struct ${name} {`,
      `\taccess(all) let reference: ${type}`,
      "",
      `\tview init(_ reference: ${type}) {`,
      "\t\tself.reference = reference",
      "\t}",
      "}",
    ]),
    ...entries.map(({ module, node }) => wrap(module, node, `${nameIn(module)}(`, ")")),
    ...exits.map(({ module, node }) => {
      const before = { start: node.start, end: node.type.start };
      return replace(module, node, "(", before, `${nameIn(module)})${node.operator === "as?" ? "?" : ""}.reference`);
    }),
  ];
  const entitled = entries.map(({ reference }) => reference.slot).filter((slot) => entitlements.graph.added.has(slot));
  return {
    title,
    unsafe,
    edits: [...edits, ...[...spellers.values()].flatMap(({ imports }) => imports)],
    provides: asking,
    age: "depends",
    needs: [...declarationsOf(analysis, needed), ...entitled.flatMap(needOfSlot)],
  };
}
