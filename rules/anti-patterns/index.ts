import type { Rule } from "../../src/engine/rule.js";
import accountParameter from "./account-parameter.js";
import broadAccountEntitlements from "./broad-account-entitlements.js";
import loadThenSave from "./load-then-save.js";
import publicAdminFactory from "./public-admin-factory.js";
import publicCapabilityField from "./public-capability-field.js";
import publicEntitledReference from "./public-entitled-reference.js";
import structInitSideEffects from "./struct-init-side-effects.js";

export const antiPatterns: readonly Rule[] = [
  accountParameter,
  publicCapabilityField,
  publicAdminFactory,
  publicEntitledReference,
  structInitSideEffects,
  broadAccountEntitlements,
  loadThenSave,
];
