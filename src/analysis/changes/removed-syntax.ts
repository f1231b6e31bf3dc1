/** What keeps a contract from before 1.0 from being updated to today's Cadence. */
import type { Module } from "../../semantics/module.js";
import { isHardKeyword } from "../../syntax/keywords.js";
import { isWithin } from "../../syntax/spans.js";
import type { Name, Node, TypeNode } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";

/** A type that parses, and that a migration must change: `PublicAccount`, `MetadataViews.Resolver`, a reference that needs entitlements. */
export function cannotStay(module: Module, type: TypeNode, migrated?: TypeNode): boolean {
  if (!module.isLegacy) return false;
  const isOldName = module.typeNames.some((it) => isWithin(it.node, type) && (it.formerName ?? it.lacksBraces));
  const isOldAccount = module.slots.some(({ node }) => node.kind === "nominalType" && isWithin(node, type));
  let isEntitled = false;
  if (migrated) walk(migrated, (node) => !(isEntitled ||= node.kind === "referenceType" && !!node.authorization));
  return isOldName || isOldAccount || isEntitled;
}

/** Whether the 1.x parser refuses it. An `AuthAccount` parses, and only fails to check. */
export function removedSyntaxIn({ tree }: Module): boolean {
  let isFound = tree.toleratedSyntax.some(({ hidCondition, replacement }) => hidCondition || replacement === ")");
  for (const declaration of tree.declarations)
    walk(declaration, (node) => !(isFound ||= isRemoved(node) || namesOf(node).some(isKeyword)));
  return isFound;
}

function isRemoved(node: Node): boolean {
  if ("access" in node && ["pub", "pub(set)", "priv"].includes(node.access?.level ?? "")) return true;
  switch (node.kind) {
    case "intersectionType":
      return node.base !== undefined;
    case "referenceType":
      return node.authorization?.names.length === 0;
    case "functionType":
      return node.isOldSyntax;
    default:
      return node.kind === "function" && node.role === "destroy";
  }
}

/** Fields and enum cases may be named by a keyword. */
function namesOf(node: Node): (Name | undefined)[] {
  if (node.kind === "parameter") return [node.name, node.label];
  if (node.kind === "function") return node.role === "fun" ? [node.name] : [];
  return node.kind === "variable" || node.kind === "composite" || node.kind === "event" ? [node.name] : [];
}

function isKeyword(name: Name | undefined): boolean {
  return name !== undefined && isHardKeyword(name.text);
}
