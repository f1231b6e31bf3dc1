import { rules as modules } from "../../rules/index.js";
import { withBuiltInRules } from "../config/rule-list.js";
import type { RuleDescription } from "../report/result.js";

/** Every rule, with its documentation. */
export const rules: readonly RuleDescription[] = withBuiltInRules(modules).map((rule) => {
  const { name, family, severity, fixes, summary, explanation, before, bad, good } = rule;
  return { name, family, severity, fixes, summary, explanation, ...(before && { before }), bad, good };
});
