/** Turns `if x != nil { … x! … }` into `if let x = x { … x … }`. */
import type { Fix } from "../../../src/engine/fix.js";
import { builtins } from "../../../src/semantics/known.js";
import type { Module } from "../../../src/semantics/module.js";
import { hasFieldsOrElements, partsOf, someType } from "../../../src/semantics/types.js";
import { statementOf, withParentheses } from "../../../src/syntax/queries.js";
import { overlapping } from "../../../src/syntax/spans.js";
import type { Expression, ForceExpression, IfStatement, Node, Span } from "../../../src/syntax/tree.js";
import { freshLocal } from "../../support/edits/names.js";
import { replaceSpaced } from "../../support/style/edits.js";
import { isOpenType } from "../../support/style/exact-types.js";
import { nodesIn } from "../../support/style/nodes.js";
import { isUndisturbed, staysTheSame } from "../../support/style/stability.js";
import { isOnlyRead } from "./uses.js";

/** Names that mean something of their own in some places, although they are no hard keywords. */
const SPECIAL = new Set(["result", "base", "view", "remove", "attach", "attachment", "from", "to", "all", "account"]);

export function bindingFix(
  module: Module,
  branch: IfStatement,
  subject: Expression,
  forces: readonly ForceExpression[],
): Fix | undefined {
  const type = module.typeOf(subject);
  const value = type.kind === "optional" ? type.inner : type;
  // An optional that holds `nil` equals `nil`, and yet `if let` binds it.
  if (value.kind === "optional" || isOpenType(value) || someType(value, ({ kind }) => kind === "unknown"))
    return undefined;
  const isCopied = hasFieldsOrElements(value);
  if (isCopied && !forces.every((it) => isOnlyRead(module, it))) return undefined;
  if (overlapping(module.tree.placeholders, branch.then).length > 0) return undefined;
  const isKept = isCopied && partsOf(value).some(hasFieldsOrElements) ? isUndisturbed : staysTheSame;
  if (!isKept(module, subject, untilLastUse(branch, forces, isCopied))) return undefined;
  const name = nameFor(module, branch, subject, forces.length);
  return {
    title: "Bind the value with `if let`",
    edits: [
      replaceSpaced(module, branch.test, `let ${name} = `, subject),
      ...forces.map((force) => replaceSpaced(module, withParentheses(force), name)),
    ],
  };
}

/** A loop may repeat a use, and `x!.contains(f())` still reads a container after `f` has run. */
function untilLastUse({ then }: IfStatement, forces: readonly ForceExpression[], isReadLate: boolean): Span {
  let { start: end } = then;
  for (const force of forces) {
    const statement = statementOf(force);
    // What the statement does last, such as its assignment, comes after every read.
    end = Math.max(end, force.end, isReadLate ? (statement ?? then).end - 1 : 0);
    for (let outer: Node | undefined = statement; outer && outer !== then; outer = outer.parent)
      if (outer.kind === "for" || outer.kind === "while") end = Math.max(end, outer.end);
  }
  return { start: then.start, end };
}

function nameFor(module: Module, branch: IfStatement, subject: Expression, forceCount: number): string {
  if (subject.kind === "identifier") {
    const names = nodesIn(module, "identifier", branch.then);
    const uses = names.filter((it) => module.referentOf(it) === module.referentOf(subject));
    // The binding can take over the name if the branch has no use for the optional.
    return uses.length === forceCount ? subject.text : freshLocal(module, branch, `${subject.text}Value`);
  }
  const base = subject.kind === "member" ? subject.name.text : "value";
  const isSpecial = SPECIAL.has(base) || builtins().globalMembers.has(base) || /^[^a-z]/.test(base);
  return freshLocal(module, branch, isSpecial ? `${base}Value` : base);
}
