import type { Member, Routine } from "../../semantics/model.js";
import type { Span } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy.js";
import { callsWithin, writesWithin } from "../local/within.js";
import { routinesReachedFrom, routinesRunBy, runsUnseenCode, withClosures } from "./callees.js";

/** Whether a stretch of a function, or anything that it calls, may assign one of the fields. */
export function mayAssign(
  hierarchy: Hierarchy,
  start: Routine | undefined,
  span: Span,
  fields: readonly Member[],
): boolean {
  if (!start) return true;
  const names = new Set(fields.map(({ name }) => name));
  const mayWrite = ({ writes, calls }: Pick<Routine, "writes" | "calls">): boolean =>
    writes.some(({ target }) => target.kind === "member" && names.has(target.name.text)) || calls.some(runsUnseenCode);
  const bodies = withClosures(start);
  const calls = bodies.flatMap((it) => callsWithin(it.calls, span));
  if (mayWrite({ writes: bodies.flatMap((it) => writesWithin(it.writes, span)), calls })) return true;
  const called = calls.flatMap((call) => routinesRunBy(hierarchy, call));
  for (const routine of routinesReachedFrom(hierarchy, called, new Set())) if (mayWrite(routine)) return true;
  return false;
}
