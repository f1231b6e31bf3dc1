import type { Rule } from "../../src/engine/rule.js";
import descriptiveNames from "./descriptive-names.js";
import forgeableEvent from "./forgeable-event.js";
import hardCodedPath from "./hard-coded-path.js";
import missingPostCondition from "./missing-post-condition.js";
import publicComplexField from "./public-complex-field.js";
import publicMutator from "./public-mutator.js";
import recoveredTypes from "./recovered-types.js";
import uncheckedPublish from "./unchecked-publish.js";
import vagueBorrowType from "./vague-borrow-type.js";

export const advice: readonly Rule[] = [
  publicComplexField,
  publicMutator,
  forgeableEvent,
  hardCodedPath,
  uncheckedPublish,
  vagueBorrowType,
  recoveredTypes,
  missingPostCondition,
  descriptiveNames,
];
