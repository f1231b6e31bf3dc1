import type { CadenceRule } from "../../src/engine/rule.js";
import type { Routine, Variable } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { callOf, withParentheses } from "../../src/syntax/queries.js";
import type { Expression } from "../../src/syntax/tree.js";

export default {
  name: "loop-variable-capture",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A closure that outlives its iteration captures a loop variable",
  explanation: `A \`for\` loop had one variable for all of its iterations, so a closure that ran after the loop saw the last element. Since
Cadence 1.0 each iteration has its own variable, and each closure sees the element of its own.

That is usually what was meant, so there is no fix. To keep the old behaviour, declare a \`var\` before the loop, assign it in
each iteration and capture that.`,
  bad: `pub fun main(): Int {
    let getters: [((): Int)] = []
    for number in [1, 2] {
        getters.append(fun (): Int { return number })
    }
    return getters[0]()
}
`,
  good: `access(all) fun main(): Int {
    let getters: [fun(): Int] = []
    for number in [1, 2] {
        let own = number
        getters.append(fun (): Int { return own })
    }
    return getters[0]()
}
`,
  check({ module, report }) {
    if (!module.isLegacy) return;
    for (const variable of module.facts.variables) {
      if (variable.role !== "loop" || !variable.routine?.children.length) continue;
      const captured = variable.uses.find((use) =>
        closuresAround(module, use, variable).some((it) => mayBeKept(module, it)),
      );
      if (!captured) continue;
      report({
        at: captured,
        message: `Since Cadence 1.0 each iteration has its own \`${captured.text}\`, so this closure no longer sees the loop's last value. If it relied on that, capture a variable that is declared before the loop.`,
      });
    }
  },
} satisfies CadenceRule;

function closuresAround(module: Module, use: Expression, variable: Variable): Routine[] {
  const found: Routine[] = [];
  for (let routine = module.routineOf(use); routine && routine !== variable.routine; routine = routine.parent)
    found.push(routine);
  return found;
}

function mayBeKept(module: Module, { node }: Routine): boolean {
  const isKept = (value: Expression): boolean => {
    const outer = withParentheses(value);
    if (outer.parent?.kind === "variable") return module.facts.variableAt(outer.parent)?.uses.some(isKept) ?? true;
    return !callOf(outer) && !/\.(map|filter|forEach\w*)$/.test(module.knownCallee(outer.parent) ?? "");
  };
  return node.kind === "closure" ? isKept(node) : (module.facts.variableAt(node)?.uses.some(isKept) ?? false);
}
