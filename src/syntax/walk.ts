import type { AccessModifier, FunctionParts, Node, TransactionDeclaration } from "./tree.js";

type Visit = (child: Node) => void;

/** Visits a node and all under it, parents first, in source order. Returning `false` skips a node's children. */
export function walk(node: Node, visit: (node: Node) => boolean | void): void {
  const pending = [node];
  const push = (child: Node): void => void pending.push(child);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (visit(next) === false) continue;
    let low = pending.length;
    forEachChild(next, push);
    // The first child must come off the stack first.
    for (let high = pending.length - 1; low < high; low++, high--) {
      const child = pending[low] as Node;
      pending[low] = pending[high] as Node;
      pending[high] = child;
    }
  }
}

export function someNode(root: Node, test: (node: Node) => boolean): boolean {
  let isFound = false;
  walk(root, (node) => !(isFound ||= test(node)));
  return isFound;
}

/** Visits the nodes whose parent this is, in source order. A function's conditions come before its body. */
export function forEachChild(node: Node, visit: Visit): void {
  switch (node.kind) {
    case "identifier":
    case "nominalType":
    case "literal":
      return;
    case "string":
      return each(node.interpolations, visit);
    case "member":
      return visit(node.object);
    case "call":
      visit(node.callee);
      each(node.typeArguments, visit);
      for (const argument of node.arguments) visit(argument.value);
      return;
    case "block":
      return each(node.statements, visit);
    case "parameter":
      visit(node.type);
      return optional(node.defaultValue, visit);
    case "assignment":
      visit(node.target);
      return visit(node.value);
    case "variable":
      entitlements(node.access, visit);
      optional(node.type, visit);
      visit(node.value);
      return optional(node.secondValue, visit);
    case "function":
      entitlements(node.access, visit);
      for (const parameter of node.typeParameters) optional(parameter.bound, visit);
      return functionParts(node, visit);
    case "field":
      entitlements(node.access, visit);
      return visit(node.type);
    case "binary":
    case "swap":
      visit(node.left);
      return visit(node.right);
    case "return":
      return optional(node.value, visit);
    case "expressionStatement":
      return visit(node.expression);
    case "force":
    case "unary":
    case "parenthesized":
    case "reference":
    case "destroy":
      return visit(node.operand);
    case "index":
      visit(node.object);
      return visit(node.index);
    case "referenceType":
      if (node.authorization !== undefined) each(node.authorization.names, visit);
      return visit(node.inner);
    case "resourceType":
    case "optionalType":
    case "parenthesizedType":
      return visit(node.inner);
    case "arrayType":
      return visit(node.element);
    case "dictionaryType":
      visit(node.key);
      return visit(node.value);
    case "intersectionType":
      optional(node.base, visit);
      return each(node.interfaces, visit);
    case "instantiationType":
      visit(node.base);
      return each(node.typeArguments, visit);
    case "functionType":
      each(node.parameters, visit);
      return optional(node.returnType, visit);
    case "if":
    case "conditional":
      visit(node.test);
      visit(node.then);
      return optional(node.otherwise, visit);
    case "condition":
      visit(node.test);
      return optional(node.message, visit);
    case "cast":
      visit(node.operand);
      return visit(node.type);
    case "emit":
    case "create":
      return visit(node.call);
    case "array":
      return each(node.elements, visit);
    case "dictionary":
      for (const { key, value } of node.entries) {
        visit(key);
        visit(value);
      }
      return;
    case "event":
      entitlements(node.access, visit);
      return each(node.parameters.items, visit);
    case "composite":
      entitlements(node.access, visit);
      optional(node.baseType, visit);
      each(node.conformances, visit);
      return each(node.members, visit);
    case "for":
      visit(node.iterable);
      return visit(node.body);
    case "while":
      visit(node.test);
      return visit(node.body);
    case "guard":
      visit(node.test);
      return visit(node.otherwise);
    case "switch":
      visit(node.subject);
      return each(node.cases, visit);
    case "case":
      optional(node.value, visit);
      return each(node.statements, visit);
    case "closure":
      return functionParts(node, visit);
    case "attach":
      visit(node.call);
      return visit(node.base);
    case "remove":
      visit(node.attachment);
      return visit(node.from);
    case "transaction":
      return transactionParts(node, visit);
    case "entitlement":
      entitlements(node.access, visit);
      for (const { from, to } of node.rules) {
        optional(from, visit);
        visit(to);
      }
      return;
    case "pragma":
      return visit(node.value);
    case "enumCase":
      return entitlements(node.access, visit);
    default:
      node.kind satisfies "path" | "opaque" | "opaqueType" | "import" | "break" | "continue";
  }
}

function each(nodes: readonly Node[], visit: Visit): void {
  for (const node of nodes) visit(node);
}

function optional(node: Node | undefined, visit: Visit): void {
  if (node !== undefined) visit(node);
}

function entitlements(access: AccessModifier | undefined, visit: Visit): void {
  if (access !== undefined) each(access.names, visit);
}

function functionParts({ parameters, returnType, pre, post, body }: FunctionParts, visit: Visit): void {
  each(parameters.items, visit);
  optional(returnType, visit);
  if (pre !== undefined) each(pre.items, visit);
  if (post !== undefined) each(post.items, visit);
  optional(body, visit);
}

/** `post` may come before `execute`. */
function transactionParts(
  { parameters, fields, prepare, pre, execute, post }: TransactionDeclaration,
  visit: Visit,
): void {
  const parts = [...fields, prepare, ...(pre?.items ?? []), execute, ...(post?.items ?? [])];
  each(parameters.items, visit);
  each(
    parts.filter((part) => part !== undefined).sort((a, b) => a.start - b.start),
    visit,
  );
}
