import { perModule } from "../../src/analysis/memo.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { qualifiedNameOf, visibilityOf } from "../../src/semantics/members.js";
import type { Member } from "../../src/semantics/model.js";
import { compositesOf } from "../../src/semantics/types.js";
import type { Argument } from "../../src/syntax/tree.js";

const claiming = new Set(["Account.Storage.save", "Account.Capabilities.publish", "FormerAccount.link"]);

export default {
  name: "hard-coded-path",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "A path literal where a contract has, or should have, a named field.",
  explanation: `A mistyped path compiles, and finds nothing or something else. A contract should name each of its paths in a public
field, and all other code should use that field.

The rule reports a literal that is passed to a function when the file's own contract, or one that it imports, has a field
with that path. In a contract it also reports the paths that the contract itself saves or publishes at.`,
  bad: `access(all) contract Diary {
    access(all) resource Book {}

    init() {
        self.account.storage.save(<-create Book(), to: /storage/diary)
    }
}
`,
  good: `access(all) contract Diary {
    access(all) let bookPath: StoragePath

    access(all) resource Book {}

    init() {
        self.bookPath = /storage/diary
        self.account.storage.save(<-create Book(), to: self.bookPath)
    }
}
`,
  check({ module, report }): void {
    const literals = module.facts.calls.flatMap(({ node }) =>
      node.arguments
        .filter(({ value }) => value.kind === "path")
        .map(({ value }) => ({ call: node, value, path: module.textOf(value) })),
    );
    // What a contract saves for another, such as a vault, goes to a path that is not its to name.
    const isOwn = ({ call }: (typeof literals)[number]): boolean => {
      const [first] = call.arguments;
      const isForeign = first && compositesOf(module.typeOf(first.value)).some((it) => it.module !== module);
      return claiming.has(module.knownCallee(call) ?? "") && !isForeign && !call.arguments.some(isOfFlowToken);
    };
    const own = new Set(module.contract ? literals.filter(isOwn).map(({ path }) => path) : []);
    const nearby = [module, ...module.imports.flatMap(({ target }) => target ?? [])];
    for (const { value, path } of literals) {
      const field = nearby
        .map((it) => pathFieldsOf(it).get(path))
        .find((it) => it && (it.module === module || visibilityOf(it.node) === "all"));
      if (field) report({ at: value, message: `\`${qualifiedNameOf(field)}\` names this path: use the field.` });
      else if (own.has(path))
        report({
          at: value,
          message: `Give \`${path}\` a public field in the contract, so that other code need not spell it.`,
        });
    }
  },
} satisfies CadenceRule;

/** FlowToken has no fields for its paths. */
function isOfFlowToken({ value }: Argument): boolean {
  return value.kind === "path" && /^flowToken(Vault|Receiver|Balance)$/.test(value.identifier);
}

/** The contract's constants, by the path literal that they are given. */
const pathFieldsOf = perModule((module): ReadonlyMap<string, Member> => {
  const fields = new Map<string, Member>();
  for (const { node, target } of module.facts.writes) {
    const field = module.memberAt(target);
    if (node.kind !== "assignment" || node.value.kind !== "path" || field?.node.kind !== "field") continue;
    if (field.owner === module.contract && field.node.keyword?.text === "let")
      fields.set(module.textOf(node.value), field);
  }
  return fields;
});
