/** Relates a `getCapability(path)` to the `link(path, …)` calls of the same body. */
import { assertedValueOf, isNil, isWithin, receiverOf, statementOf, withoutParentheses } from "../../syntax/queries.js";
import { countWhile } from "../../syntax/spans.js";
import type { Expression, Node, Statement } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import { isSamePlace } from "./link-demands.js";
import { makesLink, type PathUse } from "./links.js";
import { sharedLookupOf } from "./shared-lookups.js";

/** An earlier link of the same body after which the path is linked, whichever way the code ran. */
export function linkBefore(analysis: Analysis, read: PathUse): PathUse | undefined {
  const uses = sharedLookupOf(analysis, read)?.uses ?? [];
  return uses.findLast((link) => {
    const scope = makesLink(link) && link.call.end <= read.call.start ? scopeOf(link, uses) : undefined;
    return scope !== undefined && isWithin(read.call, scope);
  });
}

/** Whether it is the test of `if !account.getCapability(path).check() { … }`, where the branch only links the path anew. */
export function isRepairTest({ links }: Analysis, read: PathUse): boolean {
  const later = read.routine ? links.usesInBody(read.routine) : [];
  const first = countWhile(later, ({ call }) => call.start <= read.call.start);
  return later.slice(first, first + 3).some((link) => {
    const block = makesLink(link) && isSamePlace(link, read) ? statementOf(link.call)?.parent : undefined;
    const branch = block?.parent;
    if (branch?.kind !== "if" || branch.then !== block || branch.test.kind === "variable") return false;
    const isLinking = (statement: Statement): boolean =>
      statement.kind === "expressionStatement" &&
      /^FormerAccount\.(un)?link$/.test(link.module.knownCallee(statement.expression) ?? "");
    return absentIn(link, branch.test) === read.call && branch.then.statements.every(isLinking);
  });
}

/** Its own block, or the one around `if !account.getCapability(path).check() { link }`. */
function scopeOf(link: PathUse, uses: readonly PathUse[]): Node | undefined {
  const block = statementOf(link.call)?.parent;
  const branch = block?.parent;
  if (branch?.kind !== "if" || branch.then !== block || branch.test.kind === "variable") return block;
  const tested = branch.parent?.kind === "if" ? undefined : absentIn(link, branch.test);
  return uses.some(({ call }) => call === tested) ? branch.parent : block;
}

/** The `getCapability` or `getLinkTarget` call whose failure a test asks for. */
function absentIn({ module }: PathUse, test: Expression): Expression | undefined {
  const failed = failedIn(withoutParentheses(test));
  const asked = failed && withoutParentheses(failed);
  if (asked?.kind !== "call") return undefined;
  if (module.knownCallee(asked) === "FormerAccount.getLinkTarget") return asked;
  const receiver = module.knownCallee(asked)?.startsWith("CapabilityMembers.") ? receiverOf(asked) : undefined;
  const capability = receiver && assertedValueOf(receiver);
  const variable = capability && module.referentOf(capability);
  if (variable?.kind !== "variable" || variable.node.kind !== "variable") return capability;
  return variable.node.keyword.text === "let" ? assertedValueOf(variable.node.value) : undefined;
}

/** `x` in `!x`, `x == nil` and `x == false`. */
function failedIn(test: Expression): Expression | undefined {
  if (test.kind === "unary" && test.operator === "!") return test.operand;
  if (test.kind !== "binary" || test.operator !== "==") return undefined;
  return isNil(test.right) || (test.right.kind === "literal" && test.right.text === "false") ? test.left : undefined;
}
