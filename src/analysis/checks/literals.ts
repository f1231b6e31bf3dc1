/** Literals that their type cannot hold. */
import type { Type } from "../../semantics/model.js";
import { isPlaceholder } from "../../semantics/type-names.js";
import { isFixedPoint, isInteger, isPrimitive, isResource } from "../../semantics/types.js";
import { withParentheses } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkPassed } from "./moves.js";
import { isNoResource, isUnfitForKey, quoted } from "./traits.js";

export function checkNumber(check: Check, node: Tree.Literal): void {
  checkNumberAs(check, node, check.module.typeOf(node));
}

export function checkNumberAs({ problem }: Check, node: Tree.Literal, type: Type): void {
  if (type.kind !== "primitive" || (node.literalKind !== "integer" && node.literalKind !== "fixedPoint")) return;
  const isNegative = node.parent?.kind === "unary" && node.parent.operator === "-";
  if (isPrimitive(type, "Address")) {
    if (!isAddress(node.text)) problem(node, "An address is written as `0x` and at most 16 digits.");
    return;
  }
  if (!isNegative && node.text.length < 3) return;
  const digits = node.text.replaceAll("_", "");
  let value: bigint;
  if (isInteger(type) && /^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits)) {
    value = BigInt(digits);
  } else if (isFixedPoint(type) && /^\d+(\.\d+)?$/.test(digits)) {
    const [whole = "", fraction = ""] = digits.split(".");
    const scale = type.name.endsWith("64") ? 8 : 24;
    if (fraction.length > scale) return problem(node, `${quoted(type)} has only ${scale} decimal places.`);
    value = BigInt(whole + fraction.padEnd(scale, "0"));
  } else {
    return;
  }
  if (!fits(isNegative ? -value : value, type.name))
    problem(node, `This number is out of the range of ${quoted(type)}.`);
}

function isAddress(literal: string): boolean {
  return literal.startsWith("0x") && literal.replace(/^0x0*|_/g, "").length <= 16;
}

function fits(value: bigint, typeName: string): boolean {
  const isSigned = /^(Int|Fix)/.test(typeName);
  const bits = Number(/\d*$/.exec(typeName)?.[0]);
  if (bits === 0) return isSigned || value >= 0n;
  return value === (isSigned ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
}

export function checkPath({ problem }: Check, node: Tree.PathLiteral): void {
  if (/^[a-z]\w*$/i.test(node.domain) && !["storage", "public", "private"].includes(node.domain))
    problem(node, "A path starts with `/storage/` or `/public/`.");
}

export function checkArrayLiteral(check: Check, node: Tree.ArrayLiteral): void {
  const type = check.module.typeOf(node);
  const { length } = node.elements;
  if (type.kind === "array" && (type.size ?? length) !== length && node.elements.every(({ kind }) => kind !== "opaque"))
    check.problem(node, `Expected ${type.size} element(s), but got ${length}.`);
  checkEnd(check, node, node.elements.at(-1));
  checkInferable(check, node, node.elements);
  for (const element of node.elements) checkPassed(check, element);
}

export function checkDictionaryLiteral(check: Check, node: Tree.DictionaryLiteral): void {
  checkEnd(check, node, node.entries.at(-1)?.value);
  checkInferable(
    check,
    node,
    node.entries.map(({ value }) => value),
  );
  for (const { key, value } of node.entries) {
    const type = check.module.typeOf(key);
    if (isUnfitForKey(type)) check.problem(key, `${quoted(type)} cannot be the key of a dictionary.`);
    checkPassed(check, value);
  }
}

function checkInferable({ module, problem }: Check, node: Tree.Expression, values: readonly Tree.Expression[]): void {
  const { parent } = withParentheses(node);
  if (values.length === 0 && parent?.kind === "member")
    return problem(node, "An empty literal has no type of its own: give it one with `as`.");
  const holds = (test: (type: Type) => boolean): boolean => values.some((value) => test(module.typeOf(value)));
  if (holds(isResource) && holds(isNoResource)) problem(node, "No type holds both resources and other values.");
}

let graphemes: Intl.Segmenter | undefined;

export function checkCharacter({ module, problem }: Check, node: Tree.StringLiteral): void {
  if (!isPrimitive(module.typeOf(node), "Character") || isPlaceholder(module, node)) return;
  const text = module.textOf(node).slice(1, -1);
  // What an escape stands for may join the character before it.
  if (text.length === 1 || text.includes("\\")) return;
  if ([...(graphemes ??= new Intl.Segmenter()).segment(text.slice(0, 100))].length !== 1)
    problem(node, "A `Character` is exactly one character.");
}

function checkEnd({ module, problem }: Check, literal: Tree.Span, last: Tree.Expression | undefined): void {
  if (last && last.kind !== "opaque" && /^\s*,/.test(module.textOf({ start: last.end, end: literal.end })))
    problem(last, "No comma may follow the last element.");
}
