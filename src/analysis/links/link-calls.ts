/** Whether a call may read, make or remove links, itself or in the functions that it runs. */
import { routineOfMember } from "../../semantics/members.js";
import type { Call, Routine } from "../../semantics/model.js";
import { perAnalysis, type Analysis } from "../analysis.js";
import type { PathUse } from "./links.js";
import { isConstant } from "./paths.js";

/** A callee with more bodies under it than this is taken to do anything. */
const MOST_BODIES = 200;
const changing =
  /^(FormerAccount\.(link|unlink)|Account\.Capabilities\.(un)?publish|\w+Controller\.(delete|setTag|retarget))/;
const observing = /^(CapabilityMembers\.|FormerAccount\.|Account\.Capabilities\.|Account\.Storage\.forEachPublic)/;

type Touch = "none" | "observes" | "changes";

const solved = perAnalysis(() => new Map<Routine, Touch>());

/** What a call does to links, itself or through the project's functions. */
export function touchOf(analysis: Analysis, call: Call): Touch {
  const callees = calleesOf(analysis, call);
  if (typeof callees === "string") return callees;
  return callees.map((routine) => touchOfBody(analysis, routine)).reduce(stronger, "none");
}

/** Whether two uses may be about the same path. */
export function mayAlias({ path: a }: PathUse, { path: b }: PathUse): boolean {
  if (a.domain && b.domain && a.domain !== b.domain) return false;
  return a.key === b.key || !isConstant(a) || !isConstant(b);
}

function stronger(a: Touch, b: Touch): Touch {
  return a === "changes" || b === "none" ? a : b;
}

function calleesOf({ hierarchy }: Analysis, { callee }: Call): Routine[] | Touch {
  if (!callee || callee.kind === "variable") return "changes";
  if (callee.known) return changing.test(callee.known) ? "changes" : observing.test(callee.known) ? "observes" : "none";
  const member = callee.kind === "composite" ? callee.initializer : callee;
  if (member?.node.kind === "field") return "changes";
  return (member ? hierarchy.implementationsOf(member) : []).flatMap((it) => routineOfMember(it) ?? []);
}

function touchOfBody(analysis: Analysis, root: Routine): Touch {
  let touch = solved(analysis).get(root);
  if (touch) return touch;
  touch = "none";
  const bodies = new Set([root]);
  for (const body of bodies) {
    for (const child of body.children) bodies.add(child);
    for (const call of body.calls) {
      const callees = calleesOf(analysis, call);
      if (typeof callees === "string") touch = stronger(touch, callees);
      else for (const callee of callees) bodies.add(callee);
    }
    if (bodies.size > MOST_BODIES) touch = "changes";
    if (touch === "changes") break;
  }
  solved(analysis).set(root, touch);
  return touch;
}
