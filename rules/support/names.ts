/** New names that capture nothing. */
import type { Composite } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import type { Node } from "../../src/syntax/tree.js";
import { isHardKeyword } from "../../src/syntax/keywords.js";
import { walk } from "../../src/syntax/walk.js";

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

export function firstFree(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let n = 2; isTaken(name) || isHardKeyword(name); n++) name = `${base}${n}`;
  return name;
}

interface Scope {
  readonly taken: Set<string>;
  readonly given: Map<Node, Map<string, string>>;
}

const scopes = new WeakMap<Node, Scope>();

/** A name for a new variable near `site`. The same site gets the same name again, and other sites get others. */
export function freshLocal(module: Module, site: Node, base: string): string {
  let outermost = site;
  while (outermost.parent && outermost.parent.kind !== "composite") outermost = outermost.parent;
  let scope = scopes.get(outermost);
  if (!scope) {
    const taken = new Set(module.globalMembers.keys());
    walk(outermost, (node) => {
      if (node.kind === "identifier") taken.add(node.text);
      else if (node.kind === "variable" || node.kind === "parameter" || node.kind === "for" || node.kind === "function")
        taken.add(node.name.text);
    });
    scopes.set(outermost, (scope = { taken, given: new Map() }));
  }
  const { taken, given } = scope;
  const own = given.get(site) ?? new Map<string, string>();
  const name = own.get(base) ?? firstFree(base, (it) => taken.has(it));
  taken.add(name);
  given.set(site, own.set(base, name));
  return name;
}

export function declaresName(composite: Composite, name: string): boolean {
  return composite.members.has(name) || composite.nested.has(name);
}
