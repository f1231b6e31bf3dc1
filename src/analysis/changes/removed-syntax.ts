/** What the 1.x parser refuses. An `AuthAccount` is not among it: that parses, and only fails to check. */
import type { Module } from "../../semantics/module.js";
import { isHardKeyword } from "../../syntax/keywords.js";
import type { Name, Node } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";

export function removedSyntaxIn({ tree }: Module): boolean {
  let isFound = tree.slips.some(({ hidCondition, replacement }) => hidCondition || replacement === ")");
  for (const declaration of tree.declarations) walk(declaration, (node) => !(isFound ||= isRemoved(node)));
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
    case "function":
      return node.role === "destroy" || (node.role === "fun" && isKeyword(node.name));
    case "parameter":
      return isKeyword(node.name) || isKeyword(node.label);
    case "variable":
    case "composite":
    case "event":
      return isKeyword(node.name);
    default:
      return false;
  }
}

function isKeyword(name: Name | undefined): boolean {
  return name !== undefined && isHardKeyword(name.text);
}
