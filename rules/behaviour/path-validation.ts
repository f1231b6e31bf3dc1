import type { CadenceRule } from "../../src/engine/rule.js";
import { routineOfMember } from "../../src/semantics/members.js";
import type { Member } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { isNumber, isPrimitive } from "../../src/semantics/types.js";
import { receiverOf, withoutParentheses, withParentheses } from "../../src/syntax/queries.js";
import type { CallExpression, Expression } from "../../src/syntax/tree.js";

export default {
  name: "path-validation",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A path constructor no longer refuses an odd name",
  explanation: `\`StoragePath(identifier:)\`, \`PublicPath(identifier:)\` and \`PrivatePath(identifier:)\` gave \`nil\` unless the name was
letters, digits and underscores, and did not start with a digit. Since Cadence 1.0 they take any string, such as \`"my-shop"\`
or \`""\`. Code that relied on them to refuse a name no longer does.

The rule reports a name that the code does not show to be well-formed, where the code looks at the \`nil\`. Of the results
that are only unwrapped with \`!\`, it reports one in each contract. Where it matters, test the name yourself.`,
  bad: `pub fun main(name: String): Bool {
    return StoragePath(identifier: name) != nil
}
`,
  good: `access(all) fun main(number: UInt64): StoragePath {
    return StoragePath(identifier: "shop".concat(number.toString()))!
}
`,
  check({ module, report }) {
    if (!module.isLegacy) return;
    let forced = 0;
    for (const type of ["StoragePath", "PublicPath", "PrivatePath"]) {
      for (const { node } of module.facts.callsOf(type)) {
        const name = node.arguments[0]?.value;
        if (!name || /^[A-Za-z_]\w*$/.test(sampleOf(module, name, 0) ?? "")) continue;
        const isForced = withParentheses(node).parent?.kind === "force";
        // A `!` only kept odd names out of what lasts, and one finding says so for the whole contract.
        if (isForced && (!module.contract || forced++ > 0)) continue;
        const outcome = isForced ? "aborted" : "gave `nil`";
        report({
          at: node.callee,
          message: `This ${outcome} for a name such as "my-shop". Since Cadence 1.0 any string makes a \`${type}\`: test the name if that matters.`,
        });
      }
    }
  },
} satisfies CadenceRule;

/** A string that is well-formed if and only if all values of the expression are. None where they are not known. */
function sampleOf(module: Module, expression: Expression, depth: number): string | undefined {
  const node = withoutParentheses(expression);
  if (node.kind === "string") return module.textOf(node).slice(1, -1);
  if (depth > 12) return undefined;
  if (node.kind === "call") return sampleOfCall(module, node, depth + 1);
  const variable = module.referentOf(node);
  const declaration = variable?.kind === "variable" ? variable.node : undefined;
  const isConstant = declaration?.kind === "variable" && declaration.keyword.text === "let";
  return isConstant ? sampleOf(module, declaration.value, depth + 1) : undefined;
}

function sampleOfCall(module: Module, node: CallExpression, depth: number): string | undefined {
  const [callee, receiver] = [module.memberAt(node.callee), receiverOf(node)];
  if (callee && !callee.known) return sampleOfResult(callee, depth);
  if (!callee || !receiver) return undefined;
  if (callee.name === "toString") return digitsOf(module, receiver);
  const parts = [receiver, ...node.arguments.map(({ value }) => value)];
  const samples = callee.name === "concat" ? parts.map((it) => sampleOf(module, it, depth)) : [undefined];
  return samples.includes(undefined) ? undefined : samples.join("");
}

function sampleOfResult(callee: Member, depth: number): string | undefined {
  const [only, other] = routineOfMember(callee)?.returns ?? [];
  return only?.value && !other ? sampleOf(callee.module, only.value, depth) : undefined;
}

/** Addresses and unsigned integers print as digits and letters. */
function digitsOf(module: Module, node: Expression): string | undefined {
  const type = module.typeOf(node);
  const isUnsigned = isNumber(type) && type.kind === "primitive" && /^(UInt|Word)/.test(type.name);
  return isUnsigned || isPrimitive(type, "Address") ? "0" : undefined;
}
