import { checkerProblemsOf } from "../../../src/analysis/checks/index.js";
import type { CadenceRule } from "../../../src/engine/rule.js";
import { describe } from "../../../src/semantics/types.js";
import { accessProblemsOf, conformanceProblemsOf } from "./declaration-problems.js";

const typeError: CadenceRule = {
  name: "type-error",
  family: "language",
  severity: "error",
  fixes: "none",
  summary: "Anything else that the 1.x checker certainly rejects.",
  explanation: `Names that do not exist, values of the wrong type, wrong numbers of arguments, members out of reach and unmet
requirements. Once a file has no old syntax left, also lost resources, missing returns, fields without a value, and
misused operators, constants, declarations, mappings and attachments. It is what is left for a person once the other
rules have fixed what they can, and it says nothing about a line where another rule has found an error.

It reports only what is certain, so it stays silent about anything that comes from an import that cannot be found. It is
no full checker: run \`flow cadence lint\` before you deploy.`,
  bad: `access(all) fun main(): Int {
    return "one"
}`,
  good: `access(all) fun main(): Int {
    return 1
}`,
  isFallback: true,
  check(context): void {
    const { module, report } = context;
    if (module.tree.errors.length > 0 || module.source.origin === "documentation") return;
    for (const problem of [
      ...module.typeProblems,
      ...module.facts.problems,
      ...conformanceProblemsOf(context),
      ...accessProblemsOf(context),
      ...checkerProblemsOf(module),
    ])
      report(problem);
    for (const { node, actual, expected } of module.facts.mismatches)
      report({ at: node, message: `Expected \`${describe(expected)}\`, but this is \`${describe(actual)}\`.` });
  },
};

export default typeError;
