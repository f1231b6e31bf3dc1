/** Finds `unlink(p)` followed by `link(p, …)`. Together they only redirected the capabilities that were taken from `p`. */
import { isSameType } from "../../semantics/subtyping.js";
import type { Module } from "../../semantics/module.js";
import { isAlwaysEvaluated, isWithin, siblingsOf, statementOf } from "../../syntax/queries.js";
import { overlapping } from "../../syntax/spans.js";
import type { Span, Statement } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import { perAnalysis, type Analysis } from "../analysis.js";
import { callsWithin } from "../local/within.js";
import { mayAlias, touchOf } from "./link-calls.js";
import { isSamePlace } from "./link-demands.js";
import type { PathUse } from "./links.js";
import { isConstant } from "./paths.js";
import { isAssignedWithin, isPlain, isVisibleAt } from "./stable-expressions.js";
import { flowTokenLinkAt, flowTokenVaultPath } from "./standard-links.js";

export interface Relink {
  readonly unlink: PathUse;
  readonly link: PathUse;
  /** `if … { unlink }` before the link. Otherwise both stand in one block. */
  readonly isConditional: boolean;
}

/** In characters, which keeps the search linear. */
const FARTHEST = 10_000;

const relinksIn = perAnalysis(() => new Map<Module, Map<PathUse, Relink>>());

/** The pair that an `unlink` or a link belongs to. */
export function relinkOf(analysis: Analysis, use: PathUse): Relink | undefined {
  let pairs = relinksIn(analysis).get(use.module);
  if (!pairs) relinksIn(analysis).set(use.module, (pairs = findRelinks(analysis, use.module)));
  return pairs.get(use);
}

/** Whether the path is linked as several types, so that a relink may have to issue another capability. */
export function hasSeveralTypes({ links }: Analysis, use: PathUse): boolean {
  const standard = flowTokenLinkAt(use.path);
  const types = [use, ...links.distinctLinksAt(use.path, use.module)]
    .flatMap(({ references }) => references.map(({ target }) => target))
    .concat(standard ? [standard.target] : []);
  return types.some((type) => !isSameType(type, types[0] ?? type));
}

/** Whether a relink may point the path at other storage than before. */
export function mayChangeTarget({ links }: Analysis, { kind, path, module }: PathUse): boolean {
  if (kind === "linkAccount") return false;
  const [only, other] = isConstant(path) ? links.targetsOf(path, module) : [];
  if (!only || other || !isConstant(only.path)) return true;
  return flowTokenLinkAt(path) !== undefined && only.path.key !== flowTokenVaultPath;
}

function findRelinks(analysis: Analysis, module: Module): Map<PathUse, Relink> {
  const pairs = new Map<PathUse, Relink>();
  const uses = analysis.links.usesIn(module);
  for (const link of uses.some(({ kind }) => kind === "unlink") ? uses : []) {
    if (link.kind !== "link" && link.kind !== "linkAccount") continue;
    for (const unlink of analysis.links.before(link, "unlink")) {
      if (link.call.start - unlink.call.start > FARTHEST) break;
      if (!isSamePlace(unlink, link)) continue;
      const pair = pairs.has(unlink) ? undefined : pairOf(analysis, unlink, link);
      if (pair) pairs.set(unlink, pair).set(link, pair);
      break;
    }
  }
  return pairs;
}

function pairOf(analysis: Analysis, unlink: PathUse, link: PathUse): Relink | undefined {
  const { module, routine } = link;
  const [first, second] = [unlink.call.parent, statementOf(link.call)];
  if (!routine || first?.kind !== "expressionStatement" || !second?.parent || !isWithin(first, second.parent))
    return undefined;
  if (!isAlwaysEvaluated(link.call, second) || [unlink, link].some(isOptionalCall)) return undefined;
  const between = { start: first.end, end: link.call.start };
  const isUndisturbed =
    !mayLeave(second, between) &&
    !isAssignedWithin(routine, [link.account, link.pathNode], between) &&
    callsWithin(routine.calls, between).every((call) => {
      const use = analysis.links.useAt(module, call.node);
      return use ? !mayAlias(use, link) || isOtherPath(use, link) : touchOf(analysis, call) === "none";
    });
  const isConditional = first.parent !== second.parent;
  return isUndisturbed && (!isConditional || canRunAt(link, first)) ? { unlink, link, isConditional } : undefined;
}

export function isOptionalCall({ call }: PathUse): boolean {
  return call.callee.kind === "member" && call.callee.optional;
}

/** In `unlink(a); unlink(b); link(a, …); link(b, …)`, two paths that are spelled apart are meant to be two. */
function isOtherPath(use: PathUse, link: PathUse): boolean {
  return (use.kind === "unlink" || use.kind === "link") && !isSamePlace(use, link);
}

/** Whether a `return`, `break` or `continue` stands in the stretch before a statement. */
function mayLeave(statement: Statement, between: Span): boolean {
  let found = false;
  for (const sibling of overlapping(siblingsOf(statement), between)) {
    walk(sibling, ({ kind, start, end }) => {
      found ||= (kind === "return" || kind === "break" || kind === "continue") && isWithin({ start, end }, between);
      return kind !== "closure";
    });
  }
  return found;
}

/** Whether the link could be made earlier, at a statement, and then do nothing where it stands. */
function canRunAt({ module, routine, call, targetNode }: PathUse, site: Statement): boolean {
  if (call.parent?.kind !== "expressionStatement" || !routine) return false;
  return (
    !targetNode ||
    (isPlain(module, targetNode) &&
      isVisibleAt(module, targetNode, site) &&
      !isAssignedWithin(routine, [targetNode], { start: site.end, end: call.start }))
  );
}
