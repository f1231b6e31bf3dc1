/** The list of a type's interfaces, and what an interface may say of the members that it inherits. */
import { baseTypeOf } from "../../semantics/authorizations.js";
import { ancestryOf, conformsTo, requirementsOf } from "../../semantics/conformances.js";
import { constructorOf, hasImplementation, qualifiedNameOf } from "../../semantics/members.js";
import type { Composite, Member } from "../../semantics/model.js";
import { isSameType } from "../../semantics/subtyping.js";
import { compositesOf, isResource } from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import type { Span } from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { differInAccess } from "./guards.js";
import { checkSiblings } from "./siblings.js";
import { isCertain, isNoResource, quoted } from "./traits.js";

export function checkConformances(check: Check, composite: Composite): void {
  const { module, problem } = check;
  const { node } = composite;
  if (node.kind !== "composite" || node.compositeKind === "enum" || node.conformances.length === 0) return;
  const compositeKind = kindOf(composite);
  const seen = new Set<Composite>();
  for (const name of node.conformances) {
    const type = resolveType(module, name);
    const [listed] = compositesOf(type);
    if (!listed?.isInterface) {
      if (isCertain(type)) problem(name, `${quoted(type)} is not an interface.`);
    } else if (compositeKind && listed.compositeKind !== compositeKind) {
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
  checkSiblings(check, composite, node.name);
  if (!composite.isInterface) checkInitializer(check, composite, node.name);
}

/** An attachment is of the kind of its base. */
function kindOf(composite: Composite): Composite["compositeKind"] | undefined {
  const base = baseTypeOf(composite);
  if (!base) return composite.compositeKind;
  return isResource(base) ? "resource" : isNoResource(base) ? "struct" : undefined;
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

function checkInherited({ problem }: Check, member: Member): void {
  const { node, owner } = member;
  for (const requirement of requirementsOf(member)) {
    const wanted = requirement.node;
    if (node.access && differInAccess(member, requirement))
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
