/** What the 1.x checker rejects beyond the names and types that the evaluator follows. */
import type { Problem } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { FunctionParts, Node, TypeNode } from "../../syntax/tree.js";
import { walk } from "../../syntax/walk.js";
import {
  checkAnnotation,
  checkDictionaryType,
  checkInstantiation,
  checkIntersection,
  checkReferenceType,
  checkTypeName,
} from "./annotations.js";
import { checkAssignment, checkSwap, checkVariable } from "./assignments.js";
import { checkAttach, checkAttachment, checkRemove } from "./attachments.js";
import { checkBuiltinCall, checkRangeType } from "./builtin-calls.js";
import { checkCall, checkCreation, checkEmit } from "./calls.js";
import type { Check } from "./check.js";
import { checkConformances } from "./conformances.js";
import { checkComposite, checkMemberDeclaration, checkTypeAccess } from "./declarations.js";
import {
  checkCast,
  checkConstructorUse,
  checkIdentifier,
  checkIndex,
  checkMember,
  checkReference,
  checkTemplate,
} from "./expressions.js";
import {
  checkArraySize,
  checkDefaultValue,
  checkFunctionForm,
  checkImportEnd,
  checkPragma,
  checkSoftKeyword,
  checkTopLevel,
  checkTransactionOrder,
} from "./forms.js";
import { checkMappedUse, checkMapping } from "./guards.js";
import { checkInitialization } from "./initialization.js";
import { checkArrayLiteral, checkCharacter, checkDictionaryLiteral, checkNumber, checkPath } from "./literals.js";
import { checkChoice, checkDestroy, checkDiscarded, checkTaken } from "./moves.js";
import { nestingCheck } from "./nesting.js";
import { checkBinary, checkUnary } from "./operators.js";
import { checkOwnership } from "./ownership.js";
import { checkDeclaredName, checkRedeclarations } from "./redeclarations.js";
import { checkRoutine, checkGuard, checkJump, checkLoop, checkReturn, checkSwitch } from "./statements.js";

/** Nothing for a file with old syntax: it has errors already, and its fixes change what there is to check. */
export function checkerProblemsOf(module: Module): Problem[] {
  const problems: Problem[] = [];
  if (module.tree.hasOldSyntax) return problems;
  const check: Check = { module, problem: (at, message) => void problems.push({ at, message }) };
  const checkNesting = nestingCheck(check);
  for (const declaration of module.tree.declarations) {
    walk(declaration, (node) => {
      checkNesting(node);
      return checkNode(check, node);
    });
  }
  for (const composite of module.composites) {
    checkComposite(check, composite);
    checkAttachment(check, composite);
    checkConformances(check, composite);
    checkInitialization(check, composite);
  }
  for (const member of module.members) checkMemberDeclaration(check, member);
  for (const routine of module.facts.routines.values()) checkRoutine(check, routine);
  for (const call of module.facts.calls) {
    checkCall(check, call);
    checkBuiltinCall(check, call);
  }
  for (const use of module.facts.uses) checkMappedUse(check, use);
  checkTopLevel(check);
  checkRedeclarations(check);
  checkOwnership(check);
  return problems;
}

type NodeOf<Kind> = Node & { readonly kind: Kind };
type NodeCheck<Kind> = (check: Check, node: NodeOf<Kind>) => void;

function checkWrittenType(check: Check, { type }: { readonly type: TypeNode | undefined }): void {
  if (type) checkAnnotation(check, type);
}

function checkResultType(check: Check, { returnType }: FunctionParts): void {
  if (returnType) checkAnnotation(check, returnType);
}

const checksByKind: { readonly [Kind in Node["kind"]]?: readonly NodeCheck<Kind>[] } = {
  identifier: [checkIdentifier, checkConstructorUse, checkSoftKeyword],
  member: [checkMember, checkConstructorUse],
  index: [checkIndex],
  call: [(check, node) => node.typeArguments.forEach((type) => checkAnnotation(check, type))],
  literal: [checkNumber],
  string: [checkTemplate, checkCharacter],
  path: [checkPath],
  array: [checkArrayLiteral],
  dictionary: [checkDictionaryLiteral],
  unary: [checkUnary],
  binary: [checkBinary],
  force: [(check, node) => checkTaken(check, node.operand)],
  conditional: [checkChoice],
  cast: [checkWrittenType, checkCast],
  reference: [checkReference],
  create: [checkCreation],
  attach: [checkAttach],
  destroy: [checkDestroy],
  closure: [checkResultType],

  expressionStatement: [(check, node) => checkDiscarded(check, node.expression)],
  variable: [checkWrittenType, checkVariable],
  assignment: [checkAssignment],
  swap: [checkSwap],
  return: [checkReturn],
  break: [checkJump],
  continue: [checkJump],
  for: [checkLoop],
  switch: [checkSwitch],
  guard: [checkGuard],
  emit: [checkEmit],
  remove: [checkRemove],

  field: [checkWrittenType],
  parameter: [checkWrittenType, checkDefaultValue],
  function: [checkResultType, checkFunctionForm],
  composite: [checkTypeAccess, checkDeclaredName],
  event: [checkTypeAccess, checkDeclaredName],
  entitlement: [checkTypeAccess, checkDeclaredName, checkMapping],
  enumCase: [checkTypeAccess],
  transaction: [checkTransactionOrder],
  import: [checkImportEnd],
  pragma: [checkPragma],

  nominalType: [checkTypeName, checkRangeType],
  referenceType: [checkReferenceType],
  arrayType: [checkArraySize],
  dictionaryType: [checkDictionaryType],
  intersectionType: [checkIntersection],
  instantiationType: [checkInstantiation],
};

const none: readonly never[] = [];

/** Returns whether to go on to the node's children: nothing in a pragma is evaluated. */
function checkNode(check: Check, node: Node): boolean {
  for (const run of (checksByKind[node.kind] ?? none) as readonly NodeCheck<Node["kind"]>[]) run(check, node);
  return node.kind !== "pragma";
}
