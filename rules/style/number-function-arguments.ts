import { replace, type Part } from "../../src/engine/fix.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import type { Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import * as types from "../../src/semantics/types.js";
import type { CallExpression } from "../../src/syntax/tree.js";
import { inPlaceOf } from "../support/edits/expressions.js";
import { expectationOf } from "../support/style/expected-type.js";
import { convertedLiteralOf, defaultNumberType, type NumberLiteral } from "../support/style/own-type.js";

export default {
  name: "number-function-arguments",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A conversion of a literal, such as `UInt8(1)`, where a literal of that type would do.",
  explanation: `\`UInt8(1)\` makes an \`Int\` and converts it each time that it runs. A literal takes the type that is expected of it.

The fix writes the bare literal where its place gives it the same type, and \`1 as UInt8\` elsewhere.`,
  bad: `access(all) fun main(count: UInt64): UInt64 {
    return count + UInt64(1)
}
`,
  good: `access(all) fun main(count: UInt64): UInt64 {
    return count + 1
}
`,
  check({ module, report }): void {
    for (const { node } of module.facts.callsOf("NumberStatics.convert")) {
      const literal = convertedLiteralOf(module, node);
      const type = module.typeOf(node);
      const text = literal && spelledAs(type, literal);
      if (!text) continue;
      const parts = replacementOf(module, node, text);
      report({
        at: node,
        message: `A literal needs no conversion: \`${text}\` can have the type \`${types.describe(type)}\` as it is.`,
        fix: parts && { title: "Write a literal", edits: [replace(module, node, ...parts)] },
      });
    }
  },
} satisfies CadenceRule;

/** None where the conversion may round: `UInt8(1.5)`, or a fraction for a type of another precision. */
function spelledAs(type: Type, { digits: { text, literalKind }, isNegative }: NumberLiteral): string | undefined {
  const sign = isNegative ? "-" : "";
  if (literalKind === "fixedPoint") return /^U?Fix64$/.test(types.describe(type)) ? sign + text : undefined;
  if (!types.isFixedPoint(type)) return sign + text;
  return /^\d+(_+\d+)*$/.test(text) ? `${sign}${text}.0` : undefined;
}

function replacementOf(module: Module, call: CallExpression, text: string): Part[] | undefined {
  const type = module.typeOf(call);
  const isNegative = text.startsWith("-");
  const isDefault = type === defaultNumberType(types.isFixedPoint(type), isNegative);
  const expected = expectationOf(module, call);
  const wanted = typeof expected === "object" ? types.unwrapped(expected) : expected;
  const isLeftAlone = wanted === "nothing" || wanted === types.anyStruct || wanted === types.primitive("Integer");
  if (wanted === type || (isDefault && isLeftAlone))
    return isNegative || call.parent?.kind === "member" ? inPlaceOf(call, text) : [text];
  // `1 as Int` would be no better than `Int(1)`.
  return isDefault ? undefined : inPlaceOf(call, `${text} as ${types.describe(type)}`);
}
