/** The nodes that `Facts` has no list of. */
import { nodesWithin } from "../../../src/analysis/local/within.js";
import { perModule } from "../../../src/analysis/memo.js";
import type { Module } from "../../../src/semantics/module.js";
import type { Node, Span } from "../../../src/syntax/tree.js";
import { walk } from "../../../src/syntax/walk.js";
import { append } from "../../../src/util/maps.js";

const none: readonly never[] = [];

const nodesByKind = perModule(({ tree }) => {
  const found = new Map<Node["kind"], Node[]>();
  for (const declaration of tree.declarations) walk(declaration, (node) => append(found, node.kind, node));
  return found;
});

/** Parents first, in source order. One walk serves every rule. */
export function nodesOf<Kind extends Node["kind"]>(
  module: Module,
  kind: Kind,
): readonly Extract<Node, { kind: Kind }>[] {
  return (nodesByKind(module).get(kind) ?? none) as readonly Extract<Node, { kind: Kind }>[];
}

export function nodesIn<Kind extends Node["kind"]>(
  module: Module,
  kind: Kind,
  span: Span,
): readonly Extract<Node, { kind: Kind }>[] {
  return nodesWithin(nodesOf(module, kind), span) as Extract<Node, { kind: Kind }>[];
}

export function isTestFile(module: Module): boolean {
  return module.path.endsWith("_test.cdc") || module.imports.some(({ name }) => name === "Test");
}
