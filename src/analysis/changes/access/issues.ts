/** The places that make a capability: `issue<&T>(path)`, and before 1.0 `link<&T>(path, target: …)`. */
import type { ReferenceType } from "../../../semantics/model.js";
import type { Module } from "../../../semantics/module.js";
import { referenceIn } from "../../../semantics/types.js";
import type { CallExpression } from "../../../syntax/tree.js";
import { perAnalysis } from "../../analysis.js";
import type { PathUse } from "../../links/links.js";

export interface Issue {
  readonly module: Module;
  readonly call: CallExpression;
  readonly reference: ReferenceType;
  readonly isPublic: boolean;
}

export const issuesIn = perAnalysis(({ modules, links }): readonly Issue[] =>
  modules.flatMap((module) => {
    const uses = links.usesIn(module);
    const published = new Set(
      uses.flatMap(({ kind, references }) => (kind === "publish" ? references.map(({ slot }) => slot) : [])),
    );
    const issued = ["Storage", "Account"].flatMap((kind) => module.facts.callsOf(`Account.${kind}Capabilities.issue`));
    return [
      ...issued.flatMap(({ node: call }) => {
        const reference = referenceIn(module.typeOf(call));
        return reference ? { module, call, reference, isPublic: published.has(reference.slot) } : [];
      }),
      ...uses.filter(({ kind }) => kind === "link").flatMap(issuesOfLink),
    ];
  }),
);

/** A path that is only known at run time may be either. */
function issuesOfLink({ module, call, path, references }: PathUse): Issue[] {
  const domains = path.domain ? [path.domain] : ["public", "private"];
  return references.flatMap((reference) =>
    domains.map((it) => ({ module, call, reference, isPublic: it === "public" })),
  );
}
