/** Whether Flow would accept a contract as an update of the deployed one. */
import type { Composite } from "../../semantics/model.js";
import { perComparison, type Comparison, type Pair, type Remark } from "./comparison.js";
import { removedSyntaxIn } from "./removed-syntax.js";
import { refusalsOf, type Refusal } from "./validator.js";

export interface Update {
  readonly verdict: "unchanged" | "accepted" | "refused" | "deploy-anew";
  readonly refusals: readonly Refusal[];
}

const solved = perComparison(() => new Map<Pair<Composite>, Update>());

export function updateOf(comparison: Comparison, pair: Pair<Composite>): Update {
  const update = solved(comparison).get(pair) ?? judge(comparison, pair);
  solved(comparison).set(pair, update);
  return update;
}

function judge(comparison: Comparison, pair: Pair<Composite>): Update {
  const [before, after] = [pair.before.module, pair.after.module];
  const isSameText = before.source.text === after.source.text;
  if (removedSyntaxIn(before)) return { verdict: isSameText ? "unchanged" : "deploy-anew", refusals: [] };
  const errors = comparison.compileErrors.get(after) ?? [];
  const refusals = [...notCompiling(errors), ...secondContracts(pair.after), ...refusalsOf(comparison, pair)];
  if (refusals.some(({ isForced }) => isForced)) return { verdict: "deploy-anew", refusals: [] };
  return { verdict: refusals.length > 0 ? "refused" : isSameText ? "unchanged" : "accepted", refusals };
}

function notCompiling(errors: readonly Remark[]): Refusal[] {
  const [first] = errors.toSorted((a, b) => a.at.start - b.at.start);
  if (!first) return [];
  const others = errors.length > 1 ? ` Run cadence-migrate on the file for all ${errors.length} errors.` : "";
  return [{ at: first.at, message: `An update must compile, and this does not. ${first.message}${others}` }];
}

function secondContracts(contract: Composite): Refusal[] {
  return contract.module.tree.declarations
    .filter((node) => node.kind === "composite")
    .filter((node) => node.compositeKind === "contract" && node !== contract.node)
    .map(({ name }) => ({
      at: name,
      message: `An update declares exactly one contract. Move \`${name.text}\` to a file of its own.`,
    }));
}
