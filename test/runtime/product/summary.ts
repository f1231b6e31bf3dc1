import { VERDICTS, type Verdict } from "../verdict.js";
import { nameOf, type Case } from "./case.js";

export interface Result {
  tried: Case;
  verdict: Verdict;
}

const EXAMPLES = 3;

function groupBy<T>(items: readonly T[], keyOf: (item: T) => string | undefined): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined) groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return [...groups].sort(([, a], [, b]) => b.length - a.length);
}

/** For each dimension, how many of the cases with each value are among the failures. */
function byDimension(failures: readonly Result[], all: readonly Result[]): string[] {
  const dimensions = new Set(failures.flatMap(({ tried }) => Object.keys(tried.dimensions)));
  return [...dimensions].map((dimension) => {
    const counts = groupBy(failures, ({ tried }) => tried.dimensions[dimension]).map(
      ([value, { length }]) =>
        `${value} ${length}/${all.filter(({ tried }) => tried.dimensions[dimension] === value).length}`,
    );
    return `  ${dimension.padEnd(8)} ${counts.join(", ")}`;
  });
}

function byCause(failures: readonly Result[], isVerbose: boolean): string[] {
  const causeOf = ({ verdict }: Result): string =>
    verdict.detail.replace(/:\d+ /, " ").replace(/-\d+\.attack/, ".attack");
  return groupBy(failures, causeOf).flatMap(([cause, results]) => [
    `  ${results.length} × ${cause}`,
    ...results.slice(0, isVerbose ? Infinity : EXAMPLES).map(({ tried }) => `      ${nameOf(tried)}`),
  ]);
}

export function summarize(results: readonly Result[], isVerbose: boolean): string {
  const kinds = Object.entries(VERDICTS).map(([kind, title]) => ({
    kind,
    title,
    found: results.filter(({ verdict }) => verdict.kind === kind),
  }));
  const sections = kinds
    .filter(({ kind, found }) => kind !== "passed" && found.length > 0)
    .flatMap(({ title, found }) => [
      `${found.length} ${title}`,
      ...byDimension(found, results),
      ...byCause(found, isVerbose),
      "",
    ]);
  const totals = kinds.map(({ kind, found }) => `${found.length} ${kind}`).join(", ");
  return [...sections, `${results.length} cases: ${totals}`].join("\n");
}
