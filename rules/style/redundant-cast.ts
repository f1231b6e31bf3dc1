import { replace, type Fix } from "../../src/engine/fix.js";
import type { CadenceRule, Report } from "../../src/engine/rule.js";
import type { Module } from "../../src/semantics/module.js";
import { resolveType } from "../../src/semantics/written-types.js";
import type { CastExpression } from "../../src/syntax/tree.js";
import { isAgeShownWithout, withOperandOnly } from "../support/style/edits.js";
import { isChangedByCasts, isIdentical, isSurelySubtype } from "../support/style/exact-types.js";
import { expectationOf } from "../support/style/expected-type.js";
import { ignoresContext, ownTypeOf } from "../support/style/own-type.js";

export default {
  name: "redundant-cast",
  family: "style",
  severity: "off",
  fixes: "safe",
  summary: "A cast that does nothing, or an `as!` or `as?` that cannot fail.",
  explanation: `An \`as\` does nothing if the value has that type already, or if exactly that type is expected in its place. The fix
removes it. An \`as!\` to a supertype becomes an \`as\`. An \`as?\` that cannot fail is left to you, with the code that handles \`nil\`.

Entitlements count as part of the type. A cast can strip them from a reference, a capability or an \`AnyStruct\` at run
time, so such a cast is only removed where the value is converted to the same type anyway.`,
  bad: `access(all) fun main(count: UInt64): UInt64 {
    return count + (1 as UInt64)
}
`,
  good: `access(all) fun main(count: UInt64): UInt64 {
    return count + 1
}
`,
  check({ module, report }): void {
    for (const cast of module.facts.casts) {
      const found = cast.operator === "as" ? checkStatic(module, cast) : checkDynamic(module, cast);
      if (found) report({ at: { start: cast.operatorStart, end: cast.end }, ...found });
    }
  },
} satisfies CadenceRule;

type Found = Pick<Report, "message" | "fix"> | undefined;

function checkStatic(module: Module, cast: CastExpression): Found {
  const target = module.typeOf(cast);
  const expected = expectationOf(module, cast);
  if (typeof expected === "object" && isIdentical(expected, target))
    return { message: "This type is expected here anyway: remove the cast.", fix: removal(module, cast) };
  if (expected !== "nothing" && !ignoresContext(module, cast.operand)) return undefined;
  if (!isIdentical(ownTypeOf(module, cast.operand), target)) return undefined;
  const isConvertedAnyway = expected === "nothing" && cast.parent?.kind === "variable";
  const fix = isConvertedAnyway || !isChangedByCasts(target) ? removal(module, cast) : undefined;
  return { message: "The value has this type already: remove the cast.", fix };
}

function checkDynamic(module: Module, cast: CastExpression): Found {
  const own = ownTypeOf(module, cast.operand);
  const target = resolveType(module, cast.type);
  if (!own || !isSurelySubtype(own, target)) return undefined;
  if (cast.operator === "as?") return { message: "This `as?` cannot fail: every value here has that type." };
  const isFixable = !isChangedByCasts(own) && !isChangedByCasts(target) && ignoresContext(module, cast.operand);
  if (isIdentical(own, target))
    return {
      message: "The value has this type already: remove the cast.",
      fix: isFixable ? removal(module, cast) : undefined,
    };
  const edit = replace(module, { start: cast.operatorStart, end: cast.operatorStart + "as!".length }, "as");
  const fix = isFixable && module.source.text[edit.end] === " " ? { title: "Write `as`", edits: [edit] } : undefined;
  return { message: "This `as!` cannot fail: write `as`.", fix };
}

function removal(module: Module, cast: CastExpression): Fix | undefined {
  return isAgeShownWithout(module, cast.type)
    ? { title: "Remove the cast", edits: [withOperandOnly(module, cast)] }
    : undefined;
}
