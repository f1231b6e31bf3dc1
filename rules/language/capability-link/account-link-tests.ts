/** Code finds an account's links by their type, to revoke them. That type now has another name, and entitlements. */
import { replace } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { Module } from "../../../src/semantics/module.js";
import { isPrimitive } from "../../../src/semantics/types.js";
import { withoutParentheses } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { asOperand } from "../../support/edits/expressions.js";

const oldType = "Capability<&AuthAccount>";
const test = ".isSubtype(of: Type<Capability<&Account>>())";

export function reportAccountLinkTests({ module, report }: RuleContext): void {
  if (!module.source.text.includes("AuthAccount")) return;
  for (const node of module.facts.binaries) {
    if (node.operator !== "==" && node.operator !== "!=") continue;
    const type = testedType(module, node.left, node.right) ?? testedType(module, node.right, node.left);
    if (!type) continue;
    const edit = replace(module, node, node.operator === "==" ? "" : "!", ...asOperand(type), test);
    const fix = { title: "Test for a capability to an account", edits: [edit] };
    report({
      at: node,
      message: `No capability has the type \`${oldType}\` since Cadence 1.0: write \`${test}\`.`,
      fix: isPrimitive(module.typeOf(type), "Type") ? fix : undefined,
    });
  }
}

/** `type` in `type == Type<Capability<&AuthAccount>>()` and in `type.identifier == "Capability<&AuthAccount>"`. */
function testedType(module: Module, tested: Expression, other: Expression): Expression | undefined {
  const value = withoutParentheses(other);
  const spelling = value.kind === "string" || module.knownCallee(value) === "Type" ? module.spellingOf(value) : "";
  if (spelling === `Type<${oldType}>()`) return tested;
  const member = withoutParentheses(tested);
  if (spelling !== `"${oldType}"` || member.kind !== "member") return undefined;
  return module.memberAt(member)?.known === "TypeMembers.identifier" ? member.object : undefined;
}
