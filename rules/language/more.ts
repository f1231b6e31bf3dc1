import type { Rule } from "../../src/engine/rule.js";
import argumentLabels from "./argument-labels.js";
import functionTypeSyntax from "./function-type-syntax.js";
import keyApi from "./key-api.js";
import keylistVerify from "./keylist-verify.js";
import literalInference from "./literal-inference.js";
import movedResourceReference from "./moved-resource-reference.js";
import olderSyntax from "./older-syntax.js";
import optionalBindingWorkaround from "./optional-binding-workaround.js";
import optionalCapabilitiesGet from "./optional-capabilities-get.js";
import referenceOperator from "./reference-operator.js";
import removedBuiltins from "./removed-builtins.js";
import reservedNames from "./reserved-names.js";
import unreachableCode from "./unreachable-code.js";

export const more: readonly Rule[] = [
  reservedNames,
  argumentLabels,
  functionTypeSyntax,
  referenceOperator,
  optionalCapabilitiesGet,
  literalInference,
  keyApi,
  keylistVerify,
  removedBuiltins,
  unreachableCode,
  optionalBindingWorkaround,
  movedResourceReference,
  olderSyntax,
];
