/** What the 1.x checker rejects beyond the names and types that the evaluator follows. */
import type { Problem } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import type { Node } from "../../syntax/tree.js";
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
import { checkAttach, checkRemove } from "./attachments.js";
import { checkCall, checkCreation, checkEmit } from "./calls.js";
import type { Check } from "./check.js";
import { checkConformances } from "./conformances.js";
import { checkComposite, checkMemberDeclaration, checkTypeAccess } from "./declarations.js";
import { checkCast, checkIdentifier, checkIndex, checkMember, checkReference, checkTemplate } from "./expressions.js";
import { checkInitialization } from "./initialization.js";
import { checkArrayLiteral, checkDictionaryLiteral, checkNumber, checkPath } from "./literals.js";
import { checkChoice, checkDestroy, checkDiscarded, checkTaken } from "./moves.js";
import { checkBinary, checkUnary } from "./operators.js";
import { checkOwnership } from "./ownership.js";
import { checkRedeclarations } from "./redeclarations.js";
import { checkRoutine, checkGuard, checkJump, checkLoop, checkReturn, checkSwitch } from "./statements.js";

/** Nothing for a file with old syntax: it has errors already, and its fixes change what there is to check. */
export function checkerProblemsOf(module: Module): Problem[] {
  const problems: Problem[] = [];
  if (module.tree.hasOldSyntax) return problems;
  const check: Check = { module, problem: (at, message) => void problems.push({ at, message }) };
  for (const declaration of module.tree.declarations) walk(declaration, (node) => checkNode(check, node));
  for (const composite of module.composites) {
    checkComposite(check, composite);
    checkConformances(check, composite);
    checkInitialization(check, composite);
  }
  for (const member of module.members) checkMemberDeclaration(check, member);
  for (const routine of module.facts.routines.values()) checkRoutine(check, routine);
  for (const call of module.facts.calls) checkCall(check, call);
  checkRedeclarations(check);
  checkOwnership(check);
  return problems;
}

function checkNode(check: Check, node: Node): void {
  switch (node.kind) {
    case "identifier":
      return checkIdentifier(check, node);
    case "member":
      return checkMember(check, node);
    case "index":
      return checkIndex(check, node);
    case "call":
      return node.typeArguments.forEach((type) => checkAnnotation(check, type));
    case "literal":
      return checkNumber(check, node);
    case "string":
      return checkTemplate(check, node);
    case "path":
      return checkPath(check, node);
    case "array":
      return checkArrayLiteral(check, node);
    case "dictionary":
      return checkDictionaryLiteral(check, node);
    case "unary":
      return checkUnary(check, node);
    case "binary":
      return checkBinary(check, node);
    case "force":
      return checkTaken(check, node.operand);
    case "conditional":
      return checkChoice(check, node);
    case "cast":
      checkAnnotation(check, node.type);
      return checkCast(check, node);
    case "reference":
      return checkReference(check, node);
    case "create":
      return checkCreation(check, node);
    case "attach":
      return checkAttach(check, node);
    case "remove":
      return checkRemove(check, node);
    case "referenceType":
      return checkReferenceType(check, node);
    case "destroy":
      return checkDestroy(check, node);
    case "expressionStatement":
      return checkDiscarded(check, node.expression);
    case "variable":
      if (node.type) checkAnnotation(check, node.type);
      return checkVariable(check, node);
    case "assignment":
      return checkAssignment(check, node);
    case "swap":
      return checkSwap(check, node);
    case "return":
      return checkReturn(check, node);
    case "break":
    case "continue":
      return checkJump(check, node);
    case "for":
      return checkLoop(check, node);
    case "switch":
      return checkSwitch(check, node);
    case "guard":
      return checkGuard(check, node);
    case "emit":
      return checkEmit(check, node);
    case "field":
    case "parameter":
      return checkAnnotation(check, node.type);
    case "function":
    case "closure":
      return node.returnType && checkAnnotation(check, node.returnType);
    case "composite":
    case "event":
    case "entitlement":
    case "enumCase":
      return checkTypeAccess(check, node);
    case "nominalType":
      return checkTypeName(check, node);
    case "dictionaryType":
      return checkDictionaryType(check, node);
    case "intersectionType":
      return checkIntersection(check, node);
    case "instantiationType":
      return checkInstantiation(check, node);
  }
}
