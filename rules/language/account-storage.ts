import type { CadenceRule } from "../../src/engine/rule.js";
import { replace } from "../../src/engine/fix.js";
import { movedToStorage } from "../../src/semantics/former.js";
import { knownType } from "../../src/semantics/known.js";
import { underlying } from "../../src/semantics/types.js";

const accountStorage: CadenceRule = {
  name: "account-storage",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "Storage functions and fields on an account, which moved to `.storage`.",
  explanation: `\`save\`, \`load\`, \`copy\`, \`borrow\`, \`type\`, \`check\`, \`forEachStored\`, \`forEachPublic\`, \`storagePaths\` and \`publicPaths\`
are members of \`account.storage\`. \`storageUsed\` and \`storageCapacity\` are \`storage.used\` and \`storage.capacity\`.

Only accounts are touched, whatever they are called: a type of your own with a \`save\` is left alone.`,
  bad: `transaction {
    prepare(signer: auth(SaveValue) &Account) {
        signer.save(1, to: /storage/one)
    }
}`,
  good: `transaction {
    prepare(signer: auth(SaveValue) &Account) {
        signer.storage.save(1, to: /storage/one)
    }
}`,
  check({ module, report }): void {
    if (!module.facts.usesFormerApi) return;
    for (const name of movedToStorage.values()) {
      for (const { node, receiver } of module.facts.usesOf(`Account.Storage.${name}`)) {
        if (underlying(receiver) !== knownType("Account")) continue;
        const text = `storage${node.optional ? "?." : "."}${name}`;
        const fix = { title: `Use \`${text}\``, edits: [replace(module, node.name, text)], age: "erases" as const };
        report({
          at: node.name,
          message: `An account's \`${node.name.text}\` moved in 1.0: write \`storage.${name}\`.`,
          fix,
        });
      }
    }
  },
};

export default accountStorage;
