import type { TokenType } from "chevrotain";

/** The `tokenType` of a rule's node in the concrete syntax tree. */
export interface RuleType extends TokenType {
  /** Counts towards the limit on nesting. */
  readonly nests: boolean;
}

function rule(name: string, nests = false): RuleType {
  return { name, nests };
}

export const program = rule("program");
export const members = rule("members", true);
export const declaration = rule("declaration");
export const access = rule("access");
export const variable = rule("variable");
export const field = rule("field");
export const functionDeclaration = rule("functionDeclaration");
export const typeParameters = rule("typeParameters");
export const parameters = rule("parameters");
export const composite = rule("composite");
export const event = rule("event");
export const entitlement = rule("entitlement");
export const enumCase = rule("enumCase");
export const transaction = rule("transaction");
export const importDeclaration = rule("importDeclaration");
export const pragma = rule("pragma");

export const block = rule("block", true);
export const conditions = rule("conditions");
export const expressionStatement = rule("expressionStatement");
export const returnStatement = rule("returnStatement");
export const ifStatement = rule("ifStatement");
export const guardStatement = rule("guardStatement");
export const whileStatement = rule("whileStatement");
export const forStatement = rule("forStatement");
export const switchStatement = rule("switchStatement", true);
export const switchCase = rule("switchCase");
export const emitStatement = rule("emitStatement");
export const removeStatement = rule("removeStatement");

export const expression = rule("expression", true);
export const argumentList = rule("argumentList");
export const parenthesized = rule("parenthesized");
export const array = rule("array");
export const dictionary = rule("dictionary");
export const path = rule("path");
export const template = rule("template");
export const create = rule("create");
export const destroy = rule("destroy");
export const attach = rule("attach");
export const closure = rule("closure");

export const type = rule("type", true);
export const nominal = rule("nominal");
export const entitlements = rule("entitlements");
export const typeArguments = rule("typeArguments");
export const restrictions = rule("restrictions");
export const arrayType = rule("arrayType");
export const bracedType = rule("bracedType");
export const parenthesizedType = rule("parenthesizedType");
export const functionType = rule("functionType");

/** Stands where no alternative fitted. */
export const missing = rule("missing");
