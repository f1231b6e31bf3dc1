/**
 * In `let cap = account.getCapability(path); account.link(path, …)`, the link made `cap` work. Since 1.0 it has to be
 * fetched again after the link.
 */
import { isSamePlace } from "../../../src/analysis/links/link-demands.js";
import type { PathUse } from "../../../src/analysis/links/links.js";
import { replace, type Edit, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Referent, Variable } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isWithin, statementOf, withAssertions } from "../../../src/syntax/queries.js";
import type { Expression, Name } from "../../../src/syntax/tree.js";
import type { Line } from "../edits/layout.js";
import type { LinkVariable } from "./link-variable.js";
import { privateCapability } from "./private-reading.js";

interface Renewal {
  readonly lines: Line[];
  readonly edits: Edit[];
  readonly doubts: string[];
}

/** The variable or the transaction's field that a capability was put in. */
interface Holder {
  readonly place: Part;
  readonly keyword: Name | undefined;
  /** Whether it is in scope after the link, and is read there. */
  readonly isNeeded: boolean;
}

export function renewEarlierCapabilities(
  context: RuleContext,
  link: PathUse,
  variable: LinkVariable | undefined,
): Renewal {
  const { module, analysis } = context;
  const renewal: Renewal = { lines: [], edits: [], doubts: [] };
  const seen = new Set<string>();
  for (const read of analysis.links.before(link, "getCapability")) {
    const value = withAssertions(read.call);
    if (!isSamePlace(read, link) || value.parent?.kind === "member") continue;
    const holder = holderOf(module, value, link);
    if (!holder) {
      renewal.doubts.push(
        "A capability that was taken from this path earlier no longer comes alive with the link: take it afterwards.",
      );
    } else if (holder.isNeeded && seen.size < seen.add(spellingOf(module, holder.place)).size) {
      const renewed = variable ? privateCapability(context, read, variable.parts, link) : { parts: [value], notes: [] };
      renewal.lines.unshift(...renewed.notes, [holder.place, " = ", ...renewed.parts]);
      if (holder.keyword?.text === "let") renewal.edits.push(replace(module, holder.keyword, "var"));
    }
  }
  return renewal;
}

function spellingOf(module: Module, place: Part): string {
  return typeof place === "string" ? place : module.spellingOf(place);
}

function holderOf(module: Module, { parent }: Expression, link: PathUse): Holder | undefined {
  // One that was assigned in a branch may hold another capability by now.
  const isCertain = parent?.parent !== undefined && isWithin(link.call, parent.parent);
  const target = parent?.kind === "assignment" && isCertain ? parent.target : undefined;
  const held = parent?.kind === "variable" ? module.facts.variableAt(parent) : target && module.referentOf(target);
  const holder = held?.kind === "variable" ? localHolder(held, link) : fieldHolder(held, target);
  return holder && { ...holder, isNeeded: holder.isNeeded && isCertain && !isAssignedBy(link, held) };
}

function localHolder({ node, name, uses }: Variable, link: PathUse): Holder | undefined {
  const isNeeded = uses.some(({ start, parent }) => start > link.call.end && !isTarget(parent, start));
  return node.kind === "variable" ? { place: name.text, keyword: node.keyword, isNeeded } : undefined;
}

function fieldHolder(held: Referent | undefined, place: Expression | undefined): Holder | undefined {
  if (!place || held?.kind !== "member" || held.node.kind !== "field") return undefined;
  return held.owner?.compositeKind === "transaction"
    ? { place, keyword: held.node.keyword, isNeeded: true }
    : undefined;
}

/** `capability = account.link(…)!` */
function isAssignedBy({ module, call }: PathUse, held: Referent | undefined): boolean {
  const statement = statementOf(call);
  return statement?.kind === "assignment" && module.referentOf(statement.target) === held;
}

function isTarget(parent: Expression["parent"], start: number): boolean {
  return parent?.kind === "assignment" && parent.target.start === start;
}
