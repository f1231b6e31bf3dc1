/**
 * A type's list of interfaces: those that a standard adds to it, and those that are then inherited and need not be
 * listed.
 */
import { replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { Report, RuleContext } from "../../../src/engine/rule.js";
import { ancestryOf } from "../../../src/semantics/conformances.js";
import type { Composite } from "../../../src/semantics/model.js";
import { resolveInterface } from "../../../src/semantics/type-names.js";
import { overlapping } from "../../../src/syntax/spans.js";
import type * as Tree from "../../../src/syntax/tree.js";
import { conformanceEdit } from "../edits/conformances.js";
import { Speller } from "../edits/spelling.js";

/** `isStandard` picks the interfaces that the calling rule is about. */
export function* faultsInConformanceList(
  { module, analysis }: RuleContext,
  composite: Composite,
  isStandard: (it: Composite) => boolean,
): Iterable<Report> {
  const { node } = composite;
  if (node.kind !== "composite" || node.compositeKind === "enum") return;
  const missing = ancestryOf(composite).implied.filter(isStandard);
  for (const wanted of missing) {
    const speller = new Speller(module, analysis);
    const name = speller.name(wanted);
    const inherited = inheritedFrom(composite, node.conformances, wanted);
    const edit = inherited.length > 0 ? listEdit(composite, node.conformances, inherited, name) : undefined;
    yield {
      at: node.name,
      message: `\`${wanted.qualifiedName}\` is now an interface, which \`${composite.name}\` must list.`,
      fix: {
        title: "Add the conformance",
        edits: [edit ?? conformanceEdit(composite, name), ...speller.imports],
        age: "depends",
      },
    };
  }
  // Interfaces could not inherit before 1.0, so only old code had a reason to list them all.
  if (missing.length > 0 || !module.tree.hasOldSyntax || composite.isInterface) return;
  for (const written of node.conformances) {
    const derived = resolveInterface(module, written);
    const inherited = derived && isStandard(derived) ? inheritedFrom(composite, node.conformances, derived) : [];
    if (!derived || inherited.length === 0) continue;
    const names = inherited.map((it) => `\`${module.textOf(it)}\``).join(", ");
    yield {
      at: node.name,
      message: `\`${derived.qualifiedName}\` now inherits ${names}, which \`${composite.name}\` need not list.`,
      isWarning: true,
      fix: { title: "Shorten the list", edits: [listEdit(composite, node.conformances, inherited)], age: "depends" },
    };
    return;
  }
}

/** Those of the list that an interface brings along. A list with comments or placeholders is left as it is. */
function inheritedFrom({ module }: Composite, list: readonly Tree.NominalTypeNode[], derived: Composite): Tree.Span[] {
  const whole = { start: list[0]?.start ?? 0, end: list.at(-1)?.end ?? 0 };
  if ([module.tree.comments, module.tree.placeholders].some((spans) => overlapping(spans, whole).length > 0)) return [];
  const ancestors = new Set<Composite | undefined>(ancestryOf(derived).interfaces);
  return list.filter((written) => ancestors.has(resolveInterface(module, written)));
}

/** Drops items from the list, and puts `added` in the place of the first of them. */
function listEdit(
  { module }: Composite,
  list: readonly Tree.Span[],
  dropped: readonly Tree.Span[],
  added?: string,
): Edit {
  const kept = list.flatMap((item): Part[] => {
    if (!dropped.includes(item)) return [item];
    return item === dropped[0] && added !== undefined ? [added] : [];
  });
  const [first, second] = list;
  const separator = first && second ? module.textOf({ start: first.end, end: second.start }).replace(/\r/g, "") : ", ";
  const whole = { start: first?.start ?? 0, end: list.at(-1)?.end ?? 0 };
  return replace(module, whole, ...kept.flatMap((part, index) => (index > 0 ? [separator, part] : [part])));
}
