/** Chooses the fix for a use of the link API. */
import { mayBePrivate, type PathUse } from "../../../src/analysis/links/links.js";
import { isOptionalCall } from "../../../src/analysis/links/relinks.js";
import { replace, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import type { MemberExpression } from "../../../src/syntax/tree.js";
import { asOperand, inPlaceOf, isOperand } from "../edits/expressions.js";
import { replaceWithLines } from "../edits/layout.js";
import { Speller } from "../edits/spelling.js";
import { linkFix } from "./link-creation.js";
import { blockLocal } from "./link-lookup.js";
import { publicReadFix } from "./link-reading.js";
import { unlinkFix } from "./link-removal.js";
import { linkTargetFix } from "./link-targets.js";
import { privateReadFix } from "./private-reading.js";

export function fixOf(context: RuleContext, use: PathUse): Fix | undefined {
  const { kind, call } = use;
  if (kind === "getCapability" && !mayBePrivate(use)) return publicReadFix(context, use);
  if (call.callee.kind === "member" && isOptionalCall(use)) return unchainingFix(context, use, call.callee);
  if (kind === "getCapability") return privateReadFix(context, use);
  if (kind === "getLinkTarget") return linkTargetFix(context, use);
  return kind === "unlink" ? unlinkFix(context, use) : linkFix(context, use);
}

/** `account?.unlink(path)` first becomes a test of the account. The next pass rewrites the plain call inside it. */
function unchainingFix({ module, analysis }: RuleContext, use: PathUse, callee: MemberExpression): Fix | undefined {
  const { call, account } = use;
  const rest = { start: callee.name.start, end: call.end };
  const title = "Test the optional account first";
  if (module.typeOf(account).kind !== "optional")
    return { title, edits: [replace(module, { start: callee.dotStart, end: callee.dotStart + 1 })] };
  if (call.parent?.kind === "expressionStatement") {
    const name = blockLocal(use, "account");
    const lines = [[`if let ${name} = `, account, " {"], [`\t${name}.`, rest], "}"];
    return { title, edits: [replaceWithLines(module, call.parent, lines)] };
  }
  if (use.kind.startsWith("link") || use.kind === "unlink" || analysis.effects.ofExpression(module, account))
    return undefined;
  const operand = asOperand(account);
  const choice = [...operand, " == nil ? nil : ", ...operand, "!.", rest];
  // Without the cast, the runtime does not wrap the chosen value in an optional.
  const speller = new Speller(module, analysis);
  const parts = isOperand(call)
    ? inPlaceOf(call, "(", ...choice, `) as ${speller.type(module.typeOf(call))}`)
    : inPlaceOf(call, ...choice);
  return { title, edits: [replace(module, call, ...parts), ...speller.imports] };
}
