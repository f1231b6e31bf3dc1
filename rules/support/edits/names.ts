/** New names that capture nothing. */
import type { Composite } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { declarationAround } from "../../../src/syntax/queries.js";
import type { Node } from "../../../src/syntax/tree.js";
import { isHardKeyword } from "../../../src/syntax/keywords.js";
import { walk } from "../../../src/syntax/walk.js";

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
  /** By base, the last number that was put after it. */
  readonly numbers: Map<string, number>;
  readonly given: Map<Node, Map<string, string>>;
}

const scopes = new WeakMap<Node, Scope>();

/** A name for a new variable near `site`. The same site gets the same name again, and other sites get others. */
export function freshLocal(module: Module, site: Node, base: string): string {
  const outermost = declarationAround(site);
  let scope = scopes.get(outermost);
  if (!scope) {
    const taken = new Set(module.globalMembers.keys());
    walk(outermost, (node) => {
      if (node.kind === "identifier") taken.add(node.text);
      else if (node.kind === "variable" || node.kind === "parameter" || node.kind === "for" || node.kind === "function")
        taken.add(node.name.text);
    });
    scopes.set(outermost, (scope = { taken, numbers: new Map(), given: new Map() }));
  }
  const { taken, numbers, given } = scope;
  const own = given.get(site) ?? new Map<string, string>();
  const earlier = own.get(base);
  if (earlier !== undefined) return earlier;
  let name = base;
  while (taken.has(name) || isHardKeyword(name)) {
    const number = (numbers.get(base) ?? 1) + 1;
    numbers.set(base, number);
    name = `${base}${number}`;
  }
  taken.add(name);
  given.set(site, own.set(base, name));
  return name;
}

export function declaresName(composite: Composite, name: string): boolean {
  return composite.members.has(name) || composite.nested.has(name);
}
