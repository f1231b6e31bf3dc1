import { remove, replace, wrap, type Fix } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { callOf, isNil } from "../../src/syntax/queries.js";
import type { CallExpression } from "../../src/syntax/tree.js";
import { walk } from "../../src/syntax/walk.js";
import { withSuffix } from "../support/edits/expressions.js";

export default {
  name: "removed-builtins",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A built-in function that 1.0 removed or changed is used",
  explanation: `| Before 1.0 | Now |
| --- | --- |
| \`unsafeRandom()\`, \`revertibleRandom()\` | \`revertibleRandom<UInt64>()\` |
| \`ReferenceType(authorized:type:)\` | \`ReferenceType(entitlements:type:)!\` |
| \`RestrictedType(identifier:restrictions:)\` | \`IntersectionType(types:)\` |
| \`InterfaceType(id)\` | \`IntersectionType(types: [id])\` |
| \`contracts.update__experimental\` | \`contracts.update\` |
| \`capabilities.migrateLink\` | Nothing: links no longer exist. |

The fix is unsafe where it makes another type than the old call did: an intersection has no concrete type before its braces.`,
  bad: `access(all) fun main(): UInt64 {
    return unsafeRandom()
}
`,
  good: `access(all) fun main(): UInt64 {
    return revertibleRandom<UInt64>()
}
`,
  check(context) {
    const { module, report } = context;
    const { facts } = module;
    checkRandomness(context);
    for (const { node } of facts.callsOf("ReferenceType")) {
      if (node.arguments[0]?.label?.text !== "authorized") continue;
      const message =
        "Since Cadence 1.0, `ReferenceType` takes entitlements and returns an optional: write `ReferenceType(entitlements: [], type:)!`.";
      report({ at: node.callee, message, fix: referenceType(context, node) });
    }
    for (const { node } of facts.callsOf("FormerGlobals.RestrictedType")) {
      const message = "Cadence 1.0 replaced restricted types with intersections: write `IntersectionType(types:)`.";
      report({ at: node.callee, message, fix: intersectionType(context, node) });
    }
    for (const { node } of facts.callsOf("FormerGlobals.InterfaceType")) {
      const [identifier] = node.arguments;
      report({
        at: node.callee,
        message: "Cadence 1.0 removed `InterfaceType`: write `IntersectionType(types: [identifier])`.",
        fix: identifier && {
          title: "Use `IntersectionType`",
          edits: [replace(module, node, "IntersectionType(types: [", identifier.value, "])")],
          unsafe: "The type is now the intersection `{I}`, whose identifier has braces.",
          age: "erases",
        },
      });
    }
    for (const { node } of facts.usesOf("FormerContracts.update__experimental")) {
      report({
        at: node.name,
        message: "Cadence 1.0 renamed `update__experimental` to `update`.",
        fix: { title: "Write `update`", edits: [replace(module, node.name, "update")], age: "erases" },
      });
    }
    for (const { node } of facts.usesOf("FormerCapabilities.migrateLink")) {
      report({
        at: node.name,
        message: "Cadence 1.0 removed links, and `migrateLink` with them: issue and publish a capability instead.",
      });
    }
  },
} satisfies CadenceRule;

function checkRandomness({ module, report }: RuleContext): void {
  for (const { node } of module.facts.callsOf("revertibleRandom")) {
    if (node.typeArguments.length + node.arguments.length > 0) continue;
    report({
      at: node.callee,
      message:
        "Since Cadence 1.0, `revertibleRandom` needs the type of its result: write `revertibleRandom<UInt64>()`.",
      fix: { title: "Add `<UInt64>`", edits: [wrap(module, node.callee, "", "<UInt64>")] },
    });
  }
  if (!module.facts.usesFormerApi || !module.source.text.includes("unsafeRandom")) return;
  for (const declaration of module.tree.declarations) {
    walk(declaration, (node) => {
      if (node.kind !== "identifier" || module.memberAt(node)?.known !== "FormerGlobals.unsafeRandom") return;
      const successor = callOf(node)
        ? "revertibleRandom<UInt64>"
        : "fun (): UInt64 { return revertibleRandom<UInt64>() }";
      report({
        at: node,
        message: "Cadence 1.0 removed `unsafeRandom`: write `revertibleRandom<UInt64>()`.",
        fix: { title: "Use `revertibleRandom`", edits: [replace(module, node, successor)], age: "erases" },
      });
    });
  }
}

function referenceType({ module, analysis }: RuleContext, call: CallExpression): Fix | undefined {
  const [authorized] = call.arguments;
  if (!authorized || analysis.effects.ofExpression(module, authorized.value)) return undefined;
  return {
    title: "Pass no entitlements",
    edits: [replace(module, authorized, "entitlements: []"), withSuffix(module, call, "!")],
  };
}

function intersectionType({ module, analysis }: RuleContext, call: CallExpression): Fix | undefined {
  const [base, restrictions] = call.arguments;
  if (!base || !restrictions?.label || analysis.effects.ofExpression(module, base.value)) return undefined;
  return {
    title: "Use `IntersectionType`",
    edits: [
      replace(module, call.callee, "IntersectionType"),
      remove(module, { start: base.start, end: restrictions.start }),
      replace(module, restrictions.label, "types"),
    ],
    unsafe: isNil(base.value)
      ? undefined
      : "The type no longer names a concrete type, so any type with these interfaces matches it.",
    age: "erases",
  };
}
