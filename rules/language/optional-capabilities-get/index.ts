import type { Edit } from "../../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { isNil, withParentheses } from "../../../src/syntax/queries.js";
import type { Expression, Node } from "../../../src/syntax/tree.js";
import { asCastOptional, asOptional, assertPresence, compareId, fallBack, testBinding } from "./absent-capability.js";
import { destinationOf } from "./destinations.js";

const change = "Since Cadence 1.0, `capabilities.get` is never `nil`: a missing capability has the `id` 0.";
const untypedDoubt =
  "It is held as `AnyStruct`, so nothing shows that the code expects `nil` for a missing capability.";

export default {
  name: "optional-capabilities-get",
  family: "language",
  severity: "error",
  fixes: "mixed",
  dependsOnAge: true,
  summary: "The result of `capabilities.get` is used as an optional",
  explanation: `\`capabilities.get\` returned \`nil\` when nothing of that type was published. Since Cadence 1.0 it returns an invalid
capability, whose \`id\` is 0. \`?.\`, \`??\` and \`if let\` on it no longer compile. \`!\`, \`== nil\` and passing it on as an
optional, also inside an array or a dictionary, still do, and silently treat a missing capability as present.

The fix tests the \`id\`. \`check()\` would not do: it is also false for a published capability whose target is empty.
The forms that still compile are only fixed in a file that shows it was written for the old function, because \`getCapability\`,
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
    const values = calls.flatMap(({ node }) =>
      module.typeOf(node).kind === "capability" ? valuesOf(module, node) : [],
    );
    if (values.length === 0) return;
    const wasOptional = isUnmigrated(module) || values.some((value) => rejectedUseOf(value) !== undefined);
    for (const value of values) checkValue(context, value, wasOptional);
  },
} satisfies CadenceRule;

/** Whether the calls were written for the old function, rather than by a migration that left some old syntax behind. */
function isUnmigrated({ tree, source: { text } }: Module): boolean {
  if (!tree.hasOldSyntax || tree.hasNewSyntax) return false;
  const old = text.match(/^[ \t]*pub\s/gm)?.length ?? 0;
  return old > 0 ? old > (text.match(/\baccess\(all\)/g)?.length ?? 0) : /\b(Auth|Public)Account\b/.test(text);
}

/** The expression, and those that pass its value on: uses of its variable, and a `??` that falls back on it. */
function valuesOf(module: Module, node: Expression): Expression[] {
  const value = withParentheses(node);
  const { parent } = value;
  if (parent?.kind === "binary" && parent.operator === "??" && parent.right === value) return valuesOf(module, parent);
  if (parent?.kind !== "variable" || parent.type || rejectedUseOf(value)) return [value];
  return (module.facts.variableAt(parent)?.uses ?? []).flatMap((use) => valuesOf(module, use));
}

/** A use as an optional that no longer compiles. */
function rejectedUseOf(
  value: Expression,
): { form: string; rewrite: (context: RuleContext) => Edit[] | undefined } | undefined {
  const { parent } = value;
  if (parent?.kind === "binary" && parent.operator === "??")
    return { form: "`??`", rewrite: (context) => fallBack(context, value, parent) };
  if (parent?.kind === "member" && (parent.optional || parent.name.text === "map"))
    return { form: parent.optional ? "`?.`" : "`map`", rewrite: (context) => asCastOptional(context, value) };
  if (parent?.kind !== "variable" || !isBinding(parent)) return undefined;
  return { form: "the optional binding", rewrite: (context) => testBinding(context, value, parent) };
}

function isBinding({ parent }: Node): boolean {
  return parent?.kind === "if" || parent?.kind === "guard";
}

function checkValue(context: RuleContext, value: Expression, wasOptional: boolean): void {
  const { module, report } = context;
  const { parent } = value;
  const rejected = rejectedUseOf(value);
  const found = (advice: string, edits: Edit[] | undefined, unsafe?: string): void => {
    const fix = edits && {
      title: "Test the capability's `id`",
      edits,
      unsafe,
      age: rejected ? undefined : ("depends" as const),
    };
    report({ at: value, message: `${change} ${advice}`, fix, dependsOnAge: !rejected && !fix });
  };
  if (rejected) {
    found(`Test \`id != 0\` in place of ${rejected.form}.`, rejected.rewrite(context));
  } else if (
    parent?.kind === "binary" &&
    ["==", "!="].includes(parent.operator) &&
    (isNil(parent.left) || isNil(parent.right))
  ) {
    const advice = `This test is always ${parent.operator === "!="}: write \`.id ${parent.operator} 0\`.`;
    if (wasOptional) found(advice, compareId(context, value, parent));
    else report({ at: value, message: `${change} ${advice}`, isWarning: true });
  } else if (wasOptional && parent?.kind === "force") {
    found("`!` no longer aborts: assert `id != 0`.", assertPresence(context, value, parent));
  } else if (wasOptional) {
    const destination = destinationOf(module, value);
    const advice = "Pass on `nil` where the `id` is 0.";
    if (destination === "optional") found(advice, asOptional(context, value));
    if (destination === "untyped") found(advice, asCastOptional(context, value), untypedDoubt);
  }
}
