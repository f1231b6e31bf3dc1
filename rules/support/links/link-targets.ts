/** Rewrites `getLinkTarget`. */
import { nilTestOf } from "../../../src/analysis/links/link-demands.js";
import { isEitherDomain, isPublicAccount, type PathUse } from "../../../src/analysis/links/links.js";
import { replace, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { asOperand } from "../edits/expressions.js";
import { controllersOf, doubtsAboutDomain, typedPath } from "./link-lookup.js";
import { emptyTarget } from "./link-removal.js";
import { widestTypeOf } from "./link-types.js";
import { linkVariableOf, type LinkVariable } from "./link-variable.js";

interface Answer {
  readonly parts: readonly Part[];
  readonly doubts: readonly string[];
  readonly variable?: LinkVariable | undefined;
}

export function linkTargetFix(context: RuleContext, use: PathUse): Fix | undefined {
  const answer = answerFor(context, use);
  if (!answer) return undefined;
  const { parts, doubts, variable } = answer;
  return {
    title: "Ask the account's capabilities",
    edits: [replace(context.module, nilTestOf(use.call) ?? use.call, ...parts), ...(variable?.edits ?? [])],
    unsafe: [...doubtsAboutDomain(use), ...doubts].join(" ") || undefined,
    provides: use.call,
    needs: variable?.needs,
    age: "erases",
  };
}

function answerFor(context: RuleContext, use: PathUse): Answer | undefined {
  if (use.path.domain === "private") return privateAnswer(context, use);
  const open = publicAnswer(context, use);
  if (!open || !isEitherDomain(use)) return open;
  const closed = privateAnswer(context, use);
  const isPublic = [...asOperand(use.pathNode), ".isInstance(Type<PublicPath>())"];
  return (
    closed && {
      parts: ["(", ...isPublic, " ? ", ...open.parts, " : ", ...closed.parts, ")"],
      doubts: [...open.doubts, ...closed.doubts],
      variable: closed.variable,
    }
  );
}

/** A link to the account has no target. */
function privateAnswer(context: RuleContext, use: PathUse): Answer | undefined {
  const test = nilTestOf(use.call);
  const variable = linkVariableOf(context, use);
  if (!variable || (!test && variable.search.isAccountLink)) return undefined;
  const parts = [...variable.parts, test ? ` ${test.operator} nil` : "?.target()"];
  return { parts, doubts: variable.search.isEverywhere ? [emptyTarget] : [], variable };
}

/** The target of a public link can only be read through an account with entitlements. */
function publicAnswer(context: RuleContext, use: PathUse): Answer | undefined {
  const capabilities = [...asOperand(use.account), ".capabilities"];
  const path = typedPath(use.module, use.pathNode, "public");
  const test = nilTestOf(use.call);
  if (test)
    return { parts: [test.operator === "==" ? "!" : "", ...capabilities, ".exists(", ...path, ")"], doubts: [] };
  if (isPublicAccount(use.module, use.account)) return undefined;
  const any = widestTypeOf(context, use);
  const id = [...capabilities, `.get<${any}>(`, ...path, ").id"];
  return {
    parts: [...controllersOf(use, false), ".getController(byCapabilityID: ", ...id, ")?.target()"],
    doubts: [
      `It gives the storage path at the end of all links, and nil unless the link is to an \`${any.slice(1)}\`.`,
    ],
  };
}
