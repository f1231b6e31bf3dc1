import { asksForSomething, freelyMadeBy } from "../../src/analysis/exposure/privileges.js";
import { someNode } from "../../src/syntax/walk.js";
import type { CadenceRule } from "../../src/engine/rule.js";
import { routineOfMember, visibilityOf, resultTypeOf } from "../../src/semantics/members.js";
import type { Routine } from "../../src/semantics/model.js";
import { isPrimitive, isResource, someType } from "../../src/semantics/types.js";
import { isSelf } from "../../src/syntax/queries.js";

export default {
  name: "forgeable-event",
  family: "advice",
  severity: "off",
  fixes: "none",
  summary: "An event that anyone can have emitted, by a resource that anyone can create.",
  explanation: `An event names its contract, and not the resource that emitted it. If anyone can create that resource, anyone can
emit the event from one of their own, with the values they like, and mislead whatever listens. Put \`self.owner?.address\` or
\`self.uuid\` in the event so that listeners can check, or restrict who can create the resource.

The rule leaves alone a function that takes or returns a resource, asks for a credential, or works with the resource's
owner, its \`uuid\`, or the resources and capabilities that it holds.`,
  bad: `access(all) contract Weather {
    access(all) event Measured(degrees: Int)

    access(all) resource Station {
        access(all) fun measure(degrees: Int) {
            emit Measured(degrees: degrees)
        }
    }

    access(all) fun createStation(): @Station {
        return <-create Station()
    }
}
`,
  good: `access(all) contract Weather {
    access(all) event Measured(degrees: Int, station: Address?)

    access(all) resource Station {
        access(all) fun measure(degrees: Int) {
            emit Measured(degrees: degrees, station: self.owner?.address)
        }
    }

    access(all) fun createStation(): @Station {
        return <-create Station()
    }
}
`,
  check({ module, report }): void {
    for (const resource of new Set([...(module.contract?.members.values() ?? [])].flatMap(freelyMadeBy))) {
      for (const member of resource.members.values()) {
        const routine = ["all", "entitled"].includes(visibilityOf(member.node)) ? routineOfMember(member) : undefined;
        const emits = routine?.calls.filter(({ callee }) => callee?.kind === "member" && callee.node.kind === "event");
        if (
          !routine ||
          !emits?.length ||
          isResource(resultTypeOf(member)) ||
          asksForSomething(routine) ||
          isVouchedFor(routine)
        )
          continue;
        for (const { node } of emits)
          report({
            at: node.callee,
            message: `Anyone can create the resource \`${resource.name}\` and emit \`${module.textOf(node.callee)}\` from it: add the owner's address or the \`uuid\` to the event.`,
          });
      }
    }
  },
} satisfies CadenceRule;

/** Whether a function relies on something that its caller cannot make up, itself or possibly through another. */
function isVouchedFor({ module, node }: Routine): boolean {
  return someNode(node, (it) => {
    const member = it.kind === "member" && isSelf(it.object) ? module.memberAt(it) : undefined;
    if (!member) return false;
    if (member.known || member.node.kind === "function") return true;
    const type = resultTypeOf(member);
    const isId = isPrimitive(type, "UInt64") && member.node.kind === "field" && member.node.keyword?.text === "let";
    return isId || isResource(type) || someType(type, ({ kind }) => kind === "capability" || kind === "unknown");
  });
}
