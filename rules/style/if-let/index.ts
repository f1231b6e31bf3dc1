import type { CadenceRule } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { hasFieldsOrElements, isResource } from "../../../src/semantics/types.js";
import { searchUpwards } from "../../../src/syntax/indexes.js";
import { isNil, withoutParentheses } from "../../../src/syntax/queries.js";
import type { Expression, ForceExpression, IfStatement } from "../../../src/syntax/tree.js";
import { nodesIn, nodesOf } from "../../support/style/nodes.js";
import { bindingFix } from "./binding.js";
import { isChangedInPlace } from "./uses.js";

const MAX_NESTED_TESTS = 4;

const unwrappingBranchAround = searchUpwards((node) => {
  const { parent } = node;
  if (parent?.kind !== "if" || parent.then !== node) return false;
  return parent.test.kind === "variable" || testedForNil(parent) !== undefined;
});

export default {
  name: "if-let",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A test for `nil`, followed by a `!` on the same value.",
  explanation: `\`if let\` tests and unwraps in one step, and reads the value once.

It also copies a struct or a container, and moves a resource. So resources are not reported, nor are values that the
branch changes in place. The fix is offered where nothing can change the value between the test and its last use.`,
  bad: `access(all) fun main(name: String?): Int {
    if name != nil {
        return name!.length
    }
    return 0
}
`,
  good: `access(all) fun main(name: String?): Int {
    if let name = name {
        return name.length
    }
    return 0
}
`,
  check({ module, analysis, report }): void {
    const reported = new Set<ForceExpression>();
    for (const branch of nodesOf(module, "if")) {
      const subject = testedForNil(branch);
      const type = subject && module.typeOf(subject);
      if (!subject || type?.kind !== "optional" || isResource(type)) continue;
      const forces = forcesOf(module, subject, branch);
      const [first] = forces;
      if (!first || reported.has(first)) continue;
      if (hasFieldsOrElements(type) && forces.some((it) => isChangedInPlace(module, analysis, it))) continue;
      reported.add(first);
      report({
        at: first,
        message: "This value was just tested for `nil`: bind it with `if let`, and it needs no `!`.",
        fix: isDeeplyNested(branch) ? undefined : bindingFix(module, branch, subject, forces),
      });
    }
  },
} satisfies CadenceRule;

/** The `x` of `if x != nil`. */
function testedForNil({ test }: IfStatement): Expression | undefined {
  const comparison = test.kind === "variable" ? undefined : withoutParentheses(test);
  if (comparison?.kind !== "binary" || comparison.operator !== "!=") return undefined;
  const { left, right } = comparison;
  const subject = withoutParentheses(isNil(left) ? right : left);
  return (isNil(left) || isNil(right)) && ["identifier", "member", "index"].includes(subject.kind)
    ? subject
    : undefined;
}

/** `if a != nil { if a!.b != nil { … } }` takes a pass for each level, and the fixes must settle within a few. */
function isDeeplyNested(branch: IfStatement): boolean {
  let outer = unwrappingBranchAround(branch);
  for (let depth = 1; outer && depth < MAX_NESTED_TESTS; depth++) outer = unwrappingBranchAround(outer.parent);
  return outer !== undefined;
}

/** Each `x!` of the branch, save those in a closure, which may run at any time. */
function forcesOf(module: Module, subject: Expression, branch: IfStatement): ForceExpression[] {
  const spelling = module.spellingOf(subject);
  const namesIn = (node: Expression): unknown[] =>
    nodesIn(module, "identifier", node).map((name) => module.referentOf(name));
  const names = namesIn(subject);
  return nodesIn(module, "force", branch.then).filter(({ operand }) => {
    const inner = withoutParentheses(operand);
    if (inner.kind !== subject.kind || module.referentOf(inner) !== module.referentOf(subject)) return false;
    if (module.spellingOf(inner) !== spelling || module.routineOf(inner) !== module.routineOf(subject)) return false;
    return namesIn(inner).every((referent, i) => referent === names[i]);
  });
}
