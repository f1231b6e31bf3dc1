import { contractChangesIn, routinesBehind } from "../../src/analysis/effects/contract-changes.js";
import { asksForSomething } from "../../src/analysis/exposure/privileges.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { routineOfMember } from "../../src/semantics/members.js";

export default {
  name: "struct-init-side-effects",
  family: "anti-patterns",
  severity: "warning",
  fixes: "none",
  summary: "A struct initializer that writes contract state or emits an event.",
  explanation: `Anyone can construct a contract's struct, as often as they like. If its initializer advances a counter or emits an
event, a stranger can use up the ids or forge the events. Do these things in the function that constructs and stores the
struct.

The rule follows calls into the contract's private functions. An initializer that asks for a resource or a credential is
left alone.`,
  bad: `access(all) contract Plays {
    access(all) var nextID: UInt32

    access(all) struct Play {
        access(all) let id: UInt32

        init() {
            self.id = Plays.nextID
            Plays.nextID = Plays.nextID + 1
        }
    }

    init() {
        self.nextID = 1
    }
}
`,
  good: `access(all) contract Plays {
    access(all) var nextID: UInt32

    access(all) struct Play {
        access(all) let id: UInt32

        init() {
            self.id = Plays.nextID
        }
    }

    access(all) resource Admin {
        access(all) fun createPlay(): Play {
            let play = Play()
            Plays.nextID = Plays.nextID + 1
            return play
        }
    }

    init() {
        self.nextID = 1
    }
}
`,
  check({ module, analysis, report }): void {
    for (const { compositeKind, container, initializer, name } of module.composites) {
      const routine = compositeKind === "struct" && container && initializer ? routineOfMember(initializer) : undefined;
      if (!initializer || !routine || asksForSomething(routine)) continue;
      const changes = routinesBehind(routine).flatMap((it) => contractChangesIn(it, analysis.effects));
      const change = changes.find(({ kind }) => kind === "write") ?? changes[0];
      if (!change) continue;
      const verb = { write: "changes the contract's", emit: "emits", mint: "mints the token" }[change.kind];
      const deed = `${verb} \`${change.subject.name}\``;
      report({
        at: initializer.node.name,
        message: `Anyone can construct \`${name}\`, and its initializer ${deed}: do that in the function that stores the struct.`,
        related: [{ module, at: change.node, message: `This ${deed}.` }],
      });
    }
  },
} satisfies CadenceRule;
