import { importedNames } from "../project/imports.js";
import { walk } from "../syntax/walk.js";
import type { Module } from "./module.js";

/** The names that a module uses, but neither declares anywhere nor imports by name. Built-ins are among them. */
export function unboundNamesOf({ tree }: Module): string[] {
  const used = new Set<string>();
  const bound = new Set<string>();
  for (const declaration of tree.declarations) {
    walk(declaration, (node) => {
      if (node.kind === "identifier") used.add(node.text);
      else if (node.kind === "nominalType") used.add(node.names[0]?.text ?? "");
      else if (node.kind === "import") for (const { localName } of importedNames(node)) bound.add(localName);
      else if (
        node.kind === "variable" ||
        node.kind === "parameter" ||
        node.kind === "composite" ||
        node.kind === "for"
      )
        bound.add(node.name.text);
    });
  }
  return [...used].filter((name) => !bound.has(name));
}
