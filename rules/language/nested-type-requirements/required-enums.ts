/** Each implementer has an enum of its own, and no 1.x type stands for all of them. */
import { droppingComments, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { qualifiedNameOf } from "../../../src/semantics/members.js";
import type { Composite, Member } from "../../../src/semantics/model.js";
import { declarationAround } from "../../../src/syntax/queries.js";
import { removeLines } from "../../support/edits/layout.js";

export function enumRemovalFix({ module, analysis }: RuleContext, required: Composite): Fix | undefined {
  const users = new Set(
    [...analysis.dependentsOf(module)].flatMap((it) =>
      it.typeNames
        .filter(({ declaration }) => declaration === required)
        .map(({ node }) => it.declarationAt(declarationAround(node))),
    ),
  );
  const requirements = [...users].filter((it) => it?.kind === "member");
  const isRemovable = (member: Member): boolean =>
    member.module === module &&
    member.owner?.isInterface === true &&
    isBare(member) &&
    analysis.usesOf(member).length === 0;
  if (requirements.length < users.size || !requirements.every(isRemovable)) return undefined;
  const names = requirements.map((it) => `\`${qualifiedNameOf(it)}\``).join(", ");
  const loss = names && ` They also keep ${names}, which can no longer be used through the interface.`;
  return {
    title: "Remove the enum",
    edits: [required, ...requirements].map(({ node }) => droppingComments(removeLines(module, node))),
    unsafe: `Implementers keep their own enum, and nothing holds them to the same cases.${loss}`,
  };
}

/** A requirement without conditions or a default. */
function isBare({ node }: Member): boolean {
  return node.kind === "field" || (node.kind === "function" && !node.body);
}
