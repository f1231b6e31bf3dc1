/** Which code a call runs. */
import { builtins } from "../../semantics/known.js";
import { routineOfMember } from "../../semantics/members.js";
import type { Call, Routine } from "../../semantics/model.js";
import type { Hierarchy } from "../hierarchy.js";

/** The project's bodies that the call may start. */
export function routinesRunBy(hierarchy: Hierarchy, { callee }: Call): Routine[] {
  const member = callee?.kind === "composite" ? callee.initializer : callee;
  if (member?.kind !== "member" || member.node.kind !== "function") return [];
  return hierarchy.implementationsOf(member).flatMap((it) => routineOfMember(it) ?? []);
}

/** Whether it may run code that we cannot see and that can change things: a function value, or what is behind an interface. */
export function runsUnseenCode({ node, callee, signature }: Call): boolean {
  if (!signature) return true;
  if (signature.isView || callee?.kind === "composite") return false;
  if (callee?.kind !== "member" || callee.node.kind === "field") return true;
  if (callee.node.kind !== "function") return false;
  if (callee.module !== builtins()) return callee.known !== undefined || callee.owner?.isInterface === true;
  // A closure that is written in place counts as part of the code around it.
  return signature.parameters.some(
    ({ type }, i) => type.kind === "function" && node.arguments[i]?.value.kind !== "closure",
  );
}

export function withClosures(routine: Routine): Routine[] {
  return [routine, ...routine.children.flatMap(withClosures)];
}

/** The bodies, their closures and all that they call, each once and only as far as they are asked for. */
export function* routinesReachedFrom(
  hierarchy: Hierarchy,
  roots: readonly Routine[],
  passed: ReadonlySet<Routine>,
): Generator<Routine> {
  const found = new Set(roots);
  for (const routine of found) {
    if (passed.has(routine)) continue;
    yield routine;
    for (const child of routine.children) found.add(child);
    for (const call of routine.calls) for (const next of routinesRunBy(hierarchy, call)) found.add(next);
  }
}
