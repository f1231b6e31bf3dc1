import { isRepairTest } from "../../src/analysis/links/linked-reads.js";
import { borrowsOf, type PathUse } from "../../src/analysis/links/links.js";
import { refusalOf } from "../../src/analysis/links/refusals.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { conformsTo } from "../../src/semantics/conformances.js";
import type { ReferenceType, Type } from "../../src/semantics/model.js";
import type { Module } from "../../src/semantics/module.js";
import { isSubtype } from "../../src/semantics/subtyping.js";
import * as types from "../../src/semantics/types.js";
import { resolveType } from "../../src/semantics/written-types.js";
import { coreOf, withAssertions, withParentheses } from "../../src/syntax/queries.js";
import type { CastExpression, Expression } from "../../src/syntax/tree.js";
import { refusingEntitlements } from "../support/links/kept-refusals.js";

export default {
  name: "cast-outcome",
  family: "behaviour",
  severity: "warning",
  fixes: "none",
  summary: "A cast, `check` or `borrow` that always failed now succeeds",
  explanation: `Since Cadence 1.0, \`as?\` and \`as!\` look inside an optional: \`traits["level"] as? Int\` was always \`nil\`, and now gives the
number. And any reference can be cast down: \`borrow<&Vault>()\` on a capability that was linked as \`&Vault{Receiver}\` was
\`nil\`, and now gives the vault.

Code that never ran comes alive. Read it, and remove it if it should not run.`,
  bad: `pub fun main(traits: {String: AnyStruct}): Int {
    return traits["level"] as? Int ?? 0
}
`,
  good: `access(all) fun main(traits: {String: AnyStruct}): Int {
    return traits["level"]! as? Int ?? 0
}
`,
  check(context) {
    if (!context.module.isLegacy) return;
    for (const cast of context.module.facts.casts)
      if (cast.operator !== "as" && cast.operand.kind !== "reference") checkCast(context, cast);
    checkCapabilities(context);
  },
} satisfies CadenceRule;

function checkCast({ module, report }: RuleContext, cast: CastExpression): void {
  const operand = module.typeOf(cast.operand);
  const target = resolveType(module, cast.type);
  if (["optional", "unknown"].includes(target.kind) || target === types.anyStruct || target === types.anyResource)
    return;
  const at = { start: cast.operatorStart, end: cast.end };
  const before = cast.operator === "as?" ? "was always `nil`" : "always aborted";
  if (operand.kind === "optional" && wasOptional(module, cast.operand)) {
    const value = types.underlying(operand);
    if (!isSubtype(types.underlying(target), value) && !isSubtype(value, types.underlying(target))) return;
    report({
      at,
      message: `This cast of an optional ${before}. Since Cadence 1.0 it unwraps the value and can succeed: check the code that then runs.`,
    });
  } else if (operand === types.anyStruct && target.kind === "reference") {
    const held = heldBy(module, cast.operand);
    if (held?.kind !== "reference" || !isWider(target, held)) return;
    report({
      at,
      message: `This cast of a restricted reference ${before}. Since Cadence 1.0 it can succeed: check the code that then runs.`,
    });
  }
}

/** Some functions of the standards only return an optional since 1.0. */
function wasOptional(module: Module, node: Expression): boolean {
  return node.kind !== "call" || !/^borrow(NFT|ViewResolver)$/.test(module.memberAt(node.callee)?.name ?? "");
}

/** The type of the value that a constant of type `AnyStruct` was given. */
function heldBy(module: Module, node: Expression): Type | undefined {
  const referent = module.referentOf(coreOf(node));
  const declaration = referent?.kind === "variable" ? referent.node : undefined;
  return declaration?.kind === "variable" && declaration.keyword.text === "let"
    ? module.typeOf(declaration.value)
    : undefined;
}

/** Whether `wanted` asks for more than the old type `given` allowed. */
function isWider({ slot: wanted }: ReferenceType, { slot: given }: ReferenceType): boolean {
  if (
    wanted.origin !== "written" ||
    given.origin !== "written" ||
    given.wasCastable ||
    !given.restriction ||
    !given.module.isLegacy
  )
    return false;
  if (given.target.kind === "composite") {
    return wanted.target === given.target && !wanted.restriction;
  }
  const { restriction } = given;
  return (
    wanted.target.kind === "composite" &&
    restriction.length > 0 &&
    restriction.every((it) => wanted.target.kind === "composite" && conformsTo(wanted.target, it))
  );
}

function checkCapabilities(context: RuleContext): void {
  const { module, analysis, report } = context;
  if (module.facts.callsOf("FormerAccount.getCapability").length === 0) return;
  for (const use of analysis.links.usesIn(module)) {
    // Where such a test passes now, the link that it would have made is not needed.
    if (use.kind !== "getCapability" || isRepairTest(analysis, use)) continue;
    const at = use.call.callee.kind === "member" ? use.call.callee.name : use.call;
    const unkept = use.references.filter((wanted) => !asksForEntitlement(context, use, wanted));
    const [refusal] = unkept.flatMap((wanted) => refusalOf(analysis.links, use, wanted) ?? []);
    if (refusal) {
      const { isCertain, link } = refusal;
      const before = isCertain
        ? "This path is only linked with a narrower type, so `check` and `borrow` always failed."
        : "This path is also linked with a narrower type, for which `check` and `borrow` failed.";
      const related = link ? [{ module: link.module, at: link.call, message: "It is linked here." }] : [];
      report({ at, message: `${before} Since Cadence 1.0 they can succeed: check the code that then runs.`, related });
    } else if (unkept.length > 0 && isTestOfGivenPath(use)) {
      const message =
        "The caller chooses this path. A link to the same value that showed other interfaces failed this test; since Cadence 1.0 it can pass.";
      report({ at, message });
    }
  }
}

/** Such a test still fails on a link that hid what the entitlement guards. */
function asksForEntitlement(context: RuleContext, use: PathUse, wanted: ReferenceType): boolean {
  const { slot } = wanted;
  return (
    (slot.origin === "written" && context.analysis.entitlements.finalOf(slot).length > 0) ||
    refusingEntitlements(context, use, wanted).length > 0
  );
}

/** A path that a parameter holds, where the code goes on after a failure. */
function isTestOfGivenPath({ module, routine, path: { key }, call }: PathUse): boolean {
  if (typeof key !== "object" || key.kind !== "variable" || key.role !== "parameter") return false;
  if (module.contract ? key.routine !== routine : key.routine && key.routine.module !== module) return false;
  return borrowsOf(module, call).some((it) => withAssertions(it) === withParentheses(it));
}
