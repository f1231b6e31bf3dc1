import type { CadenceRule } from "../../../src/engine/rule.js";
import {
  checkAccess,
  checkCommas,
  checkImports,
  checkResultNames,
  checkToleratedSyntax,
} from "./older-declarations.js";
import { checkExpressions } from "./older-expressions.js";
import { checkResourceExpressions } from "./resource-expressions.js";
import {
  checkAttachments,
  checkDots,
  checkInitializerAccess,
  checkMixedReferences,
  checkOpenInitializers,
} from "./withdrawn-forms.js";

export default {
  name: "older-syntax",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A form that only early versions of Cadence accepted",
  explanation: `Most of these were already refused before Cadence 1.0, and turn up in code that has not been touched since mid-2022.

| Form | Fix |
| --- | --- |
| \`&dictionary[key] as &T\` | \`(&dictionary[key] as &T?)!\` |
| \`borrow()[key] = value\` | Puts the reference in a variable first. |
| \`let a = test ? [1] : []\` | Declares the type. |
| \`(&value as &T?)!\` where the value is not optional | Removes the \`?\`. |
| A \`Path\` given for a \`StoragePath\` or the like | Casts it. |
| Arguments after the message of \`assert\` | Removes them; unsafe. |
| No comma between parameters | Inserts it. |
| Arithmetic on \`Integer\` and other abstract number types | Casts to the type of the other operand, if that is concrete. |
| A comparison of different integer types | Converts to \`Int\`, which holds them all. |
| No access modifier | \`access(all)\`; unsafe on the fields and functions of a contract. |
| A variable called \`result\` beside a post-condition | Renames it. |
| An import given twice | Removes the second. |
| A stray word or a missing \`)\` that the old parser overlooked | Mends it; unsafe where a condition begins to run. |
| A space or a line break after \`.\` | Joins the dot and the name. |
| \`resource?.f!(…)\` | \`resource?.f(…)!\`, or a call through a reference. |
| A resource chosen by \`? :\` or \`??\` | An \`if\` statement. |
| References to different types chosen by \`? :\` or \`??\` | Casts the narrower one. |
| A closure that assigns to a resource variable outside it | Hands the value over through an array; unsafe. |
| \`init()\` in an interface whose implementers take parameters | Removes it; unsafe where its conditions move into them. |
| \`priv init\` and its like, which restricted nothing | Removes the modifier. |
| An attachment that conforms to interfaces | Removes them; unsafe. |
| \`PublicKey.isValid\`, \`account.setCode\` | None. |`,
  bad: `access(all) fun add(left: Int right: Int): Int {
    return left + right
}
`,
  good: `access(all) fun add(left: Int, right: Int): Int {
    return left + right
}
`,
  dependsOnAge: true,
  check(context) {
    const { module, report } = context;
    for (const check of [
      checkCommas,
      checkToleratedSyntax,
      checkAccess,
      checkResultNames,
      checkImports,
      checkExpressions,
    ])
      check(context);
    for (const check of [
      checkDots,
      checkAttachments,
      checkMixedReferences,
      checkOpenInitializers,
      checkInitializerAccess,
      checkResourceExpressions,
    ])
      check(context);
    for (const { node } of module.facts.usesOf("FormerPublicKey.isValid")) {
      report({
        at: node.name,
        message: "`isValid` is gone: making an invalid `PublicKey` aborts, so remove the test.",
      });
    }
    for (const { node } of module.facts.usesOf("FormerAccount.setCode")) {
      report({
        at: node.name,
        message: "`setCode` is gone: write `contracts.add(name:code:)`, with the contract's name.",
      });
    }
  },
} satisfies CadenceRule;
