import type { CadenceRule } from "../../src/engine/rule.js";
import { replace, type Need } from "../../src/engine/fix.js";
import type { Member } from "../../src/semantics/model.js";
import type { AccessModifier, Node } from "../../src/syntax/tree.js";
import { accessChangeOf } from "../support/access/access-alignment.js";
import { guardOn } from "../support/access/evidence.js";
import { needOfSlot } from "../support/access/slots.js";
import { resultTypeOf } from "../../src/semantics/members.js";
import { referencesIn } from "../../src/semantics/types.js";

const pubPriv: CadenceRule = {
  name: "pub-priv",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "`pub` and `priv`, which 1.0 removed.",
  explanation: `\`pub\` becomes \`access(all)\` and \`priv\` becomes \`access(self)\`.

Where a restricted type kept a \`pub\` member from strangers, \`access(all)\` would hand it to them. The fix for such a
member waits for \`exposed-member\`, which guards it with an entitlement.`,
  bad: `pub contract Counter {
    priv var count: Int

    init() {
        self.count = 0
    }
}`,
  good: `access(all) contract Counter {
    access(self) var count: Int

    init() {
        self.count = 0
    }
}`,
  check({ module, analysis, report }): void {
    const check = (node: Node & { readonly access: AccessModifier | undefined }, member?: Member): void => {
      const { access } = node;
      if (access?.level !== "pub" && access?.level !== "priv") return;
      const text = access.level === "pub" ? "access(all)" : "access(self)";
      const needs: Need[] = member ? guardOn(analysis, member) : [];
      const planned = member && analysis.guards.plannedFor(member);
      const isAligned =
        member !== undefined &&
        !planned &&
        (analysis.guards.guardOf(member) !== undefined || accessChangeOf(analysis, member) !== undefined);
      if (isAligned)
        needs.push({ key: node, module, description: "the fix that gives it the access of its interface" });
      // What its result is entitled to follows from the old spelling.
      const results = member?.node.kind === "function" ? referencesIn(resultTypeOf(member)) : [];
      const entitled = results.filter(({ slot }) => analysis.entitlements.graph.added.has(slot));
      needs.push(...entitled.flatMap(({ slot }) => needOfSlot(slot)));
      const isReplaced = isAligned || planned !== undefined;
      const message = isReplaced
        ? "`pub` was removed in 1.0, and this member needs a narrower access than `access(all)`."
        : messages[access.level];
      const edits = isReplaced ? [] : [replace(module, access, text)];
      report({
        at: access,
        message,
        fix: {
          title: "Replace the access modifier",
          edits,
          needs,
          age: "erases",
          provides: access,
        },
      });
    };
    if (!module.tree.hasOldSyntax) return;
    for (const member of module.members) check(member.node, member);
    for (const { node } of module.composites) if (node.kind === "composite") check(node);
    for (const { node } of module.facts.variables)
      if (node.kind === "variable" || (node.kind === "function" && !module.declarationAt(node))) check(node);
  },
};

const messages = {
  pub: "`pub` was removed in 1.0: write `access(all)`.",
  priv: "`priv` was removed in 1.0: write `access(self)`.",
};

export default pubPriv;
