import { replace, type Need } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { MemberUse } from "../../../src/semantics/model.js";

/** A transaction or a script calls a function that is narrowed, and must call its twin. */
export function reportTwinCall(
  { module, report }: RuleContext,
  { node, member }: MemberUse,
  twin: string,
  needs: Need[],
): void {
  report({
    at: node.name,
    message: `\`${member.name}\` takes its interface's access, which is out of reach here: call \`${twin}\`.`,
    fix: { title: `Call \`${twin}\``, edits: [replace(module, node.name, twin)], needs },
  });
}
