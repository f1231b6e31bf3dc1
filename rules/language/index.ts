import type { Rule } from "../../src/engine/rule.js";
import accountStorage from "./account-storage.js";
import accountTypes from "./account-types.js";
import argumentLabels from "./argument-labels.js";
import authReferences from "./auth-references.js";
import capabilityLink from "./capability-link/index.js";
import customDestructor from "./custom-destructor/index.js";
import entitledPublicCapability from "./entitled-public-capability.js";
import functionTypeSyntax from "./function-type-syntax.js";
import getCapability from "./get-capability.js";
import interfaceAccess from "./interface-access/index.js";
import keyApi from "./key-api.js";
import keylistVerify from "./keylist-verify.js";
import literalInference from "./literal-inference/index.js";
import memberReferences from "./member-references/index.js";
import missingEntitlement from "./missing-entitlement/index.js";
import movedResourceReference from "./moved-resource-reference/index.js";
import nestedTypeRequirements from "./nested-type-requirements/index.js";
import olderSyntax from "./older-syntax/index.js";
import optionalBindingWorkaround from "./optional-binding-workaround.js";
import optionalCapabilitiesGet from "./optional-capabilities-get/index.js";
import privatePaths from "./private-paths/index.js";
import pubPriv from "./pub-priv.js";
import pubSet from "./pub-set/index.js";
import referenceComparison from "./reference-comparison.js";
import referenceOperator from "./reference-operator.js";
import removedBuiltins from "./removed-builtins.js";
import reservedNames from "./reserved-names.js";
import restrictedTypes from "./restricted-types.js";
import syntaxError from "./syntax-error.js";
import typeError from "./type-error/index.js";
import unreachableCode from "./unreachable-code.js";
import unresolvedImport from "./unresolved-import.js";
import viewFunctions from "./view-functions/index.js";

export const language: readonly Rule[] = [
  syntaxError,
  unresolvedImport,
  pubPriv,
  pubSet,
  accountTypes,
  accountStorage,
  capabilityLink,
  getCapability,
  privatePaths,
  optionalCapabilitiesGet,
  restrictedTypes,
  authReferences,
  customDestructor,
  functionTypeSyntax,
  referenceOperator,
  referenceComparison,
  reservedNames,
  argumentLabels,
  viewFunctions,
  interfaceAccess,
  missingEntitlement,
  memberReferences,
  nestedTypeRequirements,
  literalInference,
  keyApi,
  keylistVerify,
  removedBuiltins,
  unreachableCode,
  optionalBindingWorkaround,
  movedResourceReference,
  entitledPublicCapability,
  olderSyntax,
  typeError,
];
