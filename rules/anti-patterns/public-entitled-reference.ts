import type { Analysis } from "../../src/analysis/analysis.js";
import { asksForSomething, checksSignature } from "../../src/analysis/exposure/privileges.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { routineOfMember, visibilityOf, resultTypeOf } from "../../src/semantics/members.js";
import type { Routine } from "../../src/semantics/model.js";
import { referencesIn } from "../../src/semantics/types.js";
import { coreOf, isSelf } from "../../src/syntax/queries.js";
import { capitalized } from "../support/edits/names.js";
import { isOpenToStrangers, powerOf } from "../support/access/strangers.js";

export default {
  name: "public-entitled-reference",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A function within strangers' reach that hands out an entitled reference or capability.",
  explanation: `An entitlement protects nothing once a public function gives it to every caller. Return a reference without
entitlements, or guard the function with the entitlement that it hands out.

The rule reports functions of a contract, and of resources that strangers can borrow. The result must be entitled, or
lead to a function that mints or changes the contract's settings. Before 1.0, its type must allow a function that now
needs an entitlement. A function that asks its caller for a resource, a credential or a signature is left alone, as are one
that relays what a public path offers anyway, and the plain accessor that a migration adds for a public field.`,
  bad: `access(all) contract Guests {
    access(self) let names: [String]

    access(all) fun list(): auth(Mutate) &[String] {
        return &self.names
    }

    init() {
        self.names = []
    }
}
`,
  good: `access(all) contract Guests {
    access(self) let names: [String]

    access(all) fun list(): &[String] {
        return &self.names
    }

    init() {
        self.names = []
    }
}
`,
  check({ module, analysis, report }): void {
    for (const member of module.contract ? module.members : []) {
      const references = member.node.kind === "function" ? referencesIn(resultTypeOf(member)) : [];
      const routine = references.length > 0 ? routineOfMember(member) : undefined;
      if (!routine || !isOpenToStrangers(analysis, member)) continue;
      const power = references.map((it) => powerOf(analysis, it)).find((it) => it !== undefined);
      if (!power || asksForSomething(routine) || isFieldAccessor(routine) || checksSignature(routine)) continue;
      if (relaysPublicCapability(analysis, routine)) continue;
      report({
        at: member.node.name,
        message: `Anyone can call \`${member.name}\`, and with its result ${power}: return a type that allows less, or restrict the function.`,
      });
    }
  },
} satisfies CadenceRule;

/** Whether the result comes from a public path, where anyone can get it without this function. */
function relaysPublicCapability({ links }: Analysis, routine: Routine): boolean {
  const { module, calls } = routine;
  const own = links.usesIn(module).filter((use) => use.routine === routine);
  const readsStorage = calls.some(({ node }) => module.knownCallee(node)?.startsWith("Account.Storage"));
  return own.length > 0 && own.every(({ path }) => path.domain === "public") && !readsStorage;
}

/** The form in which our fixes reach a public field: `view fun borrowItems(): … { return &self.items }`. */
function isFieldAccessor({ module, node, member }: Routine): boolean {
  const [statement, second] = node.kind === "function" && node.view ? (node.body?.statements ?? []) : [];
  if (statement?.kind !== "return" || !statement.value || second) return false;
  let place = coreOf(statement.value.kind === "reference" ? statement.value.operand : statement.value);
  while ((place.kind === "member" || place.kind === "index") && !isSelf(place.object)) place = coreOf(place.object);
  const field = module.memberAt(place);
  if (!field || visibilityOf(field.node) !== "all") return false;
  return ["get", "borrow"].some((verb) => member?.name.startsWith(verb + capitalized(field.name)));
}
