import { pathValueOf, type PathValue } from "../../src/analysis/links/paths.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { routineOfMember } from "../../src/semantics/members.js";
import type { Call, Routine } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { receiverOf, rootOf, withAssertions, withParentheses } from "../../src/syntax/queries.js";

/** What a call looks at: one path, or `anything`, `some path` or `controllers`. */
type Sight = NonNullable<PathValue["key"]>;

const looksAtPath = /^Account\.Capabilities\.(exists|get|borrow|unpublish)$/;
const looksAtControllers = /^Account\.\w+Capabilities\.(getControllers|forEachController)$/;
/** A `save` aborts on a taken path, so what follows it runs once. */
const looksAtStorage = /^Account\.Storage\.(save|type|check)$/;

export default {
  name: "unchecked-publish",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "`issue` or `publish` with no look for an existing capability.",
  explanation: `\`publish\` aborts when its path is taken, so a setup that runs a second time fails. Each \`issue\` makes a new
controller, which takes storage and has to be revoked on its own. Look first: \`capabilities.exists\` for a path, and
\`getControllers\`, or a copy kept in storage, for a capability to use again.

The rule leaves alone scripts, a contract's initializer, an account that was just created, and code that first saves a
value or tests what storage holds, as a setup that runs once does.`,
  bad: `transaction {
    prepare(signer: auth(IssueStorageCapabilityController, PublishCapability) &Account) {
        let notes = signer.capabilities.storage.issue<&[String]>(/storage/notes)
        signer.capabilities.publish(notes, at: /public/notes)
    }
}
`,
  good: `transaction {
    prepare(signer: auth(IssueStorageCapabilityController, PublishCapability) &Account) {
        if !signer.capabilities.exists(/public/notes) {
            let notes = signer.capabilities.storage.issue<&[String]>(/storage/notes)
            signer.capabilities.publish(notes, at: /public/notes)
        }
    }
}
`,
  check({ module, report }): void {
    const { facts } = module;
    // What a script changes is thrown away.
    if (!module.contract && !module.composites.some(({ compositeKind }) => compositeKind === "transaction")) return;
    const publishes = facts.callsOf("Account.Capabilities.publish");
    // Where a function publishes, its `issue` is part of the same finding.
    const publishing = new Set(publishes.map(({ routine }) => routine));
    const issues = ["Storage", "Account"]
      .flatMap((kind) => facts.callsOf(`Account.${kind}Capabilities.issue`))
      .filter(({ routine }) => !publishing.has(routine));
    const looks = new Map<Routine, Map<Sight, number>>();
    for (const call of [...publishes, ...issues]) {
      const { node, routine } = call;
      if (!routine || node.callee.kind !== "member" || runsOnce(routine, call)) continue;
      const isPublish = publishing.has(routine);
      const ends = looks.get(routine) ?? firstLooksIn(routine);
      looks.set(routine, ends);
      const path = isPublish ? pathOf(module, node) : undefined;
      const sufficient: Sight[] = ["anything", path ?? "some path", isPublish ? "anything" : "controllers"];
      if (sufficient.some((sight) => (ends.get(sight) ?? Infinity) <= node.start)) continue;
      report({
        at: node.callee.name,
        message: isPublish
          ? "`publish` aborts if the path is taken: test `capabilities.exists` first."
          : "Each run issues one more capability: look for an existing controller first, with `getControllers`.",
      });
    }
  },
} satisfies CadenceRule;

function runsOnce({ module, member }: Routine, { node }: Call): boolean {
  if (member && member === module.contract?.initializer) return true;
  const account = module.referentOf(rootOf(receiverOf(node) ?? node));
  return (
    account?.kind === "variable" &&
    account.node.kind === "variable" &&
    module.knownCallee(account.node.value) === "Account"
  );
}

/** Where the first look at each thing ends. */
function firstLooksIn({ module, calls }: Routine): Map<Sight, number> {
  const ends = new Map<Sight, number>();
  for (const call of calls) {
    for (const sight of sightsOf(module, call)) ends.set(sight, Math.min(ends.get(sight) ?? Infinity, call.node.end));
  }
  return ends;
}

function sightsOf(module: Module, { node, callee }: Call): Sight[] {
  if (callee?.kind !== "member") return [];
  const { known } = callee;
  if (!known) {
    const inner = routineOfMember(callee)?.calls ?? [];
    return inner.some((it) => looksAtControllers.test(callee.module.knownCallee(it.node) ?? "")) ? ["anything"] : [];
  }
  // What is borrowed or copied without being asserted is being tested.
  const isTest = /^Account\.Storage\.(borrow|copy|load)$/.test(known) && withAssertions(node) === withParentheses(node);
  if (isTest || looksAtStorage.test(known)) return ["anything"];
  if (looksAtPath.test(known)) return ["some path", pathOf(module, node) ?? "anything"];
  return looksAtControllers.test(known) ? ["controllers"] : [];
}

function pathOf(module: Module, call: Call["node"]): PathValue["key"] {
  const last = call.arguments.at(-1);
  return last && pathValueOf(module, last.value).key;
}
