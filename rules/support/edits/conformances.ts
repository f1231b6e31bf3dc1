import { insert, type Edit } from "../../../src/engine/fix.js";
import type { Composite } from "../../../src/semantics/model.js";

/** Adds an interface at the end of a type's list. */
export function conformanceEdit(composite: Composite, name: string): Edit {
  const { module, node } = composite;
  if (node.kind !== "composite") throw new Error("A transaction has no conformances");
  const last = node.conformances.at(-1);
  // Two fixes that each start the list would both write the colon, so the second is made to wait.
  return last
    ? insert(module, last.end, `, ${name}`)
    : { ...insert(module, node.name.start, `${node.name.text}: ${name}`), end: node.name.end };
}
