/** The list of a type's interfaces, and what an interface may say of the members that it inherits. */
import { hasImplementation, qualifiedNameOf, requirementsOf } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import { compositesOf } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type { Check } from "./check.js";
import { isCertain, quoted } from "./traits.js";

export function checkConformances(check: Check, composite: Composite): void {
  const { module, problem } = check;
  const { node, compositeKind } = composite;
  if (
    node.kind !== "composite" ||
    compositeKind === "enum" ||
    compositeKind === "attachment" ||
    node.conformances.length === 0
  )
    return;
  const seen = new Set<Composite>();
  for (const name of node.conformances) {
    const type = resolveType(module, name);
    const [listed] = compositesOf(type);
    if (!listed?.isInterface) {
      if (isCertain(type)) problem(name, `${quoted(type)} is not an interface.`);
    } else if (listed.compositeKind !== compositeKind) {
      problem(name, `A ${compositeKind} cannot conform to a ${listed.compositeKind} interface.`);
    } else if (listed === composite || seen.has(listed)) {
      problem(
        name,
        listed === composite ? "An interface cannot inherit from itself." : `\`${listed.name}\` is listed twice.`,
      );
    }
    if (listed) seen.add(listed);
  }
  for (const member of composite.members.values()) checkInherited(check, member);
}

function checkInherited({ problem }: Check, member: Member): void {
  const { node, owner } = member;
  for (const requirement of requirementsOf(member)) {
    const wanted = requirement.node;
    if (node.kind === "field" && wanted.kind === "field") {
      if (wanted.keyword && node.keyword && wanted.keyword.text !== node.keyword.text)
        return problem(
          node.name,
          `\`${qualifiedNameOf(requirement)}\` is declared with \`${wanted.keyword.text}\`, so this must be too.`,
        );
    } else if (node.kind === "function" && owner?.isInterface && hasImplementation(requirement)) {
      if (hasImplementation(member) || (!node.pre && !node.post))
        return problem(
          node.name,
          `\`${qualifiedNameOf(requirement)}\` has a default, to which an interface can only add conditions.`,
        );
    }
  }
}
