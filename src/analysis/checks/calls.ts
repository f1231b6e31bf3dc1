/** Calls, `create` and `emit`. */
import { visibilityOf } from "../../semantics/members.js";
import type { Call, Composite } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import * as types from "../../semantics/types.js";
import { resolveType } from "../../semantics/written-types.js";
import { isWithin } from "../../syntax/queries.js";
import type * as Tree from "../../syntax/tree.js";
import type { Check } from "./check.js";
import { checkPassed } from "./moves.js";
import { isCertain, isUnstorable, quoted } from "./traits.js";

export function checkCall(check: Check, call: Call): void {
  const { module, problem } = check;
  const { node, callee, signature } = call;
  for (const { value } of node.arguments) checkPassed(check, value);
  if (!signature) {
    const type = module.typeOf(node.callee);
    if (isCertain(types.unwrapped(type))) problem(node.callee, `${quoted(type)} cannot be called.`);
    return;
  }
  if (callee?.kind === "composite") {
    checkConstruction(check, node, callee);
  } else if (callee?.kind === "member" && callee.node.kind === "event" && node.parent?.kind !== "emit") {
    problem(node, `\`${callee.name}\` is an event: write \`emit\` before it.`);
  }
  if (callee?.kind === "member" && callee.known === "before" && !isInPostCondition(call))
    problem(node.callee, "`before` exists only in post-conditions.");
  if (signature.typeParameters.length > 0) checkTypeArgument(check, call);
  else if (node.typeArguments.length > 0) problem(node.callee, "This function takes no type argument.");
}

function checkConstruction({ module, problem }: Check, node: Tree.CallExpression, callee: Composite): void {
  const visibility = callee.initializer ? visibilityOf(callee.initializer.node) : "all";
  if (
    visibility === "self"
      ? !module.isInside(node, callee)
      : visibility === "contract" && !isInContractOf(module, node, callee)
  )
    problem(node.callee, `The \`init\` of \`${callee.name}\` is \`access(${visibility})\`, and out of reach here.`);
  if (callee.compositeKind === "resource" && node.parent?.kind !== "create")
    problem(node, `\`${callee.name}\` is a resource: write \`create\` before it.`);
  if (callee.compositeKind === "attachment" && node.parent?.kind !== "attach")
    problem(node, `\`${callee.name}\` is an attachment, which only \`attach\` can make.`);
}

/** Outside any contract, `access(contract)` reaches as far as `access(self)`. */
export function isInContractOf(module: Module, node: Tree.Node, composite: Composite): boolean {
  return module.isInside(node, composite.container ?? composite);
}

function isInPostCondition({ node, routine }: Call): boolean {
  return routine?.node.post !== undefined && isWithin(node, routine.node.post);
}

/** The built-ins whose type argument is a reference type. */
const takingReferenceTypes = new Set(["borrow", "get", "issue", "claim", "unpublish", "getAuthAccount"]);
const inferring = new Set(["save", "map", "before", "revertibleRandom"]);

function checkTypeArgument({ module, problem }: Check, { node, callee }: Call): void {
  if (callee?.kind !== "member" || !callee.known || /^(Test|Former)/.test(callee.known)) return;
  const [written] = node.typeArguments;
  const isOfCapability = callee.owner?.known === "CapabilityMembers";
  const isBound = isOfCapability && isOnTypedCapability(module, node);
  if (callee.name === "save" && node.arguments[0]) {
    const { value } = node.arguments[0];
    if (isUnstorable(module.typeOf(value))) problem(value, `${quoted(module.typeOf(value))} cannot be stored.`);
  }
  if (!written) {
    if (!isBound && !inferring.has(callee.name))
      problem(node.callee, `\`${callee.name}\` needs a type argument: write \`${callee.name}<T>(…)\`.`);
    return;
  }
  if (isBound) return problem(written, "This capability has a type already: remove the type argument.");
  const type = resolveType(module, written);
  if (!isCertain(type)) return;
  if ((isOfCapability || takingReferenceTypes.has(callee.name)) && type.kind !== "reference")
    problem(written, `\`${callee.name}\` takes a reference type, and this is ${quoted(type)}.`);
  if (callee.name === "copy" && types.isResource(type)) problem(written, "A resource cannot be copied.");
}

/** `capability.borrow()` on a `Capability<&T>`. */
function isOnTypedCapability(module: Module, { callee }: Tree.CallExpression): boolean {
  const receiver = callee.kind === "member" ? types.underlying(module.typeOf(callee.object)) : undefined;
  return receiver?.kind === "capability" && receiver.borrowType !== undefined;
}

export function checkCreation({ module, problem }: Check, node: Tree.CreateExpression): void {
  const type = module.typeOf(node);
  if (!isCertain(type)) return;
  if (type.kind !== "composite" || type.compositeKind !== "resource")
    return problem(node, `${quoted(type)} is not a resource: remove \`create\`.`);
  const home: Composite | undefined = type.container;
  if (home ? !module.isInside(node, home) : type.module !== module)
    problem(node, `Only its own contract can create ${quoted(type)}: call a function of it that does.`);
}

export function checkEmit({ module, problem }: Check, { call }: Tree.EmitStatement): void {
  const callee = module.referentOf(call.callee);
  if (!callee) return;
  if (callee.kind !== "member" || callee.node.kind !== "event") problem(call.callee, "Only an event can be emitted.");
  else if (callee.name === "ResourceDestroyed")
    problem(call.callee, "`ResourceDestroyed` is only emitted by `destroy`.");
  else if (callee.module !== module || (callee.owner?.isInterface && !module.isInside(call, callee.owner)))
    problem(call.callee, `Only the contract that declares \`${callee.name}\` can emit it.`);
}
