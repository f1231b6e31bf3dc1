import type { Edit } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import type { Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { resolveType } from "../../src/semantics/written-types.js";
import { isNil, withParentheses } from "../../src/syntax/queries.js";
import type { Expression } from "../../src/syntax/tree.js";
import { asOptional, assertPresence, compareId, fallBack, testBinding } from "../support/absent-capability.js";

const change = "Since Cadence 1.0, `capabilities.get` is never `nil`: a missing capability has the `id` 0.";

export default {
  name: "optional-capabilities-get",
  family: "language",
  severity: "error",
  fixes: "safe",
  dependsOnAge: true,
  summary: "The result of `capabilities.get` is used as an optional",
  explanation: `\`capabilities.get\` returned \`nil\` when nothing of that type was published. Since Cadence 1.0 it returns an invalid
capability, whose \`id\` is 0. \`?.\`, \`??\` and \`if let\` on it no longer compile. \`!\`, \`== nil\` and passing it on as an
optional still do, and silently treat a missing capability as present.

The fix tests the \`id\`. \`check()\` would not do: it is also false for a published capability whose target is empty.
The forms that still compile are only fixed in a file that has not been migrated in part, because \`getCapability\`,
which never gave \`nil\`, migrates to the same call. Elsewhere a comparison with \`nil\` is a warning.`,
  bad: `access(all) fun main(owner: Address): Bool {
    if let name = getAccount(owner).capabilities.get<&String>(/public/name) {
        return true
    }
    return false
}
`,
  good: `access(all) fun main(owner: Address): Bool {
    return getAccount(owner).capabilities.get<&String>(/public/name).id != 0
}
`,
  check(context) {
    const { module } = context;
    const calls = module.facts.callsOf("Account.Capabilities.get");
    const wasOptional = calls.length > 0 && isUnmigrated(module);
    for (const { node } of calls) if (module.typeOf(node).kind === "capability") checkValue(context, node, wasOptional);
  },
} satisfies CadenceRule;

/** Whether the calls were written for the old function, rather than by a migration that left some old syntax behind. */
function isUnmigrated({ tree, source: { text } }: Module): boolean {
  if (!tree.hasOldSyntax || tree.hasNewSyntax) return false;
  return /^[ \t]*pub\s/m.test(text) ? !text.includes("access(all)") : /\b(Auth|Public)Account\b/.test(text);
}

function checkValue(context: RuleContext, node: Expression, wasOptional: boolean): void {
  const { module, report } = context;
  const value = withParentheses(node);
  const { parent } = value;
  const found = (advice: string, edits: Edit[] | undefined, stillCompiles = false): void => {
    const fix = edits && {
      title: "Test the capability's `id`",
      edits,
      age: stillCompiles ? ("depends" as const) : undefined,
    };
    report({ at: node, message: `${change} ${advice}`, fix, dependsOnAge: stillCompiles && !fix });
  };
  if (parent?.kind === "binary" && parent.operator === "??" && parent.left === value) {
    found("Test `id != 0` in place of `??`.", fallBack(context, value, parent));
  } else if (parent?.kind === "member" && parent.optional) {
    found("Test `id != 0` in place of `?.`.", asOptional(context, value));
  } else if (parent?.kind === "variable" && (parent.parent?.kind === "if" || parent.parent?.kind === "guard")) {
    found("Test `id != 0` in place of the optional binding.", testBinding(context, value, parent));
  } else if (parent?.kind === "variable" && !parent.type) {
    for (const use of module.facts.variableAt(parent)?.uses ?? []) checkValue(context, use, wasOptional);
  } else if (
    parent?.kind === "binary" &&
    ["==", "!="].includes(parent.operator) &&
    (isNil(parent.left) || isNil(parent.right))
  ) {
    const advice = `This test is always ${parent.operator === "!="}: write \`.id ${parent.operator} 0\`.`;
    if (wasOptional) found(advice, compareId(context, value, parent), true);
    else report({ at: node, message: `${change} ${advice}`, isWarning: true });
  } else if (wasOptional && parent?.kind === "force") {
    found("`!` no longer aborts: assert `id != 0`.", assertPresence(context, value, parent), true);
  } else if (wasOptional && destinationOf(module, value)?.kind === "optional") {
    found("Pass on `nil` where the `id` is 0.", asOptional(context, value), true);
  }
}

/** The type of the place that a value is given to. */
function destinationOf(module: Module, value: Expression): Type | undefined {
  const { parent } = value;
  switch (parent?.kind) {
    case "variable":
    case "cast":
      return parent.type && resolveType(module, parent.type);
    case "assignment":
      return parent.value === value ? module.typeOf(parent.target) : undefined;
    case "return": {
      const routine = module.routineOf(parent)?.node;
      return routine?.kind !== "transaction" && routine?.returnType
        ? resolveType(module, routine.returnType)
        : undefined;
    }
    case "call": {
      const signature = module.facts.calls.find(({ node }) => node === parent)?.signature;
      return signature?.parameters[parent.arguments.findIndex((it) => it.value === value)]?.type;
    }
    default:
      return undefined;
  }
}
