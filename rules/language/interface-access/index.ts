import type { CadenceRule } from "../../../src/engine/rule.js";
import { replace } from "../../../src/engine/fix.js";
import { accessChangeOf } from "../../support/access/access-alignment.js";
import { finalAccessOf } from "../../support/edits/added-functions.js";
import { Speller } from "../../support/edits/spelling.js";
import { openTwinOf, reportOpenTwinCalls } from "./open-twins.js";
import { standardOf } from "../../support/standards/standard-conformance.js";
import { reportStandInCalls, standInNeeds } from "./owner-twins.js";

const interfaceAccess: CadenceRule = {
  name: "interface-access",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "A member whose access differs from that of its interface.",
  explanation: `A member could be more open than its interface asked; since 1.0 the two must be equal (FLIP 262).

The member takes the interface's access. That is unsafe if it was public, since callers outside the project lose it.
Where the project itself uses the wider access, or the member is harmless, the interface is widened instead, as long as
that gives strangers nothing new. Where transactions call a hidden function that has to be narrowed, it gets a guarded
twin, \`<name>AsOwner\`, which they call instead. One that anyone could call gets an open twin, \`<name>AsAnyone\`.`,
  bad: `access(all) contract Zoo {
    access(all) resource interface Animal {
        access(contract) fun feed()
    }

    access(all) resource Otter: Animal {
        access(account) fun feed() {}
    }
}`,
  good: `access(all) contract Zoo {
    access(all) resource interface Animal {
        access(contract) fun feed()
    }

    access(all) resource Otter: Animal {
        access(contract) fun feed() {}
    }
}`,
  check(context): void {
    const { module, analysis, report } = context;
    reportStandInCalls(context);
    reportOpenTwinCalls(context);
    for (const member of module.members) {
      const { node } = member;
      if (!node.access || analysis.guards.plannedFor(member)) continue;
      const change = accessChangeOf(analysis, member);
      const lacksGuard = node.access.level !== "entitled" && analysis.guards.guardOf(member) !== undefined;
      if (!change && (!lacksGuard || analysis.hierarchy.familyOf(member).some(standardOf))) continue;
      const speller = new Speller(module, analysis);
      const access = change
        ? { text: `access(${change.visibility})`, needs: [] }
        : finalAccessOf(analysis, speller, member);
      const { text } = access;
      const needs = change?.others.map((it) => ({
        key: it.node,
        module: it.module,
        description: "the same change of access in its interface and implementers",
      }));
      const twin = openTwinOf(context, member);
      const fix = {
        title: `Use \`${text}\``,
        edits: [replace(module, node.access, text), ...twin.edits, ...speller.imports],
        unsafe: change?.doubt,
        provides: node,
        needs: [...(needs ?? []), ...access.needs, ...twin.needs, ...standInNeeds(context, member)],
      };
      report({
        at: node.name,
        message: `A member and its interface must have the same access since 1.0: write \`${text}\`.`,
        fix,
      });
    }
  },
};

export default interfaceAccess;
