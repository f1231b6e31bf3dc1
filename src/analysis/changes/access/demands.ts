/** What a function asks its caller to show: the reference types of its parameters, and those that it tests them for. */
import { routineOfMember } from "../../../semantics/members.js";
import type { Member, ReferenceType, Routine, Type, Variable } from "../../../semantics/model.js";
import type { Module } from "../../../semantics/module.js";
import { resolveType } from "../../../semantics/written-types.js";
import { assertedValueOf, receiverOf } from "../../../syntax/queries.js";
import type { Expression, TypeNode } from "../../../syntax/tree.js";
import { walk } from "../../../syntax/walk.js";
import { positionsIn } from "../../exposure/positions.js";

export interface Demand {
  readonly parameter: Variable;
  readonly reference: ReferenceType;
  /** `seat.borrow<&Seat>()`, `seat as? &Seat` */
  readonly isTest: boolean;
}

const LONGEST_CHAIN = 50;

export function demandsOf(member: Member): Demand[] {
  const routine = routineOfMember(member);
  if (!routine) return [];
  const demandsIn = (parameter: Variable, type: Type, isTest: boolean): Demand[] =>
    positionsIn(type, "in").flatMap(({ reference, direction }) =>
      direction === "in" ? { parameter, reference, isTest } : [],
    );
  return [
    ...routine.parameters.flatMap((parameter) => demandsIn(parameter, parameter.type, false)),
    ...testsIn(routine).flatMap(([tested, type]) => {
      const parameter = sourceOf(member.module, tested);
      const isOwn = parameter !== undefined && routine.parameters.includes(parameter);
      return isOwn ? demandsIn(parameter, resolveType(member.module, type), true) : [];
    }),
  ];
}

function testsIn({ module, node }: Routine): [Expression, TypeNode][] {
  const tests: [Expression, TypeNode][] = [];
  walk(node, (it) => {
    if (it.kind === "cast" && it.operator !== "as") tests.push([it.operand, it.type]);
    if (it.kind !== "call") return;
    const known = module.knownCallee(it) ?? "";
    const given = it.arguments[0]?.value;
    const asked = known === "AnyMembers.isInstance" && given?.kind === "call" ? given : undefined;
    const [type] = /^CapabilityMembers\.(borrow|check)$/.test(known) ? it.typeArguments : (asked?.typeArguments ?? []);
    const receiver = receiverOf(it);
    if (type && receiver) tests.push([receiver, type]);
  });
  return tests;
}

/** The variable that a value is taken from, past members, calls, casts, constants and loops. */
export function sourceOf(module: Module, expression: Expression): Variable | undefined {
  let node: Expression | undefined = expression;
  let variable: Variable | undefined;
  for (let step = 0; node && step < LONGEST_CHAIN; step++) {
    const inner: Expression = assertedValueOf(node);
    const referent = inner.kind === "identifier" ? module.referentOf(inner) : undefined;
    variable = referent?.kind === "variable" ? referent : undefined;
    node = variable ? initialValueOf(variable) : operandOf(inner);
  }
  return variable;
}

function initialValueOf({ node }: Variable): Expression | undefined {
  return node.kind === "variable" ? node.value : node.kind === "for" ? node.iterable : undefined;
}

function operandOf(node: Expression): Expression | undefined {
  if (node.kind === "member" || node.kind === "index") return node.object;
  if (node.kind === "cast" || node.kind === "reference" || node.kind === "unary") return node.operand;
  return node.kind === "call" ? receiverOf(node) : undefined;
}
