import { publicStandards } from "../../src/analysis/exposure/restrictions.js";
import type { CadenceRule, RuleContext } from "../../src/engine/rule.js";
import { remove, wrap, type Edit } from "../../src/engine/fix.js";
import { makesLink } from "../../src/analysis/links/links.js";
import type { ReferenceType } from "../../src/semantics/model.js";
import { resolveInterface } from "../../src/semantics/type-names.js";
import { resolveType } from "../../src/semantics/written-types.js";
import type { IntersectionTypeNode } from "../../src/syntax/tree.js";
import { guardsRestingOn, restrictionNeeds } from "../support/access/evidence.js";
import { isRequirementType } from "../support/standards/requirement-types.js";

const restrictedTypes: CadenceRule = {
  name: "restricted-types",
  family: "language",
  severity: "error",
  fixes: "safe",
  summary: "`T{I}`, `AnyResource{I}`, and an interface used as a type.",
  explanation: `\`T{I}\` becomes \`T\`, and \`AnyResource{I}\` becomes \`{I}\`. An interface that stood alone as a type gets braces.

The restriction was what kept the holder from the other members, and it is the evidence for \`exposed-member\`. So the fix
waits until those members are guarded, and until the reference has the entitlements that the restriction granted.`,
  bad: `access(all) resource interface Named {}

access(all) fun greet(_ pet: &AnyResource{Named}) {}`,
  good: `access(all) resource interface Named {}

access(all) fun greet(_ pet: &{Named}) {}`,
  check(context): void {
    const { module, analysis, report } = context;
    for (const node of module.intersections) {
      if (!node.base) continue;
      const base = resolveType(module, node.base);
      const isInterface = base.kind === "intersection";
      if (isInterface && base.interfaces.some(isRequirementType)) continue;
      const keepsBase =
        node.interfaces.length === 0 ||
        (base.kind !== "primitive" && resolveType(module, node).kind !== "intersection");
      const edit: Edit = remove(
        module,
        keepsBase ? { start: node.base.end, end: node.end } : { start: node.start, end: node.braceStart },
      );
      const result = keepsBase ? module.textOf(node.base) : "{…}";
      // Any token is taken to be published under the standards' public interfaces, so those tell nothing.
      const isTelling = node.interfaces.some((it) => !publicStandards.has(resolveInterface(module, it)?.known ?? ""));
      const isBlind = base.kind === "unknown" && isTelling && isLinked(context, node);
      const fix = isBlind
        ? undefined
        : {
            title: "Remove the restriction",
            edits: [edit],
            needs: keepsBase ? [...guardsRestingOn(analysis, base), ...restrictionNeeds(context, node)] : [],
            age: "erases" as const,
          };
      const remedy = isBlind
        ? ` The restriction hid members of \`${result}\`, which cannot be found: add its contract to the project, so that they are guarded first.`
        : "";
      report({ at: node, message: `Restricted types were removed in 1.0: write \`${result}\`.${remedy}`, fix });
    }
    for (const { node, declaration, lacksBraces, formerName } of module.typeNames) {
      if (!lacksBraces || formerName || declaration.kind !== "composite" || isRequirementType(declaration)) continue;
      const fix = { title: "Add braces", edits: [wrap(module, node, "{", "}")], age: "erases" as const };
      report({
        at: node,
        message: `An interface is no type of its own in 1.x: write \`{${module.textOf(node)}}\`.`,
        fix,
      });
    }
  },
};

function isLinked({ module, analysis }: RuleContext, node: IntersectionTypeNode): boolean {
  const isOwn = ({ slot }: ReferenceType): boolean => slot.origin === "written" && slot.node === node.parent;
  return analysis.links.usesIn(module).some((use) => makesLink(use) && use.references.some(isOwn));
}

export default restrictedTypes;
