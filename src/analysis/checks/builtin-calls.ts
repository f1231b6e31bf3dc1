/** What built-in functions ask of their receivers and type arguments, beyond what their signatures can say. */
import type { Call, Type } from "../../semantics/model.js";
import { isSameType } from "../../semantics/subtyping.js";
import { lookUpType } from "../../semantics/type-names.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { receiverOf } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkNumberAs } from "./literals.js";
import { isCertain, lacksEquality, quoted } from "./traits.js";

export function checkBuiltinCall(check: Check, { node, callee }: Call): void {
  if (!callee && isRange(check, node.callee)) return checkRangeEnds(check, node);
  if (callee?.kind !== "member" || !callee.known) return;
  if (callee.owner?.known === "ArrayMembers") checkArrayCall(check, node, callee.name);
  else if (callee.owner?.known === "NumberMembers") checkSaturation(check, node, callee.name);
  else checksByFunction.get(callee.known)?.(check, node);
}

const checksByFunction = new Map<string, (check: Check, call: Tree.CallExpression) => void>([
  ["revertibleRandom", checkRandomType],
  ["getAuthAccount", checkInScript],
  ["NumberStatics.convert", checkConvertedLiteral],
  ["Address", checkConvertedLiteral],
  ["ResourceMembers.forEachAttachment", checkAttachmentLoop],
  ["Account.Capabilities.get", checkCapabilityType],
]);

function checkInScript({ module, problem }: Check, call: Tree.CallExpression): void {
  if (module.contract ?? module.composites.some(({ compositeKind }) => compositeKind === "transaction"))
    problem(call.callee, "Only a script can call `getAuthAccount`.");
}

/** `UInt8(300)` */
function checkConvertedLiteral(check: Check, call: Tree.CallExpression): void {
  const value = call.arguments[0]?.value;
  const literal = value?.kind === "unary" && value.operator === "-" ? value.operand : value;
  if (literal?.kind === "literal" && literal.literalKind === "integer")
    checkNumberAs(check, literal, check.module.typeOf(call));
}

function checkAttachmentLoop(check: Check, call: Tree.CallExpression): void {
  if (receiverTypeOf(check, call) === types.anyResource)
    check.problem(call.callee, "`AnyResource` has no `forEachAttachment`.");
}

function checkCapabilityType({ module, problem }: Check, call: Tree.CallExpression): void {
  if (call.typeArguments.some((it) => resolveType(module, it) === types.never))
    problem(call, "`get` takes a reference type, and this is `Never`.");
}

/** A number type saturates only where the operation could leave its range. */
function checkSaturation(check: Check, call: Tree.CallExpression, name: string): void {
  const type = receiverTypeOf(check, call);
  if (!name.startsWith("saturating") || type.kind !== "primitive") return;
  const able =
    { saturatingSubtract: /^(Int\d|UInt|U?Fix\d)/, saturatingDivide: /^(Int|Fix)\d/ }[name] ?? /^U?(Int|Fix)\d/;
  if (!able.test(type.name)) check.problem(call.callee, `${quoted(type)} has no \`${name}\`.`);
}

function receiverTypeOf({ module }: Check, call: Tree.CallExpression): Type {
  const receiver = receiverOf(call);
  return receiver ? types.underlying(module.typeOf(receiver)) : types.unknown;
}

function checkArrayCall(check: Check, call: Tree.CallExpression, name: string): void {
  const { module, problem } = check;
  const array = receiverTypeOf(check, call);
  if (array.kind !== "array") return;
  const [written] = call.typeArguments;
  if ((name === "contains" || name === "firstIndex") && lacksEquality(array.element))
    problem(call.callee, `\`${name}\` compares elements, and ${quoted(array.element)} has no equality.`);
  else if (
    array.size === undefined ? name === "toVariableSized" : ["toConstantSized", "concat", "slice"].includes(name)
  )
    problem(call.callee, `${quoted(array)} has no \`${name}\`.`);
  else if (name === "toConstantSized" && written && !isSizedArrayOf(resolveType(module, written), array.element))
    problem(written, "Expected an array of the same elements, with a size.");
}

function isSizedArrayOf(type: Type, element: Type): boolean {
  if (type.kind !== "array") return !isCertain(type);
  // Through a reference, the elements come out as references.
  return type.size !== undefined && isSameType(types.underlying(type.element), types.underlying(element));
}

function checkRandomType({ module, problem }: Check, call: Tree.CallExpression): void {
  const [written] = call.typeArguments;
  const type = written ? resolveType(module, written) : module.typeOf(call);
  if (isCertain(type) && !(type.kind === "primitive" && /^(UInt|Word)\d/.test(type.name)))
    problem(
      written ?? call,
      `A random number is unsigned and of a fixed size, such as \`UInt64\`, not ${quoted(type)}.`,
    );
}

/** The built-in `InclusiveRange`, as a type or as its constructor. The evaluator does not follow it. */
function isRange({ module }: Check, node: Tree.Expression | Tree.NominalTypeNode): boolean {
  const name = node.kind === "nominalType" ? node.names[0] : node;
  if (!name || !("text" in name) || name.text !== "InclusiveRange") return false;
  return lookUpType(module, module.containerOf(node), name.text) === undefined;
}

function checkRangeEnds({ module, problem }: Check, call: Tree.CallExpression): void {
  const labels = call.arguments.map(({ label }) => `${label?.text ?? "_"}:`).join("");
  if (labels !== "_:_:" && labels !== "_:_:step:" && call.arguments.every(({ value }) => value.kind !== "opaque"))
    return problem(call, "Write `InclusiveRange(start, end)` or `InclusiveRange(start, end, step: step)`.");
  const ends = call.arguments.map(({ value }) => module.typeOf(value)).filter(isCertain);
  const odd = ends.find((type) => !types.isInteger(type) || type !== ends[0]);
  if (odd) problem(call, `The ends and step of a range are of one integer type, and ${quoted(odd)} is not it.`);
}

export function checkRangeType(check: Check, node: Tree.NominalTypeNode): void {
  const { parent } = node;
  if (!isRange(check, node)) return;
  if (parent?.kind !== "instantiationType" || parent.base !== node || parent.typeArguments.length !== 1)
    check.problem(node, "`InclusiveRange` takes one type argument: write `InclusiveRange<Int>`.");
}
