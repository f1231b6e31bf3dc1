import { ancestryOf } from "../../../src/semantics/conformances.js";
import { enumRemovalFix } from "./required-enums.js";
import { reportEventParameters } from "./event-parameters.js";
import type { CadenceRule } from "../../../src/engine/rule.js";
import { replace } from "../../../src/engine/fix.js";
import { conformanceEdit } from "../../support/edits/conformances.js";
import { unbracedRequirements } from "../../support/standards/requirement-types.js";
import { Speller } from "../../support/edits/spelling.js";

const nestedTypeRequirements: CadenceRule = {
  name: "nested-type-requirements",
  family: "language",
  severity: "error",
  fixes: "mixed",
  summary: "Concrete types inside a contract interface, which 1.0 removed.",
  explanation: `A contract interface could require a nested resource or struct (FLIP 118). That becomes a nested interface, each
implementer lists it, and each use of it as a type gets braces.

An enum has no interface form. It is removed from the contract interface, which is unsafe because nothing holds the
implementers to it any more. Requirements whose types name the enum go with it, unless the project uses them through
the interface. Events may stay on both sides (FLIP 111).`,
  bad: `access(all) contract interface Container {
    access(all) resource Tank {}
}`,
  good: `access(all) contract interface Container {
    access(all) resource interface Tank {}
}`,
  dependsOnAge: true,
  check(context): void {
    const { module, analysis, report } = context;
    for (const composite of module.composites) {
      const { node } = composite;
      if (node.kind !== "composite") continue;
      if (composite.isRequirement && !composite.isInterface) {
        report({
          at: node.name,
          message: "A contract interface can no longer require an enum: declare it in a contract.",
          fix: enumRemovalFix(context, composite),
        });
      } else if (composite.isRequirement) {
        const edits = [replace(module, node.keyword, `${node.compositeKind} interface`)];
        // Only the concrete form shows that namesakes have to list it.
        const needs = [...analysis.dependentsOf(module)]
          .flatMap(({ composites }) => composites)
          .filter((it) => !it.module.isStandardCopy && ancestryOf(it).implied.includes(composite))
          .map((it) => ({
            key: ancestryOf(it),
            module: it.module,
            description: `the conformance of \`${it.qualifiedName}\``,
          }));
        report({
          at: node.name,
          message: `A contract interface can no longer require a concrete type: write \`${node.compositeKind} interface\`.`,
          fix: { title: "Make it an interface", edits, needs },
        });
      }
      for (const wanted of ancestryOf(composite).implied.filter(({ known }) => !known)) {
        const speller = new Speller(module, analysis);
        const edits = [conformanceEdit(composite, speller.name(wanted)), ...speller.imports];
        report({
          at: node.name,
          message: `\`${wanted.qualifiedName}\` is now an interface, which \`${composite.name}\` must list.`,
          fix: { title: "Add the conformance", edits, provides: ancestryOf(composite), age: "depends" },
        });
      }
    }
    for (const found of unbracedRequirements(context, ({ known }) => !known)) report(found);
    reportEventParameters(context);
  },
};

export default nestedTypeRequirements;
