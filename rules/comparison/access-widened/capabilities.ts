/** Capabilities that are issued with more than before. */
import { basename } from "node:path";
import type { Access } from "../../../src/analysis/changes/access/access.js";
import { issuesIn, type Issue } from "../../../src/analysis/changes/access/issues.js";
import { levelOf, noLevel, surplusOf, type Surplus } from "../../../src/analysis/changes/access/levels.js";
import { conformsByName } from "../../../src/analysis/changes/compatibility.js";
import { grantedBy } from "../../../src/analysis/changes/entitlement-sets.js";
import type { Module } from "../../../src/semantics/module.js";
import { compositesOf, isAccount } from "../../../src/semantics/types.js";
import { append } from "../../../src/util/maps.js";
import { handedOut, type Gain } from "./phrases.js";

const [PUBLIC, RENAMED] = ["public", "renamed files"];

/** A capability is compared with those that the same file made, or with all public ones if it is published. */
export function* widerCapabilities(access: Access): Iterable<Gain> {
  const { before, after } = access.comparison;
  const [oldHomes, newHomes] = [before, after].map(({ modules }) => new Set(modules.map(homeOf)));
  const groupsOf = (issues: readonly Issue[], others: ReadonlySet<string> | undefined): Map<string, Issue[]> => {
    const groups = new Map<string, Issue[]>();
    for (const issue of issues) {
      const home = homeOf(issue.module);
      append(groups, issue.isPublic ? PUBLIC : others?.has(home) ? `in ${home}` : RENAMED, issue);
    }
    return groups;
  };
  const olds = groupsOf(issuesIn(before), newHomes);
  for (const [group, issues] of groupsOf(issuesIn(after), oldHomes)) {
    for (const issue of issues.filter(({ reference }) => grantedBy(reference).names.length > 0)) {
      const earlier = (olds.get(group) ?? []).filter((it) => mayBeToOneValue(access, it, issue));
      const gain = gainOver(access, issue, earlier, group === PUBLIC ? [] : issues);
      if (gain) yield gain;
    }
  }
}

function homeOf(module: Module): string {
  return module.contract?.name ?? basename(module.path);
}

function gainOver(access: Access, issue: Issue, earlier: readonly Issue[], group: readonly Issue[]): Gain | undefined {
  const beyond = (former: Issue | undefined, { reference }: Issue): Surplus | undefined =>
    surplusOf(access, reference, grantedBy(reference), former ? levelOf(access, former.reference) : noLevel);
  // A file that makes a weak and a strong one must still make a weak one.
  const siblings = group.filter((it) => earlier.some((former) => mayBeToOneValue(access, former, it)));
  const twin = siblings.length === earlier.length ? earlier[siblings.indexOf(issue)] : undefined;
  const isTwinLost = twin !== undefined && siblings.every((it) => beyond(twin, it));
  const former = isTwinLost ? twin : earlier[0];
  const exceedsAll = (issue.isPublic || former !== undefined) && earlier.every((it) => beyond(it, issue));
  const surplus = isTwinLost || exceedsAll ? beyond(former, issue) : undefined;
  return (
    surplus && {
      module: issue.module,
      at: issue.call,
      opens: surplus.members,
      message: handedOut(issue.isPublic ? "Anyone" : "The delegate", issue.reference, "this capability", surplus),
      related: former ? [{ module: former.module, at: former.call, message: "The capability as it was." }] : [],
    }
  );
}

function mayBeToOneValue(access: Access, { reference: former }: Issue, { reference }: Issue): boolean {
  if (isAccount(former) || isAccount(reference)) return isAccount(former) && isAccount(reference);
  const [was, is] = [access.typesBehind("before", former), access.typesBehind("after", reference)];
  const fitsAll = (types: typeof was, { target }: typeof former): boolean =>
    compositesOf(target).length > 0 &&
    types.some((type) => compositesOf(target).every((it) => conformsByName(type, it)));
  // What cannot be found may be anything.
  return former.target.kind === "unknown" || fitsAll(is, former) || fitsAll(was, reference);
}
