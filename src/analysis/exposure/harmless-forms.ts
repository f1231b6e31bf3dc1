/**
 * The forms of code that are known to change nothing that outlives a call. Every kind of node is listed, so a new kind
 * does not compile until somebody decides about it.
 */
import type { Routine } from "../../semantics/model.js";
import { isResource, someType, unwrapped } from "../../semantics/types.js";
import { callOf, coreOf } from "../../syntax/queries.js";
import type { CallExpression, Expression, Node } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";

/** Why code is not proved harmless. It completes "It …". */
export type Objection = string;

/** What is decided by more than the form. */
export interface Judge {
  call(node: CallExpression): Objection | undefined;
  /** `create R()`, whose call is judged as well, and `destroy r`. */
  lifetime(node: Expression & { kind: "create" | "destroy" }): Objection | undefined;
  /** A field that is read: `self.fee`. */
  read(node: Expression): Objection | undefined;
}

/** The first objection to a body, its conditions included. */
export function objectionToBody(routine: Routine, judge: Judge): Objection | undefined {
  let objection: Objection | undefined;
  walk(routine.node, (node) => {
    if (node !== routine.node) objection ??= objectionToNode(routine, node, judge);
    return objection === undefined;
  });
  return objection;
}

function objectionToNode(routine: Routine, node: Node, judge: Judge): Objection | undefined {
  switch (node.kind) {
    // `x = 1`, `x <-> y`, `let old <- x <- new`
    case "assignment":
      return objectionToChanging(routine, node.target);
    case "swap":
      return objectionToChanging(routine, node.left) ?? objectionToChanging(routine, node.right);
    case "variable":
      return node.secondValue && objectionToChanging(routine, node.value);
    case "call":
      return judge.call(node);
    case "create":
    case "destroy":
      return judge.lifetime(node);
    case "identifier":
    case "member":
      return objectionToName(routine, node, judge);
    case "emit":
      return "emits an event";
    case "attach":
    case "remove":
      return "adds or removes an attachment";
    case "closure":
    case "function":
      return "makes a function, which may run anywhere";
    case "opaque":
    case "opaqueType":
      return "has code that cannot be read";
    case "composite":
    case "import":
    case "pragma":
    case "event":
    case "entitlement":
    case "field":
    case "enumCase":
    case "transaction":
      return "has a declaration in its body";
    // These only evaluate their parts, which are judged in their turn.
    case "block":
    case "expressionStatement":
    case "return":
    case "break":
    case "continue":
    case "if":
    case "guard":
    case "while":
    case "for":
    case "switch":
    case "case":
    case "condition":
    case "parameter":
    case "literal":
    case "string":
    case "path":
    case "array":
    case "dictionary":
    case "parenthesized":
    case "index":
    case "force":
    case "unary":
    case "binary":
    case "conditional":
    case "cast":
    case "reference":
    case "nominalType":
    case "resourceType":
    case "optionalType":
    case "arrayType":
    case "dictionaryType":
    case "referenceType":
    case "intersectionType":
    case "functionType":
    case "instantiationType":
    case "parenthesizedType":
      return undefined;
  }
}

/** `let f = self.setFee` binds a method, whose call no longer shows what it runs. */
function objectionToName({ module }: Routine, node: Expression, judge: Judge): Objection | undefined {
  const member = module.memberAt(node);
  if (member?.node.kind === "field") return judge.read(node);
  const isQualifier = node.parent?.kind === "member" && node.parent.object === node;
  return member?.node.kind === "function" && !callOf(node) && !isQualifier ? "takes a function as a value" : undefined;
}

/**
 * Only these may change: a variable of the function, what such a variable holds (`totals[key]`, `copy.count`), and in
 * the initializer of a struct the new value itself. No reference or resource may be on the way.
 */
export function objectionToChanging(routine: Routine, place: Expression, isInPlace = false): Objection | undefined {
  const { module } = routine;
  let node = coreOf(place);
  for (let isPassed = isInPlace; ; isPassed = true) {
    if (isPassed && !isOwnData(routine, node)) return "changes what a reference or a resource holds";
    if (node.kind !== "member" && node.kind !== "index") break;
    node = coreOf(node.object);
  }
  const variable = node.kind === "identifier" ? module.referentOf(node) : undefined;
  if (variable?.kind !== "variable") return "changes stored state";
  const isNewStruct = routine.container?.compositeKind === "struct" && routine.member === routine.container.initializer;
  return (variable.role === "self" ? isNewStruct : variable.routine === routine) ? undefined : "changes stored state";
}

function isOwnData({ module }: Routine, node: Expression): boolean {
  const type = unwrapped(module.typeOf(node));
  const isSelf = node.kind === "identifier" && node.text === "self";
  return type.kind !== "reference" && type.kind !== "unknown" && (isSelf || !someType(type, isResource));
}
