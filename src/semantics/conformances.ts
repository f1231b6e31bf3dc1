/** Which interfaces a type conforms to, and which of their members it implements. */
import type { Ancestry, Composite, Member, Type } from "./model.js";
import { resolveInterface } from "./type-names.js";
import * as types from "./types.js";

const noAncestry: Ancestry = { implied: [], interfaces: [], isIncomplete: false };

export function ancestryOf(composite: Composite): Ancestry {
  if (composite.ancestry) return composite.ancestry;
  // Ends the search in a cycle of interfaces.
  composite.ancestry = noAncestry;
  const { node, module } = composite;
  if (node.kind !== "composite" || node.compositeKind === "enum") return noAncestry;
  const listed = node.conformances.map((name) => resolveInterface(module, name));
  const written = listed.filter((it) => it !== undefined);
  const implied = impliedConformances(composite).filter((wanted) => !written.some((it) => conformsTo(it, wanted)));
  const direct = [...written, ...implied];
  const isIncomplete =
    written.length < listed.length ||
    direct.some((it) => ancestryOf(it).isIncomplete) ||
    (module.tree.hasOldSyntax && composite.container !== undefined && ancestryOf(composite.container).isIncomplete);
  const interfaces = [...new Set(direct.flatMap((it) => [it, ...ancestryOf(it).interfaces]))];
  return (composite.ancestry = { implied, interfaces, isIncomplete });
}

const standardRequirements = new Set(["NonFungibleToken.NFT", "NonFungibleToken.Collection", "FungibleToken.Vault"]);

/** A type had to meet the requirement of the same name in its contract's interfaces. */
function impliedConformances({ container, name, module, compositeKind, isInterface }: Composite): Composite[] {
  if (!container || isInterface) return [];
  const mayBeOld = module.tree.hasOldSyntax || !module.tree.hasNewSyntax;
  return ancestryOf(container).interfaces.flatMap((outer) => {
    const wanted = outer.nested.get(name);
    if (wanted?.kind !== "composite" || !wanted.isInterface || wanted.compositeKind !== compositeKind) return [];
    const wasRequirement = wanted.known ? standardRequirements.has(wanted.known) : !wanted.module.tree.hasOldSyntax;
    return wanted.isRequirement || (mayBeOld && wasRequirement && (wanted.known || module.tree.hasOldSyntax))
      ? [wanted]
      : [];
  });
}

export function conformsTo(composite: Composite, wanted: Composite): boolean {
  return composite === wanted || ancestryOf(composite).interfaces.includes(wanted);
}

/** Whether a declaration is, or conforms to, one of ours: `FungibleToken.Vault`. */
export function conformsToKnown(composite: Composite, known: string): boolean {
  return composite.known === known || ancestryOf(composite).interfaces.some((it) => it.known === known);
}

/** The same for a value, or a reference to one. */
export function isKnownKind(type: Type, known: string): boolean {
  return types.compositesOf(types.underlying(type)).some((it) => conformsToKnown(it, known));
}

/** The members of its interfaces that a member implements. */
export function requirementsOf({ owner, name, node }: Member): Member[] {
  if (!owner || node.kind === "event") return [];
  const found: Member[] = [];
  for (const inherited of ancestryOf(owner).interfaces) {
    const requirement: Member | undefined =
      node === owner.initializer?.node ? inherited.initializer : inherited.members.get(name);
    if (requirement?.node.kind === node.kind) found.push(requirement);
  }
  return found;
}
