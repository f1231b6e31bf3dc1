/** Which functions can be `view`, and what has to change with them. */
import { requirementsOf } from "../../semantics/conformances.js";
import { routineOfMember, typeOfMember } from "../../semantics/members.js";
import type { Call, Member, Routine, Variable, Write } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { isResource } from "../../semantics/types.js";
import { receiverOf } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Hierarchy } from "../hierarchy.js";

/** An impure call with a pure spelling: a mutator of a local container, or a `log`, which can only go. */
export interface Repair {
  readonly module: Module;
  readonly call: Tree.CallExpression;
  readonly known: string;
  readonly variable: Variable | undefined;
}

export interface Obstacle {
  readonly module: Module;
  readonly at: Tree.Span;
  /** Completes "It …". */
  readonly why: string;
}

export interface ViewPlan {
  /** Not yet `view`. */
  readonly routines: readonly Routine[];
  readonly repairs: readonly Repair[];
  readonly obstacle: Obstacle | undefined;
  /** It stands for many bodies, and grows until all rules have run. */
  readonly isShared?: boolean;
}

const repairable = new Set([
  "ArrayMembers.append",
  "ArrayMembers.appendAll",
  "DictionaryMembers.insert",
  "DictionaryMembers.remove",
]);

export function isView({ node }: Routine): boolean {
  return node.kind !== "transaction" && node.view !== undefined;
}

/** A search through more bodies than this is remembered for all of them, so that a long chain of calls is followed once. */
const LONG_SEARCH = 200;

export class Purity {
  private readonly plans = new Map<Routine, ViewPlan>();
  /** What long searches found for the bodies on their way. */
  private readonly shortcuts = new Map<Routine, ViewPlan>();
  /** The one plan of all long searches that found nothing but functions to mark. It grows. */
  private readonly common = { routines: [] as Routine[], repairs: [], obstacle: undefined, isShared: true };

  constructor(private readonly hierarchy: Hierarchy) {}

  /** What it takes for a body to be `view`. */
  planFor(root: Routine): ViewPlan {
    let plan = this.plans.get(root);
    if (!plan) this.plans.set(root, (plan = this.search(root)));
    return plan;
  }

  /** What it takes for a call to be pure. None if it is so already. */
  planForCall(module: Module, call: Call): ViewPlan | undefined {
    if (isTrusted(call)) return undefined;
    const callees = this.calleesOf(module, call);
    if ("why" in callees) return { routines: [], repairs: [], obstacle: callees };
    const plan = callees[0] && this.planFor(callees[0]);
    // What a function that is already `view` needs is reported at that function.
    return call.signature?.isView && !plan?.obstacle ? undefined : plan;
  }

  /** The functions that a value of function type is known to be. */
  routineOfValue(module: Module, node: Tree.Expression): Routine | undefined {
    const member = module.memberAt(node);
    if (member?.node.kind === "function") return routineOfMember(member);
    const type = module.typeOf(node);
    const referent = module.referentOf(node);
    const isReassignable =
      referent?.kind === "variable" && referent.node.kind === "variable" && referent.node.keyword.text === "var";
    return type.kind === "function" && type.node && !isReassignable ? module.facts.routines.get(type.node) : undefined;
  }

  private search(root: Routine): ViewPlan {
    /** Each body with the one that led to it. */
    const found = new Map<Routine, Routine | undefined>([[root, undefined]]);
    const repairs: Repair[] = [];
    const routines: Routine[] = [];
    let isLong = false;
    let reachesCommon = false;
    for (const routine of found.keys()) {
      const shortcut = this.shortcuts.get(routine);
      isLong ||= shortcut !== undefined || found.size > LONG_SEARCH;
      reachesCommon ||= shortcut === this.common;
      const add = (next: Routine): unknown => found.has(next) || found.set(next, routine);
      const fail = (obstacle: Obstacle): ViewPlan => {
        const plan = { routines: [], repairs: [], obstacle };
        for (let caller: Routine | undefined = routine; isLong && caller; caller = found.get(caller))
          this.shortcuts.set(caller, plan);
        return plan;
      };
      if (shortcut?.obstacle) return fail(shortcut.obstacle);
      if (shortcut) continue;
      if (!isView(routine)) routines.push(routine);
      const obstacle = this.scanBody(routine, repairs, add);
      if (obstacle) return fail(obstacle);
    }
    if (!isLong || repairs.length > 0)
      return {
        routines: reachesCommon ? [...routines, ...this.common.routines] : routines,
        repairs,
        obstacle: undefined,
      };
    const isSettled = !reachesCommon && routines.length === 0;
    const plan = isSettled ? { routines, repairs, obstacle: undefined } : this.common;
    for (const routine of routines) this.common.routines.push(routine);
    for (const routine of isSettled ? found.keys() : routines) this.shortcuts.set(routine, plan);
    return plan;
  }

  /** The first thing in a body that cannot be pure. Up to there, collects its repairs and the bodies that it relies on. */
  private scanBody(routine: Routine, repairs: Repair[], add: (next: Routine) => unknown): Obstacle | undefined {
    const { module, member } = routine;
    const [destroy] = routine.destroys;
    if (destroy) return { module, at: destroy, why: "destroys a resource" };
    const write = routine.writes.find((it) => !isPureWrite(routine, it));
    if (write) return { module, at: write.node, why: `assigns to \`${module.textOf(write.target)}\`` };
    for (const other of member ? this.implementersOf(member) : []) add(other);
    for (const call of routine.calls) {
      // Conditions are a matter of their own: they must be pure in any function.
      if (isTrusted(call) || call.isInCondition) continue;
      const repair = repairFor(routine, call);
      const callees = repair ? [] : this.calleesOf(module, call);
      if ("why" in callees) return callees;
      if (repair) repairs.push(repair);
      for (const callee of callees) add(callee);
    }
    return undefined;
  }

  private implementersOf(member: Member): Routine[] {
    if (!member.owner?.isInterface && member !== member.owner?.initializer) return [];
    // An interface must agree with those that it inherits from, and an initializer with its requirement.
    const relatives = [
      ...this.hierarchy.implementationsOf(member),
      ...requirementsOf(member).filter(({ known }) => !known),
    ];
    const routines = relatives.map(routineOfMember);
    return routines.filter((it) => it !== undefined).filter((it) => !isView(it) || it.module.isLegacy);
  }

  private calleesOf(module: Module, { node, callee }: Call): Routine[] | Obstacle {
    const member = callee?.kind === "composite" ? callee.initializer : callee?.kind === "member" ? callee : undefined;
    const routine =
      member?.node.kind === "function" ? routineOfMember(member) : this.routineOfValue(module, node.callee);
    if (routine) return [routine];
    const name = node.callee.kind === "member" ? node.callee.name.text : module.textOf(node.callee);
    const isValue = !member || typeOfMember(member).kind !== "function" || member.node.kind === "field";
    return {
      module,
      at: node,
      why: isValue ? `calls the function value \`${name}\`` : `calls \`${name}\`, which is not \`view\``,
    };
  }
}

/** Before 1.0 the word `view` was allowed and never checked. */
function isTrusted({ signature, callee }: Call): boolean {
  return (
    !signature ||
    (signature.isView && !(callee?.kind === "member" && callee.node.kind === "function" && callee.module.isLegacy))
  );
}

/** A `view` function may assign to its own variables and into their plain values; an initializer to `self` too. */
function isPureWrite(routine: Routine, { target }: Write): boolean {
  const { module } = routine;
  let isPlain = true;
  let link = target;
  for (;;) {
    const type = module.typeOf(link);
    isPlain &&= type.kind !== "reference" && !isResource(type);
    if (link.kind !== "member" && link.kind !== "index") break;
    link = link.object;
  }
  const variable = module.referentOf(link);
  if (variable?.kind !== "variable") return false;
  if (variable.role === "self")
    return routine.member !== undefined && routine.member === routine.container?.initializer;
  return isPlain && variable.routine === routine;
}

function repairFor(routine: Routine, { node, callee }: Call): Repair | undefined {
  const { module } = routine;
  const known = callee?.kind === "member" ? callee.known : undefined;
  if (!known || node.parent?.kind !== "expressionStatement") return undefined;
  if (known === "log") return { module, call: node, known, variable: undefined };
  const receiver = receiverOf(node);
  const variable = receiver?.kind === "identifier" ? module.referentOf(receiver) : undefined;
  if (
    !repairable.has(known) ||
    variable?.kind !== "variable" ||
    variable.routine !== routine ||
    variable.node.kind !== "variable"
  )
    return undefined;
  const isPlain = (variable.type.kind === "array" || variable.type.kind === "dictionary") && !isResource(variable.type);
  return isPlain && variable.node.parent?.kind !== "if" ? { module, call: node, known, variable } : undefined;
}
