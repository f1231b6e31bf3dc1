/** Rewrites `getLinkTarget`. */
import { nilTestOf } from "../../../src/analysis/links/link-demands.js";
import { isPublicAccount, mayBePrivate, type PathUse } from "../../../src/analysis/links/links.js";
import { replace, type Fix, type Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { asOperand } from "../edits/expressions.js";
import { controllersOf, doubtsAboutDomain, typedPath } from "./link-lookup.js";
import { emptyTarget } from "./link-removal.js";
import { widestTypeOf } from "./link-types.js";
import { linkVariableOf } from "./link-variable.js";

export function linkTargetFix(context: RuleContext, use: PathUse): Fix | undefined {
  const { module } = context;
  const test = nilTestOf(use.call);
  const open = use.path.domain === "private" ? undefined : publicAnswer(context, use);
  const variable = mayBePrivate(use) ? linkVariableOf(context, use) : undefined;
  const isTargetless = !test && variable?.search.isAccountLink === true;
  if ((use.path.domain !== "private" && !open) || (mayBePrivate(use) && !variable) || isTargetless) return undefined;
  const closed = variable && [...variable.parts, test ? ` ${test.operator} nil` : "?.target()"];
  const isPublic = [...asOperand(use.pathNode), ".isInstance(Type<PublicPath>())"];
  const parts =
    open && closed ? ["(", ...isPublic, " ? ", ...open.parts, " : ", ...closed, ")"] : (closed ?? open?.parts);
  const doubts = [
    ...doubtsAboutDomain(use),
    ...(open?.doubt ? [open.doubt] : []),
    ...(variable?.search.isEverywhere ? [emptyTarget] : []),
  ];
  return {
    title: "Ask the account's capabilities",
    edits: [replace(module, test ?? use.call, ...(parts ?? [])), ...(variable?.edits ?? [])],
    unsafe: doubts.join(" ") || undefined,
    provides: use.call,
    needs: variable?.needs,
    age: "erases",
  };
}

/** Only an entitled account is told a target. */
function publicAnswer(context: RuleContext, use: PathUse): { parts: Part[]; doubt?: string } | undefined {
  const capabilities = [...asOperand(use.account), ".capabilities"];
  const path = typedPath(use.module, use.pathNode, "public");
  const test = nilTestOf(use.call);
  if (test) return { parts: [test.operator === "==" ? "!" : "", ...capabilities, ".exists(", ...path, ")"] };
  if (isPublicAccount(use.module, use.account)) return undefined;
  const any = widestTypeOf(context, use);
  const id = [...capabilities, `.get<${any}>(`, ...path, ").id"];
  return {
    parts: [...controllersOf(use, false), ".getController(byCapabilityID: ", ...id, ")?.target()"],
    doubt: `It gives the storage path at the end of all links, and nil unless the link is to an \`${any.slice(1)}\`.`,
  };
}
