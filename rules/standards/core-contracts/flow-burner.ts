/** FlowToken's `Burner` resource gave way to the `Burner` contract, which anyone may call. */
import { replace, type Edit, type Fix } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { callOf } from "../../../src/syntax/queries.js";
import type { Identifier, MemberExpression } from "../../../src/syntax/tree.js";
import { removeLines } from "../../support/edits/layout.js";
import { Speller } from "../../support/edits/spelling.js";

export function reportFlowBurners(context: RuleContext): void {
  for (const { node } of context.module.facts.usesOf("FormerFlowAdministrator.createNewBurner")) {
    context.report({
      at: node.name,
      message: "FlowToken has no `Burner` any more: pass the vault to `Burner.burn`, which lowers the supply.",
      fix: burnerFix(context, node),
    });
  }
}

/** For `let burner <- admin.createNewBurner()`, where `burner` only burns and is destroyed. */
function burnerFix({ module, analysis }: RuleContext, node: MemberExpression): Fix | undefined {
  const declaration = callOf(node)?.parent;
  const variable = declaration?.kind === "variable" ? module.facts.variableAt(declaration) : undefined;
  // An expression that finds the administrator may be what keeps others out.
  const isNamed = node.object.kind === "identifier" || node.object.kind === "member";
  if (!declaration || !variable || !isNamed) return undefined;
  const speller = new Speller(module, analysis);
  const rewrite = ({ parent }: Identifier): Edit | undefined => {
    if (parent?.kind === "destroy" && parent.parent?.kind === "expressionStatement")
      return removeLines(module, parent.parent);
    const call = parent?.kind === "member" && parent.name.text === "burnTokens" ? callOf(parent) : undefined;
    const vault = call?.arguments[0]?.value;
    return vault && replace(module, call, `${speller.known("Burner")}.burn(`, vault, ")");
  };
  const edits = variable.uses.map(rewrite);
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  return {
    title: "Call `Burner.burn`",
    edits: [removeLines(module, declaration), ...edits, ...speller.imports],
    unsafe: "It emits `FungibleToken.Burned` in place of FlowToken's `BurnerCreated` and `TokensBurned`.",
  };
}
