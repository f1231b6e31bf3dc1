/** Whether a value goes to a place where the old code could see that it was `nil`. */
import type { Type } from "../../../src/semantics/model.js";
import type { Module } from "../../../src/semantics/module.js";
import { anyStruct, someType } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { isNil, withParentheses } from "../../../src/syntax/queries.js";
import type { Expression, Node } from "../../../src/syntax/tree.js";

/** `untyped`: it is held as `AnyStruct`, which does not show whether the code expects an optional. */
export type Destination = "optional" | "untyped";

const DEEPEST = 8;

export function destinationOf(module: Module, value: Expression): Destination | undefined {
  const type = expectedTypeOf(module, value);
  if (type?.kind === "optional") return "optional";
  if (type === anyStruct) return "untyped";
  const { parent } = value;
  const isElement = parent?.kind === "array" || parent?.kind === "dictionary";
  return isElement ? destinationOfElements(module, withParentheses(parent), 0) : undefined;
}

/** For a container that holds the value, and that may go on through variables and other containers. */
function destinationOfElements(module: Module, container: Expression, depth: number): Destination | undefined {
  const types = [expectedTypeOf(module, container), module.typeOf(container)].filter((it) => it !== undefined);
  if (types.some((type) => someType(type, isOptionalCapability))) return "optional";
  if (types.some((type) => someType(type, (part) => part === anyStruct))) return "untyped";
  if (depth === DEEPEST) return undefined;
  const { parent } = container;
  if (elementsOf(module, container).some((it) => isUsedAsOptional(module, it, 0))) return "optional";
  const next = parent?.kind === "array" || parent?.kind === "dictionary" ? [parent] : usesOfVariable(module, container);
  const found = next.map((it) => destinationOfElements(module, withParentheses(it), depth + 1));
  return found.includes("optional") ? "optional" : found.find((it) => it !== undefined);
}

function isOptionalCapability(type: Type): boolean {
  return type.kind === "optional" && type.inner.kind === "capability";
}

function usesOfVariable(module: Module, { parent }: Expression): readonly Expression[] {
  return parent?.kind === "variable" ? (module.facts.variableAt(parent)?.uses ?? []) : [];
}

/** `list[i]`, `table[key]`, `list.removeFirst()` and the variable of a loop, also over `table.values`. */
function elementsOf(module: Module, container: Expression): readonly Expression[] {
  const { parent } = container;
  if (parent?.kind === "index") return parent.object === container ? [parent] : [];
  if (parent?.kind === "for")
    return module.facts.variables.find(({ node, name }) => node === parent && name === parent.name)?.uses ?? [];
  if (parent?.kind !== "member") return [];
  if (parent.name.text === "values") return elementsOf(module, parent);
  return parent.name.text.startsWith("remove") && parent.parent?.kind === "call" ? [parent.parent] : [];
}

/** A dictionary's own optional does not count, except that a `nil` inside it was equal to `nil` too. */
function isUsedAsOptional(module: Module, element: Expression, depth: number): boolean {
  const node = withParentheses(element);
  const { parent } = node;
  if (parent?.kind === "binary" && parent.operator !== "??") return isNil(parent.left) || isNil(parent.right);
  const isCapability = module.typeOf(node).kind === "capability";
  if (isCapability && (isUnwrapped(node) || expectedTypeOf(module, node)?.kind === "optional")) return true;
  const next = parent?.kind === "force" ? [parent] : usesOfVariable(module, node);
  return depth < DEEPEST && next.some((it) => isUsedAsOptional(module, it, depth + 1));
}

function isUnwrapped(node: Expression): boolean {
  const { parent } = node;
  if (parent?.kind === "variable") return parent.parent?.kind === "if";
  if (parent?.kind === "binary") return parent.left === node;
  return parent?.kind === "force" || (parent?.kind === "member" && parent.optional);
}

function returnTypeAround(module: Module, statement: Node): Type | undefined {
  const routine = module.routineOf(statement)?.node;
  return routine?.kind !== "transaction" && routine?.returnType ? resolveType(module, routine.returnType) : undefined;
}

/** The type of the place that a value is given to. */
function expectedTypeOf(module: Module, value: Expression): Type | undefined {
  const { parent } = value;
  switch (parent?.kind) {
    case "variable":
    case "cast":
      return parent.type && resolveType(module, parent.type);
    case "assignment":
      return parent.value === value ? module.typeOf(parent.target) : undefined;
    case "return":
      return returnTypeAround(module, parent);
    case "call": {
      const signature = module.facts.calls.find(({ node }) => node === parent)?.signature;
      return signature?.parameters[parent.arguments.findIndex((it) => it.value === value)]?.type;
    }
    default:
      return undefined;
  }
}
