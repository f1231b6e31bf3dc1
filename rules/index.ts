import type { Rule } from "../src/engine/rule.js";
import { more as advice } from "./advice/more.js";
import { more as antiPatterns } from "./anti-patterns/more.js";
import { more as moreBehaviour } from "./behaviour/more.js";
import { more as moreLanguage } from "./language/more.js";
import typeError from "./language/type-error.js";
import syntaxError from "./language/syntax-error.js";
import unresolvedImport from "./language/unresolved-import.js";
import pubPriv from "./language/pub-priv.js";
import pubSet from "./language/pub-set.js";
import accountTypes from "./language/account-types.js";
import accountStorage from "./language/account-storage.js";
import capabilityLink from "./language/capability-link.js";
import getCapability from "./language/get-capability.js";
import privatePaths from "./language/private-paths.js";
import restrictedTypes from "./language/restricted-types.js";
import authReferences from "./language/auth-references.js";
import customDestructor from "./language/custom-destructor.js";
import viewFunctions from "./language/view-functions.js";
import interfaceAccess from "./language/interface-access.js";
import missingEntitlement from "./language/missing-entitlement.js";
import memberReferences from "./language/member-references.js";
import nestedTypeRequirements from "./language/nested-type-requirements.js";
import entitledPublicCapability from "./language/entitled-public-capability.js";
import exposedMember from "./behaviour/exposed-member.js";
import tokenInterfaceTypes from "./standards/token-interface-types.js";
import nftStandard from "./standards/nft-standard.js";
import ftStandard from "./standards/ft-standard.js";
import metadataViews from "./standards/metadata-views.js";
import coreContracts from "./standards/core-contracts.js";
import jsonCadence from "./standards/json-cadence.js";

export const rules: readonly Rule[] = [
  syntaxError,
  unresolvedImport,
  pubPriv,
  pubSet,
  accountTypes,
  accountStorage,
  capabilityLink,
  getCapability,
  privatePaths,
  restrictedTypes,
  authReferences,
  customDestructor,
  viewFunctions,
  interfaceAccess,
  missingEntitlement,
  memberReferences,
  nestedTypeRequirements,
  entitledPublicCapability,
  ...moreLanguage,
  exposedMember,
  ...moreBehaviour,
  tokenInterfaceTypes,
  nftStandard,
  ftStandard,
  metadataViews,
  coreContracts,
  jsonCadence,
  typeError,
  ...antiPatterns,
  ...advice,
];
