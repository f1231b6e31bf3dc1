/** The variable in which a body keeps the controller of a private link. */
import { perAnalysis } from "../../../src/analysis/analysis.js";
import { isProvablyFree } from "../../../src/analysis/links/link-demands.js";
import { isEitherDomain, makesLink, type PathUse } from "../../../src/analysis/links/links.js";
import { isConstant, pathValueOf } from "../../../src/analysis/links/paths.js";
import { relinkOf } from "../../../src/analysis/links/relinks.js";
import { needsController, sharedLookupOf, type SharedLookup } from "../../../src/analysis/links/shared-lookups.js";
import { accountOf } from "../../../src/analysis/links/teardowns.js";
import { insert, type Edit, type Need, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { siblingsOf, statementOf } from "../../../src/syntax/queries.js";
import { preceding } from "../../../src/syntax/spans.js";
import type { Span, Statement } from "../../../src/syntax/tree.js";
import { asOperand } from "../edits/expressions.js";
import { indented, indentOf, joinLines, type Line } from "../edits/layout.js";
import { addFinder, finderCall, forEachTagged, localFor, searchFor, type Search } from "./link-lookup.js";
import { isAlwaysLinkedAlike } from "./link-types.js";

export interface LinkVariable {
  /** An expression for the optional controller: the variable, or a search where there can be none. */
  readonly parts: readonly Part[];
  readonly name: string | undefined;
  /** Whether a later use reads it. */
  readonly isReadLater: boolean;
  /** Its first use is a link that needs no search, and that declares it. */
  readonly isDeclaredByLink: boolean;
  readonly search: Search;
  readonly edits: readonly Edit[];
  /** The fixes of one variable's uses go together. */
  readonly needs: readonly Need[];
}

/** A file with more searches than this gets a function for them. */
const MOST_LOOPS = 2;
/** How many statements before a link are searched for its `save`. */
const NEARBY = 12;

const searchCounts = perAnalysis(() => new Map<Module, readonly [storage: number, account: number]>());

export function linkVariableOf(context: RuleContext, use: PathUse): LinkVariable | undefined {
  const lookup = sharedLookupOf(context.analysis, use);
  if (!lookup) {
    const search = searchFor(context, use, context.analysis.links.isAccountLink(use) === true);
    const call = finderCall(context, search);
    return call && { ...call, name: undefined, isReadLater: false, isDeclaredByLink: false, search, needs: [] };
  }
  const { uses, anchor } = lookup;
  const name = localFor(uses[0], "Link");
  const search = searchFor(context, uses[0], isAccountLookup(context, lookup), anchor, uses);
  const isDeclaredByLink = startsWithNewLink(context, lookup);
  const next = uses[(uses.indexOf(use) + 1) % uses.length] ?? use;
  const description = "the fixes of this function's other uses of the path";
  return {
    parts: [name],
    name,
    isReadLater: use !== uses.at(-1),
    isDeclaredByLink: isDeclaredByLink && use === uses[0],
    search,
    edits: isDeclaredByLink ? [] : declarationOf(context, lookup, name, search),
    needs: next === use ? [] : [{ key: next.call, module: next.module, description }],
  };
}

/** Whether a link's fix can leave out the test that its path is still free. */
export function needsNoGuard(context: RuleContext, link: PathUse): boolean {
  const relink = relinkOf(context.analysis, link);
  if (relink) return false;
  return isProvablyFree(context.analysis.links, link) || isHarmlessTwice(context, link);
}

/**
 * A second controller like the first changes nothing, since `unlink` deletes all that have the tag. Straight after a
 * `save` of the target there is at most one for each value that was stored.
 */
function isHarmlessTwice(context: RuleContext, link: PathUse): boolean {
  const { module, call, targetNode } = link;
  if (link.path.domain !== "private" || call.parent?.kind !== "expressionStatement" || !targetNode) return false;
  const target = pathValueOf(module, targetNode);
  if (!isConstant(link.path) || !isConstant(target) || !isAlwaysLinkedAlike(context, link)) return false;
  const saves = (statement: Statement): boolean => {
    const node = statement.kind === "expressionStatement" ? statement.expression : undefined;
    if (node?.kind !== "call" || module.knownCallee(node) !== "Account.Storage.save") return false;
    const path = node.arguments[1]?.value;
    const isSameAccount = accountOf(module, node) === module.spellingOf(link.account);
    return isSameAccount && path !== undefined && pathValueOf(module, path).key === target.key;
  };
  let count = 0;
  for (const statement of preceding(siblingsOf(call.parent), call.start)) {
    if (saves(statement)) return true;
    if (++count === NEARBY) break;
  }
  return false;
}

function isAccountLookup({ analysis }: RuleContext, { uses }: SharedLookup): boolean {
  return analysis.links.isAccountLink(uses.find(makesLink) ?? uses[0]) === true;
}

function startsWithNewLink(context: RuleContext, { uses: [first], anchor }: SharedLookup): boolean {
  return (
    makesLink(first) && !isEitherDomain(first) && statementOf(first.call) === anchor && needsNoGuard(context, first)
  );
}

function declarationOf(context: RuleContext, lookup: SharedLookup, name: string, search: Search): Edit[] {
  const { module } = context;
  const [first] = lookup.uses;
  const call = usesFinder(context, search.isAccountLink) ? finderCall(context, search) : undefined;
  const type = `&${search.isAccountLink ? "Account" : "Storage"}CapabilityController?`;
  const found: Line[] = call ? [[`${name} = `, ...call.parts]] : forEachTagged(search, (it) => `${name} = ${it}`);
  const ifPrivate = [
    ["if ", ...asOperand(first.pathNode), ".isInstance(Type<PrivatePath>()) {"],
    ...indented(found),
    "}",
  ];
  const keyword = lookup.uses.some(({ kind }) => kind.startsWith("link") || kind === "unlink") ? "var" : "let";
  const lines: Line[] =
    call && !isEitherDomain(first)
      ? [[`${keyword} ${name} = `, ...call.parts]]
      : [
          ...(call ? [] : ["// A private link is now the controller that has its path as a tag."]),
          `var ${name}: ${type} = nil`,
          ...(isEitherDomain(first) ? ifPrivate : found),
        ];
  return [insertLines(module, lookup.anchor, lines), ...(call?.edits ?? [])];
}

/** New lines before a statement. Several fixes may bring the same ones, which are written once. */
export function insertLines(module: Module, before: Span, lines: readonly Line[]): Edit {
  const indent = indentOf(module, before);
  return insert(module, before.start, ...joinLines(module, indent, lines), `\n${indent}`);
}

function usesFinder(context: RuleContext, isAccountLink: boolean): boolean {
  const { analysis, module } = context;
  let counts = searchCounts(analysis).get(module);
  if (!counts) searchCounts(analysis).set(module, (counts = countSearches(context)));
  return counts[isAccountLink ? 1 : 0] > MOST_LOOPS || addFinder(context, isAccountLink)?.edits.length === 0;
}

function countSearches(context: RuleContext): [number, number] {
  const { analysis, module } = context;
  const counts: [number, number] = [0, 0];
  for (const use of analysis.links.usesIn(module)) {
    if (!needsController(analysis, use)) continue;
    const lookup = sharedLookupOf(analysis, use);
    if (!lookup) counts[analysis.links.isAccountLink(use) === true ? 1 : 0] = Infinity;
    else if (lookup.uses[0] === use && !startsWithNewLink(context, lookup))
      counts[isAccountLookup(context, lookup) ? 1 : 0]++;
  }
  return counts;
}
