import type * as Tree from "../../syntax/tree.js";
import { builtins, knownType } from "../known.js";
import type { Call, FunctionType, Referent, Type } from "../model.js";
import { expectsNonOptional, hasFormerArguments, isBorrowFunction } from "../standard-signatures.js";
import { plainReference } from "../type-names.js";
import * as types from "../types.js";
import { resolveType } from "../written-types.js";
import { checkAgainst, checkExpression, checkValue } from "./expressions.js";
import { recordFlow } from "./flow.js";
import type { CheckerState } from "./state.js";

/** The least and the most arguments of the built-ins that take more or fewer than their declarations say. */
const arities = new Map<string, readonly [number, number]>([
  ["assert", [1, 2]],
  ["Test.assert", [1, 2]],
  ["Test.fail", [0, 1]],
  ["revertibleRandom", [0, 1]],
  ["Account.Contracts.add", [2, Infinity]],
]);

export function checkCall(state: CheckerState, node: Tree.CallExpression): Type {
  const { module, facts } = state;
  const invoked = checkExpression(state, node.callee);
  const isChained = node.callee.kind === "member" && node.callee.optional && invoked.kind === "optional";
  const declared = isChained ? invoked.inner : invoked;
  const callee = facts.referents[node.callee.id];
  const typeArguments = node.typeArguments.map((argument) => resolveType(module, argument));
  let signature: FunctionType | undefined;
  if (declared.kind === "function")
    signature = checkArguments(state, node, callee, instantiate(state, node, callee, declared, typeArguments));
  else
    for (const { value } of node.arguments)
      recordFlow(
        { flows: [], escapes: facts.givenToUnknown },
        checkExpression(state, value, types.unknown),
        types.unknown,
      );
  const call: Call = { node, callee, signature, routine: state.routine, isInCondition: state.isInCondition };
  facts.addCall(call);
  if (!signature) return types.unknown;

  let { result } = signature;
  if (expectsNonOptional(module, node, callee)) {
    facts.usesFormerApi ||= callee?.kind === "member" && callee.name === "borrowNFT";
    result = result.kind === "optional" ? result.inner : result;
  } else if (hasFormerArguments(node, callee, signature)) {
    if (callee?.kind === "member" && callee.known === "ReferenceType") result = types.unwrapped(result);
  } else {
    checkLabels(state, call, signature);
  }
  return isChained ? types.optional(result) : result;
}

function instantiate(
  state: CheckerState,
  node: Tree.CallExpression,
  callee: Referent | undefined,
  declared: FunctionType,
  typeArguments: readonly Type[],
): FunctionType {
  const [parameter] = declared.typeParameters;
  if (parameter === undefined) return declared;
  const argument = typeArguments[0] ?? formerTypeArgument(state, node, callee);
  return argument ? (types.substitute(declared, new Map([[parameter, argument]])) as FunctionType) : declared;
}

/** The type argument of a built-in that had none before 1.0. */
function formerTypeArgument(
  { module, facts }: CheckerState,
  node: Tree.CallExpression,
  callee: Referent | undefined,
): Type | undefined {
  const known = callee?.kind === "member" ? callee.known : undefined;
  if (known === "revertibleRandom" && node.arguments.length === 0) return types.primitive("UInt64");
  if (known !== "getAuthAccount") return undefined;
  facts.usesFormerApi = true;
  const target = knownType("Account");
  const made = module.slots.find((slot) => slot.node === node);
  if (made) return types.referenceTo(target, made);
  return plainReference(module, node, target);
}

/** Returns the signature with the type argument that the arguments imply. */
function checkArguments(
  state: CheckerState,
  node: Tree.CallExpression,
  callee: Referent | undefined,
  signature: FunctionType,
): FunctionType {
  const isFormer = hasFormerArguments(node, callee, signature);
  const isGeneric = signature.typeParameters.length > 0;
  let inferred: Type | undefined;
  node.arguments.forEach(({ label, value }, i) => {
    const parameter = isFormer ? signature.parameters.find((it) => it.label === label?.text) : signature.parameters[i];
    const expected = parameter?.type ?? types.unknown;
    if (isGeneric && expected.kind === "typeParameter") {
      inferred = checkValue(state, value);
      if (callee?.kind === "member" && callee.name === "save") recordFlow(state.facts, inferred, types.unknown);
    } else {
      const actual = checkAgainst(state, value, expected);
      if (isGeneric && actual.kind === "function") inferred = actual.result;
    }
  });
  if (!isGeneric || !types.someType(signature.result, (part) => part.kind === "typeParameter")) return signature;
  if (signature.result.kind === "capability")
    return { ...signature, result: { kind: "capability", borrowType: undefined } };
  return types.substitute(signature, new Map([["T", inferred ?? types.unknown]])) as FunctionType;
}

function checkLabels(state: CheckerState, call: Call, { parameters }: FunctionType): void {
  const { node, callee } = call;
  const declared = callee?.kind === "variable" ? undefined : callee;
  const [least, most] = arities.get(declared?.known ?? "") ?? [parameters.length, parameters.length];
  const { length } = node.arguments;
  if (length < least || length > most) {
    // A placeholder can stand for several arguments or parameters.
    const isUnsure = node.arguments.some(({ value }) => value.kind === "opaque") || declared?.module.tree.errors.length;
    if (!isUnsure) state.problem(node, `Expected ${length < least ? least : most} argument(s), but got ${length}.`);
  } else if (callee && hasLabels(callee)) {
    const differs = node.arguments.some(
      ({ label }, i) => i < parameters.length && label?.text !== parameters[i]?.label,
    );
    if (differs) state.facts.mislabelled.push(call);
  }
}

/** Only declared functions and constructors have labels; function values and the built-in enums have none to check. */
function hasLabels(callee: Referent): boolean {
  if (callee.kind === "variable") return callee.role === "local" && callee.node.kind === "function";
  if (callee.kind === "composite") return callee.compositeKind !== "enum" || callee.module !== builtins();
  // A syntax error can keep `borrowNFT` from losing its label, which its callers have lost for good.
  return callee.node.kind !== "field" && !(callee.module.tree.errors.length > 0 && isBorrowFunction(callee));
}
