import { narrowedSigner } from "../../src/analysis/entitlements/signers.js";
import { isDisjunction } from "../../src/analysis/entitlements/slot-graph.js";
import { replace } from "../../src/engine/fix.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { builtins } from "../../src/semantics/known.js";
import { routineOfMember } from "../../src/semantics/members.js";
import type { Variable } from "../../src/semantics/model.js";
import { isAccount } from "../../src/semantics/types.js";
import { isWithin } from "../../src/syntax/queries.js";

export default {
  name: "broad-account-entitlements",
  family: "anti-patterns",
  severity: "warning",
  fixes: "unsafe",
  summary: "A signer that asks for more entitlements than it uses.",
  explanation: `A signer's entitlements tell the person who signs what the transaction can do to their account. \`Capabilities\`, for
one, includes issuing a capability to the whole account. The fix asks for the finest entitlements that the code uses, and
keeps a coarse one where a function or field demands it.

The rule says nothing unless it sees every use of the signer: a cast, an \`AnyStruct\`, an unresolved function or a template
placeholder silences it. It leaves alone a signer that issues a capability to its own account, which narrowing would not
protect. \`AuthAccount\` is the concern of \`account-types\`.

The fix is unsafe because the text of the transaction changes, and a wallet or an allow-list may have approved that exact text.`,
  bad: `transaction {
    prepare(signer: auth(Storage, Keys) &Account) {
        signer.storage.save("Hello", to: /storage/greeting)
    }
}
`,
  good: `transaction {
    prepare(signer: auth(SaveValue) &Account) {
        signer.storage.save("Hello", to: /storage/greeting)
    }
}
`,
  check(context): void {
    const { module } = context;
    const { tree, source } = module;
    // Examples in documentation leave out code.
    if (module.isLegacy || tree.errors.length > 0 || source.origin === "documentation") return;
    for (const { compositeKind, initializer } of module.composites) {
      const prepare = compositeKind === "transaction" && initializer ? routineOfMember(initializer) : undefined;
      if (!prepare || tree.placeholders.some((it) => isWithin(it, prepare.node))) continue;
      for (const signer of prepare.parameters) checkSigner(context, signer);
    }
  },
} satisfies CadenceRule;

function checkSigner({ module, analysis, report }: RuleContext, signer: Variable): void {
  const slot = signer.type.kind === "reference" && isAccount(signer.type) ? signer.type.slot : undefined;
  if (slot?.origin !== "written" || slot.node.kind !== "referenceType" || isDisjunction(slot)) return;
  // A contract's entitlement opens nothing on an account, so only the author knows what it is for.
  if (slot.granted.some(({ source }) => source?.module !== builtins())) return;
  const { authorization, ampersandStart } = slot.node;
  const names = authorization && narrowedSigner(analysis, signer, slot)?.map(({ name }) => name);
  if (!authorization || !names) return;
  const narrowed = names.length > 0 ? `auth(${names.join(", ")})` : "";
  const span = narrowed ? authorization : { start: authorization.start, end: ampersandStart };
  const type = `${narrowed} &Account`.trimStart();
  report({
    at: authorization,
    message: `\`${signer.name.text}\` asks for more than the transaction uses: \`${type}\` is enough.`,
    fix: {
      title: `Use \`${type}\``,
      edits: [replace(module, span, narrowed)],
      unsafe: "The text of the transaction changes, so a wallet or an allow-list that approved it has to do so again.",
    },
  });
}
