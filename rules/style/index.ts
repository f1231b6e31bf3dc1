import type { Rule } from "../../src/engine/rule.js";
import deprecatedMember from "./deprecated-member.js";
import dictionaryKeysIteration from "./dictionary-keys-iteration.js";
import hardcodedAddress from "./hardcoded-address.js";
import ifLet from "./if-let/index.js";
import numberFunctionArguments from "./number-function-arguments.js";
import redundantCast from "./redundant-cast.js";
import redundantParens from "./redundant-parens.js";
import redundantTypeAnnotation from "./redundant-type-annotation.js";
import stringConcat from "./string-concat.js";
import unnecessaryForce from "./unnecessary-force.js";
import unusedImport from "./unused-import.js";
import unusedResult from "./unused-result.js";
import unusedVariable from "./unused-variable.js";

/** The analyzers of `flow cadence lint`, under its names. */
export const style: readonly Rule[] = [
  deprecatedMember,
  dictionaryKeysIteration,
  hardcodedAddress,
  ifLet,
  numberFunctionArguments,
  redundantCast,
  redundantParens,
  redundantTypeAnnotation,
  stringConcat,
  unnecessaryForce,
  unusedImport,
  unusedResult,
  unusedVariable,
];
