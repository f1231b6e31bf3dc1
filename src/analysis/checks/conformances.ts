/** The list of a type's interfaces, and what an interface may say of the members that it inherits. */
import {
  ancestryOf,
  conformsTo,
  constructorOf,
  hasImplementation,
  qualifiedNameOf,
  requirementsOf,
  writtenGuardOf,
  type Guard,
} from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import { isSameType } from "../../semantics/subtyping.js";
import { compositesOf } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type { Span } from "../../syntax/tree.js";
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
    } else if (conformsTo(listed, composite) || seen.has(listed)) {
      problem(
        name,
        !seen.has(listed) ? "An interface cannot inherit from itself." : `\`${listed.name}\` is listed twice.`,
      );
    }
    if (listed) seen.add(listed);
  }
  for (const member of composite.members.values()) checkInherited(check, member);
  if (!composite.isInterface) checkInitializer(check, composite, node.name);
}

function checkInitializer({ problem }: Check, composite: Composite, at: Span): void {
  const own = constructorOf(composite);
  for (const inherited of ancestryOf(composite).interfaces) {
    if (!inherited.initializer || inherited.module.tree.hasOldSyntax) continue;
    const wanted = constructorOf(inherited);
    const agrees =
      own.parameters.length === wanted.parameters.length &&
      own.parameters.every(({ type }, i) => isSameType(type, wanted.parameters[i]?.type ?? type)) &&
      (!composite.initializer || own.isView === wanted.isView);
    if (!agrees)
      return problem(
        composite.initializer?.node.name ?? at,
        `The \`init\` does not match that of \`${inherited.qualifiedName}\`.`,
      );
  }
}

function differInGuard(member: Member, requirement: Member): boolean {
  const [own, wanted] = [writtenGuardOf(member), writtenGuardOf(requirement)];
  if (!own || !wanted) {
    const levels = [member, requirement].map(({ node }) => node.access?.level);
    return (
      !requirement.module.tree.hasOldSyntax &&
      (own ?? wanted) !== undefined &&
      levels.every((it) => it !== undefined && it !== "mapping") &&
      levels[0] !== levels[1]
    );
  }
  const isResolved = ({ node }: Member, { entitlements }: Guard): boolean =>
    node.access?.names.length === entitlements.length;
  if (!isResolved(member, own) || !isResolved(requirement, wanted)) return false;
  const [first, second] = [new Set(own.entitlements), new Set(wanted.entitlements)];
  return (
    first.size !== second.size ||
    own.entitlements.some((it) => !second.has(it)) ||
    (first.size > 1 && own.anyOf !== wanted.anyOf)
  );
}

function checkInherited({ problem }: Check, member: Member): void {
  const { node, owner } = member;
  for (const requirement of requirementsOf(member)) {
    const wanted = requirement.node;
    if (node.access && differInGuard(member, requirement))
      return problem(node.access, `The access must be that of \`${qualifiedNameOf(requirement)}\`.`);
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
