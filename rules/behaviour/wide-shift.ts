import type { CadenceRule } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { describe } from "../../src/semantics/types.js";
import { withoutParentheses } from "../../src/syntax/queries.js";
import type { Expression } from "../../src/syntax/tree.js";

export default {
  name: "wide-shift",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "`<<` on a 128- or 256-bit integer now drops the bits that do not fit",
  explanation: `A left shift of an \`Int128\`, \`UInt128\`, \`Word128\` or one of their 256-bit siblings used to give a number larger than its
type allows. Since Cadence 1.0 it wraps, as it always did for the narrower types.

Shifts that plainly fit are not reported. Where the high bits matter, shift an \`Int\` or a \`UInt\`.`,
  bad: `pub fun main(seed: UInt128): UInt128 {
    return (seed << 64) >> 64
}
`,
  good: `access(all) fun main(seed: UInt64): UInt128 {
    return UInt128(seed) << 64
}
`,
  check({ module, report }) {
    if (!module.isLegacy) return;
    for (const { operator, operatorStart, left, right } of module.facts.binaries) {
      const width = operator === "<<" ? widthOf(module, left) : Infinity;
      if (width !== 128 && width !== 256) continue;
      const type = describe(module.typeOf(left));
      if (bitsOf(module, left) + (valueOf(module, right) ?? Infinity) <= width - Number(type.startsWith("Int")))
        continue;
      report({
        at: { start: operatorStart, end: operatorStart + 2 },
        message: `Since Cadence 1.0, \`<<\` on \`${type}\` drops the bits beyond ${width}, which it kept: check that the result fits, or shift an \`Int\`.`,
      });
    }
  },
} satisfies CadenceRule;

function widthOf(module: Module, node: Expression): number {
  return Number(/^(?:U?Int|Word)(\d+)$/.exec(describe(module.typeOf(node)))?.[1] ?? Infinity);
}

/** `x` in `UInt128(x)` and `x as UInt128`. */
function unconverted(module: Module, expression: Expression): Expression {
  const node = withoutParentheses(expression);
  if (node.kind === "cast") return unconverted(module, node.operand);
  const isConversion = node.kind === "call" && module.knownCallee(node) === "NumberStatics.convert";
  return isConversion && node.arguments[0] ? unconverted(module, node.arguments[0].value) : node;
}

function valueOf(module: Module, expression: Expression): number | undefined {
  const node = unconverted(module, expression);
  return node.kind === "literal" ? Number(node.text.replaceAll("_", "")) : undefined;
}

/** The most bits that the value can have. */
function bitsOf(module: Module, node: Expression): number {
  const value = valueOf(module, node);
  return value === undefined ? widthOf(module, unconverted(module, node)) : Math.ceil(Math.log2(value + 1));
}
