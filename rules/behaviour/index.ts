import type { Rule } from "../../src/engine/rule.js";
import bigEndianBytes from "./big-endian-bytes.js";
import castOutcome from "./cast-outcome.js";
import deadCapability from "./dead-capability.js";
import exposedMember from "./exposed-member/index.js";
import loopVariableCapture from "./loop-variable-capture.js";
import mutationDuringIteration from "./mutation-during-iteration.js";
import negativeDivision from "./negative-division.js";
import pathValidation from "./path-validation.js";
import standardBehaviour from "./standard-behaviour.js";
import storedNil from "./stored-nil.js";
import stringNormalization from "./string-normalization.js";
import typeIdentity from "./type-identity.js";
import wholeAccountImport from "./whole-account-import.js";
import wideShift from "./wide-shift.js";

export const behaviour: readonly Rule[] = [
  exposedMember,
  mutationDuringIteration,
  loopVariableCapture,
  bigEndianBytes,
  typeIdentity,
  castOutcome,
  negativeDivision,
  wideShift,
  stringNormalization,
  storedNil,
  wholeAccountImport,
  deadCapability,
  pathValidation,
  standardBehaviour,
];
