/** Turns `if x != nil { … x! … }` into `if let x = x { … x … }`. */
import { nodesWithin } from "../../../src/analysis/local/within.js";
import { replace, type Fix } from "../../../src/engine/fix.js";
import { builtins } from "../../../src/semantics/known.js";
import type { Module } from "../../../src/semantics/module.js";
import { hasFieldsOrElements, someType } from "../../../src/semantics/types.js";
import { overlapping } from "../../../src/syntax/spans.js";
import type { Expression, ForceExpression, IfStatement, Node, Span } from "../../../src/syntax/tree.js";
import { freshLocal } from "../../support/edits/names.js";
import { replaceSpaced } from "../../support/style/edits.js";
import { isOpenType } from "../../support/style/exact-types.js";
import { nodesOf } from "../../support/style/nodes.js";
import { staysTheSame } from "../../support/style/stability.js";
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
  if (hasFieldsOrElements(value) && !forces.every((it) => isOnlyRead(module, it))) return undefined;
  if (overlapping(module.tree.placeholders, branch.then).length > 0) return undefined;
  if (!staysTheSame(module, subject, untilLastUse(branch, forces))) return undefined;
  const name = nameFor(module, branch, subject, forces.length);
  return {
    title: "Bind the value with `if let`",
    edits: [
      replaceSpaced(module, branch.test, `let ${name} = `, subject),
      ...forces.map((force) => (force.operand.kind === "parenthesized" ? replaceSpaced : replace)(module, force, name)),
    ],
  };
}

/** To the end of the last use's statement if a loop may repeat it, or if its value is still being read there. */
function untilLastUse({ then }: IfStatement, forces: readonly ForceExpression[]): Span {
  let { start: end } = then;
  for (const force of forces) {
    end = Math.max(end, force.end);
    for (let outer: Node | undefined = force.parent; outer && outer !== then; outer = outer.parent)
      if (["for", "while", "index"].includes(outer.kind) || isMethodCallOn(outer, force))
        end = Math.max(end, outer.end);
  }
  return { start: then.start, end };
}

/** `x!.contains(f())` reads `x` after `f` has run. */
function isMethodCallOn(node: Node, force: ForceExpression): boolean {
  return (
    node.kind === "call" && force.end <= node.argumentsStart && node.arguments.some(({ value }) => hasParts(value))
  );
}

function hasParts({ kind }: Expression): boolean {
  return kind !== "identifier" && kind !== "literal";
}

function nameFor(module: Module, branch: IfStatement, subject: Expression, forceCount: number): string {
  if (subject.kind === "identifier") {
    const names = nodesWithin(nodesOf(module, "identifier"), branch.then) as Expression[];
    const uses = names.filter((it) => module.referentOf(it) === module.referentOf(subject));
    // The binding can take over the name if the branch has no use for the optional.
    return uses.length === forceCount ? subject.text : freshLocal(module, branch, `${subject.text}Value`);
  }
  const base = subject.kind === "member" ? subject.name.text : "value";
  const isSpecial = SPECIAL.has(base) || builtins().globalMembers.has(base) || /^[^a-z]/.test(base);
  return freshLocal(module, branch, isSpecial ? `${base}Value` : base);
}
