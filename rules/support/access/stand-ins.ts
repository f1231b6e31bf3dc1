/** A function that must take its interface's narrow access gets a guarded twin, which its owner calls instead. */
import { standInNameOf } from "../../../src/analysis/exposure/narrower-interfaces.js";
import type { GuardedMember } from "../../../src/analysis/exposure/plans.js";
import type { Edit, Part } from "../../../src/engine/fix.js";
import { resultTypeOf } from "../../../src/semantics/members.js";
import type { Member } from "../../../src/semantics/model.js";
import { isResource } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { appendMember } from "../edits/layout.js";
import type { Speller } from "../edits/spelling.js";

export function standInEdits(speller: Speller, { member, entitlement }: GuardedMember): Edit[] {
  return twinEdits(member, speller.entitlement(entitlement), standInNameOf(member));
}

/** A function with the member's signature, which calls it. */
export function twinEdits(member: Member, access: string, twin: string): Edit[] {
  const { node, owner, module } = member;
  if (node.kind !== "function" || !owner) return [];
  const given = node.parameters.items.flatMap(({ label, name, type }, i): Part[] => {
    return [
      i > 0 ? ", " : "",
      ...(label?.text === "_" ? [] : [label ?? name, ": "]),
      isResource(resolveType(module, type)) ? "<-" : "",
      name,
    ];
  });
  const opening = !node.returnType ? "" : isResource(resultTypeOf(member)) ? "return <-" : "return ";
  const signature = { start: node.parameters.start, end: (node.returnType ?? node.parameters).end };
  const header = [`access(${access}) fun ${twin}`, signature, " {"];
  return [appendMember(owner, [header, [`\t${opening}self.`, node.name, "(", ...given, ")"], "}"])];
}
