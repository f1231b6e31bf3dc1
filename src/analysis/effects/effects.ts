/** Whether code changes anything that outlives it. Unlike `view`, this lets a function work on its own variables. */
import { routineOfMember, typeOfMember } from "../../semantics/members.js";
import type { Call, Member, Routine, Variable } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource, someType, unwrapped } from "../../semantics/types.js";
import { coreOf, isSelf, receiverOf } from "../../syntax/queries.js";
import type { Expression } from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy.js";
import { callsWithin, nodesWithin } from "../local/within.js";

/** Functions of the built-ins and standards that only read or make empty things, although they are not `view`. */
const reading =
  /^(log|(Array|Optional)Members\.map|\w+Members\.forEach\w+|Account\.\w+\.forEach\w*|\w*Controller\.target|revertibleRandom|FormerGlobals\.unsafeRandom|(FungibleToken)?MetadataViews\..*|Crypto\..*|.*\.(resolve\w*View|get[A-Z]\w*|borrow[A-Z]\w*|createEmpty\w+|forEachID))$/;

/** How far a change reaches: no further than the receiver, or anywhere. */
export type Effect = "none" | "self" | "world";

interface Dependency {
  readonly routine: Routine;
  /** What a change of the callee's own receiver means for the caller. */
  readonly receiver: Effect;
}

interface Summary {
  effect: Effect;
  readonly dependencies: Dependency[];
}

function worse(left: Effect, right: Effect): Effect {
  return left === "world" || right === "none" ? left : right;
}

export function isMutator(member: Member): boolean {
  return (
    (member.owner?.known === "ArrayMembers" || member.owner?.known === "DictionaryMembers") &&
    member.node.access !== undefined
  );
}

export class Effects {
  private readonly solved = new Map<Routine, Effect>();
  private readonly members = new Map<Member, boolean>();

  constructor(private readonly hierarchy: Hierarchy) {}

  ofMember(member: Member): boolean {
    if (member.node.kind !== "function") return false;
    if (member.known) return !isHarmless(member);
    const result =
      this.members.get(member) ??
      this.hierarchy.implementationsOf(member).some((it) => this.reachOf(routineOfMember(it)) !== "none");
    this.members.set(member, result);
    return result;
  }

  /** Whether evaluating it changes anything, local variables included. */
  ofExpression(module: Module, node: Expression): boolean {
    const routine = module.routineOf(node);
    if (routine && nodesWithin(routine.destroys, node).length > 0) return true;
    return callsWithin((routine ?? module.facts).calls, node).some((call) => this.ofCall(module, call));
  }

  ofCall(module: Module, call: Call): boolean {
    const summary: Summary = { effect: "none", dependencies: [] };
    this.addCall(summary, module, call, () => "world");
    return (
      summary.effect !== "none" ||
      summary.dependencies.some((it) => this.through(it, this.reachOf(it.routine)) !== "none")
    );
  }

  reachOf(root: Routine | undefined): Effect {
    if (!root) return "none";
    const known = this.solved.get(root);
    if (known) return known;
    const open = new Map([[root, this.summarize(root)]]);
    for (const { effect, dependencies } of open.values()) {
      if (effect === "world") continue;
      for (const { routine } of dependencies)
        if (!this.solved.has(routine) && !open.has(routine)) open.set(routine, this.summarize(routine));
    }
    const summaries = [...open.values()].reverse();
    for (let changed = true; changed;) {
      changed = false;
      for (const summary of summaries) {
        const before = summary.effect;
        for (const it of summary.dependencies) {
          summary.effect = worse(
            summary.effect,
            this.through(it, this.solved.get(it.routine) ?? open.get(it.routine)?.effect ?? "none"),
          );
        }
        changed ||= summary.effect !== before;
      }
    }
    for (const [routine, { effect }] of open) this.solved.set(routine, effect);
    return this.solved.get(root) ?? "world";
  }

  private through({ receiver }: Dependency, effect: Effect): Effect {
    return effect === "self" ? receiver : effect;
  }

  private summarize(routine: Routine): Summary {
    const summary: Summary = { effect: "none", dependencies: [] };
    const { module } = routine;
    const place = (node: Expression): Effect => effectOfChanging(module, node);
    const bodies = [routine];
    for (const body of bodies) {
      for (const child of body.children) bodies.push(child);
      if (body.destroys.length > 0) summary.effect = "world";
      for (const { target } of body.writes)
        summary.effect = worse(
          summary.effect,
          target.kind === "identifier"
            ? effectOfVariable(module, target)
            : place(target.kind === "member" || target.kind === "index" ? target.object : target),
        );
      for (const call of body.calls) this.addCall(summary, module, call, place);
    }
    return summary;
  }

  private addCall(summary: Summary, module: Module, call: Call, place: (node: Expression) => Effect): void {
    const { node, callee, signature } = call;
    const receiver = receiverOf(node);
    const ofReceiver = (): Effect => (receiver ? place(receiver) : "world");
    const add = (effect: Effect): void => void (summary.effect = worse(summary.effect, effect));
    const depend = (member: Member | undefined, effect: Effect): void => {
      const routine = member && routineOfMember(member);
      if (routine) summary.dependencies.push({ routine, receiver: effect });
    };
    if (callee?.kind === "composite") {
      if (callee.compositeKind === "resource") add("world");
      else depend(callee.initializer, "none");
    } else if (callee?.kind !== "member" || callee.node.kind === "field") {
      if (!isHarmlessValueCall(module, call)) add("world");
    } else if (callee.node.kind === "event") {
      add("world");
    } else if (isMutator(callee)) {
      add(ofReceiver());
    } else if (callee.known) {
      if (!isHarmless(callee)) add("world");
    } else {
      const implementations = this.hierarchy.implementationsOf(callee);
      if (implementations.length === 0 && !signature?.isView) add("world");
      for (const it of implementations) depend(it, ofReceiver());
    }
  }
}

/** A call of a function value, such as `callback()`. A closure that is written here is part of this body already. */
function isHarmlessValueCall(module: Module, { callee, signature }: Call): boolean {
  const isLocal = signature?.node !== undefined && module.facts.routines.get(signature.node)?.parent !== undefined;
  return isLocal || signature?.isView === true || (callee?.kind === "member" && callee.known !== undefined);
}

function isHarmless(member: Member): boolean {
  const type = typeOfMember(member);
  return (type.kind === "function" && type.isView) || reading.test(member.known ?? "");
}

function variableOf(module: Module, node: Expression): Variable | undefined {
  const referent = module.referentOf(node);
  return referent?.kind === "variable" ? referent : undefined;
}

function effectOfVariable(module: Module, node: Expression): Effect {
  return variableOf(module, node)?.routine ? "none" : "world";
}

/** What changing the value of an expression in place amounts to. */
function effectOfChanging(module: Module, node: Expression): Effect {
  let link = coreOf(node);
  for (;;) {
    const type = unwrapped(module.typeOf(link));
    if (type.kind === "reference" || type.kind === "unknown") return "world";
    if (link.kind !== "member" && link.kind !== "index") break;
    link = coreOf(link.object);
  }
  if (isSelf(link)) return module.containerOf(link)?.compositeKind === "contract" ? "world" : "self";
  // `(a ?? b).add()` and `(a as [Int]).append(1)` may change `a` itself. Only a literal or a call's result belongs to
  // no variable.
  if (link.kind !== "identifier")
    return ["call", "array", "dictionary", "string"].includes(link.kind) ? "none" : "world";
  return someType(module.typeOf(link), isResource) ? "world" : effectOfVariable(module, link);
}
