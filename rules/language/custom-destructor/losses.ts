/** Says what no longer happens when a destructor is skipped. It only words a message: no fix rests on it. */
import type { Analysis } from "../../../src/analysis/analysis.js";
import type { Destructor } from "../../../src/analysis/effects/destructors.js";
import { isKnownKind } from "../../../src/semantics/conformances.js";
import { qualifiedNameOf, routineOfMember, typeOfMember } from "../../../src/semantics/members.js";
import type { Composite, Member, Routine, Type, Write } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { isResource, partsOf } from "../../../src/semantics/types.js";
import { coreOf, isNil, isSelf, receiverOf, rootOf, withoutParentheses } from "../../../src/syntax/queries.js";
import type * as Tree from "../../../src/syntax/tree.js";

export interface Losses {
  /** Whether the destructor could refuse. */
  readonly hasChecks: boolean;
  /** Such as "the total supply is not lowered". The checks come first. */
  readonly text: string;
}

interface Found {
  readonly checks: string[];
  readonly effects: string[];
}

const MAX_EFFECTS = 6;
const MAX_QUOTED = 100;

export function lossesOf(analysis: Analysis, composite: Composite, { nested }: Destructor): Losses {
  const found: Found = { checks: [], effects: [] };
  const first = composite.destructor && routineOfMember(composite.destructor);
  // The destructor, and the functions that it calls on `self`.
  const routines = new Set(first ? [first] : []);
  for (const routine of routines) {
    for (const condition of conditionsOf(routine))
      found.checks.push(describeCheck(routine.module, condition.message, condition.test));
    for (const write of routine.writes) found.effects.push(...describeWrite(routine.module, write));
    for (const { node } of routine.calls) {
      const helper = readCall(routine.module, node, found);
      if (helper) routines.add(helper);
    }
  }
  for (const { field } of nested)
    if (analysis.destructors.needsBurning(typeOfMember(field), composite.module))
      found.effects.push(describeField(field));
  const effects = [...new Set(found.effects)];
  const named = effects.length > MAX_EFFECTS ? [...effects.slice(0, MAX_EFFECTS - 1), "more is skipped"] : effects;
  const all = [...new Set(found.checks), ...named];
  return { hasChecks: found.checks.length > 0, text: all.length > 0 ? all.join("; ") : "its statements do not run" };
}

function conditionsOf({ node }: Routine): Tree.Condition[] {
  return [...(node.pre?.items ?? []), ...(node.post?.items ?? [])].filter((item) => item.kind === "condition");
}

function quoted(module: Module, node: Tree.Span): string {
  const code = module.textOf(node).replace(/\s+/g, " ").replaceAll("`", "'");
  return `\`${code.length > MAX_QUOTED ? `${code.slice(0, MAX_QUOTED)}…` : code}\``;
}

/** The author's message says best what a check is for. */
function describeCheck(module: Module, message: Tree.Expression | undefined, test: Tree.Span): string {
  const isWorded = message?.kind === "string" && message.end - message.start > '""'.length;
  return `the check ${quoted(module, isWorded ? message : test)} is not made`;
}

/** Notes what a call does. A call of the resource's own function is returned, to be read in its turn. */
function readCall(module: Module, call: Tree.CallExpression, { checks, effects }: Found): Routine | undefined {
  const callee = module.memberAt(call.callee);
  const receiver = receiverOf(call);
  const own = receiver && isSelf(receiver) && callee ? routineOfMember(callee) : undefined;
  if (own) return own;
  if (call.parent?.kind === "emit") effects.push(`${quoted(module, call.callee)} is not emitted`);
  else if (callee?.known === "assert" || callee?.known === "panic") checks.push(...describeAbort(module, call, callee));
  else effects.push(...describeCall(module, call, callee));
  return undefined;
}

function describeAbort(module: Module, call: Tree.CallExpression, { known }: Member): string[] {
  const [first, second] = call.arguments;
  if (known === "assert") return first ? [describeCheck(module, second?.value, first.value)] : [];
  // The `panic` in `x ?? panic(…)` guards a lookup, not the destruction.
  return call.parent?.kind === "expressionStatement" ? [describeCheck(module, first?.value, call)] : [];
}

function describeCall(module: Module, call: Tree.CallExpression, callee: Member | undefined): string[] {
  if (callee?.known === "log") return ["nothing is logged"];
  const invoked = coreOf(call.callee);
  const name = invoked.kind === "member" ? invoked.name : invoked;
  if (call.arguments.some(({ value }) => isResource(module.typeOf(value))))
    return [`what it passed to ${quoted(module, name)} is destroyed with it`];
  const isStatement = call.parent?.kind === "expressionStatement";
  // Such as the `stock` of `Shop.stock.remove(key: id)`.
  const holder = callee?.known ? receiverOf(call) : undefined;
  const container = holder && sharedFieldOf(module, holder);
  if (container) return describeUpdate(container, module.textOf(name), isStatement);
  return !isStatement || (holder && isSelf(rootOf(holder))) ? [] : [`${quoted(module, name)} is not called`];
}

function describeUpdate(container: Member, method: string, isStatement: boolean): string[] {
  if (method.startsWith("remove")) return [`its entry stays in ${nameOf(container)}`];
  return isStatement ? [`${nameOf(container)} is not updated`] : [];
}

/** The field in `Shop.stock[id]`, unless it is the resource's own, which goes with it. */
function sharedFieldOf(module: Module, place: Tree.Expression): Member | undefined {
  let core = coreOf(place);
  while (core.kind === "index") core = coreOf(core.object);
  const field = core.kind === "member" && !isSelf(core.object) ? module.memberAt(core) : undefined;
  return field?.node.kind === "field" ? field : undefined;
}

function nameOf(field: Member): string {
  return field.name === "totalSupply" ? "the total supply" : `\`${qualifiedNameOf(field)}\``;
}

function describeWrite(module: Module, { node, target }: Write): string[] {
  const field = sharedFieldOf(module, target);
  if (!field) return [];
  const value = node.kind === "assignment" ? withoutParentheses(node.value) : undefined;
  if (value && isNil(value) && target.kind === "index") return [`its entry stays in ${nameOf(field)}`];
  // `supply = supply - amount`
  const operator = value?.kind === "binary" && sharedFieldOf(module, value.left) === field ? value.operator : undefined;
  return [`${nameOf(field)} is not ${operator === "-" ? "lowered" : operator === "+" ? "raised" : "updated"}`];
}

function holdsVaults(type: Type): boolean {
  return isKnownKind(type, "FungibleToken.Vault") || partsOf(type).some(holdsVaults);
}

function describeField(field: Member): string {
  return holdsVaults(typeOfMember(field))
    ? `the tokens in \`${field.name}\` are not taken off their supply`
    : `what is in \`${field.name}\` is destroyed without its own callback`;
}
