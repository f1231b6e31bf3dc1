/** Cadence's parser gives up on an expression that is nested too deeply. */
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";

const LIMIT = 16;

/** Returns a check that must be given every node, parents first. */
export function nestingCheck({ module, problem }: Check): (node: Tree.Node) => void {
  const depths = new Uint8Array(module.tree.expressionCount);
  const hasClosures = [...module.facts.routines.keys()].some(({ kind }) => kind === "closure");
  const depthAround = (node: Tree.Node): number => {
    let routine = hasClosures ? module.routineOf(node) : undefined;
    while (routine && routine.node.kind !== "closure") routine = routine.parent;
    return routine?.node.kind === "closure" ? (depths[routine.node.id] ?? 0) : 0;
  };
  return (node) => {
    if (!("id" in node)) return;
    const { parent } = node;
    const isInner = parent !== undefined && "id" in parent;
    const outer = isInner ? (depths[parent.id] ?? 0) : depthAround(node);
    const step = Number(isInner ? isNested(node, parent) : parent?.kind !== "emit");
    depths[node.id] = Math.min(outer + step, LIMIT + 1);
    if (outer === LIMIT && step > 0)
      problem(node, `Cadence reads expressions only ${LIMIT} levels deep: put a part of this into a variable.`);
  };
}

/** What an expression starts with is on its own level: `a.b(c).d + e` nests only `c` and `e`. */
function isNested(node: Tree.Expression, parent: Tree.Expression): boolean {
  const isConstruction = parent.kind === "create" || (parent.kind === "attach" && parent.call === node);
  return node.start > parent.start && !isConstruction;
}
