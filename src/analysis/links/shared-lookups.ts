/** Groups a body's uses of one private path, so that its controller is looked up once and kept in a variable. */
import type { Routine } from "../../semantics/model.js";
import { isAlwaysEvaluated, isWithin, rootOf, statementOf } from "../../syntax/queries.js";
import type { Node, Span, Statement } from "../../syntax/tree.js";
import { perAnalysis, type Analysis } from "../analysis.js";
import { callsWithin } from "../local/within.js";
import { mayAlias, touchOf } from "./link-calls.js";
import { isEitherDomain, mayBePrivate, type PathUse } from "./links.js";
import { isOptionalCall, relinkOf } from "./relinks.js";
import { isAssignedWithin, isPlain, isVisibleAt } from "./stable-expressions.js";

export interface SharedLookup {
  /** In source order. No loop lies between the anchor and any of them. */
  readonly uses: [PathUse, ...PathUse[]];
  /** The variable is declared just before it. */
  anchor: Statement;
}

/** In characters, which keeps the grouping linear. */
const FARTHEST = 5_000;

const lookupsIn = perAnalysis(() => new Map<Routine, Map<PathUse, SharedLookup>>());

/** None where no statement can come before the use, as in a condition. */
export function sharedLookupOf(analysis: Analysis, use: PathUse): SharedLookup | undefined {
  if (!use.routine) return undefined;
  let lookups = lookupsIn(analysis).get(use.routine);
  if (!lookups) lookupsIn(analysis).set(use.routine, (lookups = groupUses(analysis, use.routine)));
  return lookups.get(use);
}

/** Whether the 1.x form of a use is about one controller. A lone `unlink` deletes all that have the tag. */
export function needsController(analysis: Analysis, use: PathUse): boolean {
  if (!mayBePrivate(use) || isOptionalCall(use) || ["publish", "get", "tag"].includes(use.kind)) return false;
  return use.kind !== "unlink" || relinkOf(analysis, use)?.isConditional === true;
}

function groupUses(analysis: Analysis, routine: Routine): Map<PathUse, SharedLookup> {
  const { module } = routine;
  const lookups = new Map<PathUse, SharedLookup>();
  const open = new Map<string, SharedLookup>();
  for (const use of analysis.links.usesInBody(routine)) {
    if (!needsController(analysis, use)) continue;
    const path = typeof use.path.key === "string" ? use.path.key : module.spellingOf(use.pathNode);
    const place = `${module.spellingOf(use.account)} ${path}`;
    const earlier = open.get(place);
    const anchor = earlier && anchorWith(analysis, routine, earlier, use, lookups);
    if (earlier && anchor) {
      earlier.anchor = anchor;
      earlier.uses.push(use);
    }
    const lookup = anchor ? earlier : lookupFor(analysis, routine, use);
    if (!lookup) continue;
    open.set(place, lookup);
    lookups.set(use, lookup);
  }
  return lookups;
}

function lookupFor(analysis: Analysis, routine: Routine, use: PathUse): SharedLookup | undefined {
  const anchor = statementOf(use.call);
  if (!anchor || anchor.kind === "while" || !canStartAt(use, anchor)) return undefined;
  const earlier = { start: anchor.start, end: use.call.start };
  return isUndisturbed(analysis, routine, use, earlier, () => false) ? { uses: [use], anchor } : undefined;
}

/** Where the variable is declared once the use joins the others. None where it cannot. */
function anchorWith(
  analysis: Analysis,
  routine: Routine,
  lookup: SharedLookup,
  use: PathUse,
  lookups: ReadonlyMap<PathUse, SharedLookup>,
): Statement | undefined {
  const [first] = lookup.uses;
  const last = lookup.uses.at(-1) ?? first;
  let anchor: Statement | undefined = lookup.anchor;
  while (anchor?.parent && !isWithin(use.call, anchor.parent)) anchor = statementOf(anchor.parent);
  if (!anchor || use.call.start - anchor.start > FARTHEST || !statementOf(use.call)) return undefined;
  const block = anchor.parent;
  if (!isSameValue(first, use) || isInLoop(use.call, block) || isInLoop(first.call, block)) return undefined;
  const isOwn = (other: PathUse): boolean =>
    lookups.get(other) === lookup || (relinkOf(analysis, other)?.link === use && !needsController(analysis, other));
  const spans = [
    { start: anchor.start, end: lookup.anchor.start },
    { start: last.call.end, end: use.call.start },
  ];
  const isKept = spans.every((span) => isUndisturbed(analysis, routine, use, span, isOwn));
  return isKept && canStartAt(first, anchor) ? anchor : undefined;
}

function isSameValue(a: PathUse, b: PathUse): boolean {
  const { module } = a;
  const isSame = (part: "account" | "pathNode"): boolean =>
    isPlain(module, a[part], true) && module.referentOf(rootOf(a[part])) === module.referentOf(rootOf(b[part]));
  return !isEitherDomain(a) && isSame("account") && (typeof a.path.key === "string" || isSame("pathNode"));
}

/** Whether the use's account and path can be evaluated before a statement. */
function canStartAt({ module, call, account, pathNode }: PathUse, anchor: Statement): boolean {
  const isEvaluatedAnyway = statementOf(call) === anchor && isAlwaysEvaluated(call, anchor);
  return [account, pathNode].every(
    (node) => (isEvaluatedAnyway || isPlain(module, node)) && isVisibleAt(module, node, anchor),
  );
}

function isInLoop(node: Node, block: Node | undefined): boolean {
  for (let outer = node.parent; outer && outer !== block; outer = outer.parent)
    if (outer.kind === "for" || outer.kind === "while") return true;
  return false;
}

/** Whether a stretch of code leaves the use's link, account and path as they are. */
function isUndisturbed(
  analysis: Analysis,
  routine: Routine,
  use: PathUse,
  span: Span,
  isOwn: (other: PathUse) => boolean,
): boolean {
  if (isAssignedWithin(routine, [use.account, use.pathNode], span)) return false;
  return callsWithin(routine.calls, span).every((call) => {
    const other = analysis.links.useAt(routine.module, call.node);
    return (other && (isOwn(other) || !mayAlias(other, use))) || touchOf(analysis, call) !== "changes";
  });
}
