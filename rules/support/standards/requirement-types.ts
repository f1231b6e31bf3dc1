/** Uses of types that became interfaces, or moved. */
import { replace, wrap } from "../../../src/engine/fix.js";
import type { Report, RuleContext } from "../../../src/engine/rule.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import type { Composite } from "../../../src/semantics/model.js";
import { resolveInterface } from "../../../src/semantics/type-names.js";
import { compositesOf } from "../../../src/semantics/types.js";
import { resolveType } from "../../../src/semantics/written-types.js";
import { needOf, restrictionNeeds } from "../access/evidence.js";
import { removeItems } from "../edits/layout.js";
import { Speller } from "../edits/spelling.js";

/** An interface that was a concrete type, which a contract interface required. */
export function isRequirementType({ container, isInterface, isRequirement, known, module }: Composite): boolean {
  if (known)
    return (
      container?.isInterface === true &&
      knownContracts.get(container.name)?.isStandard === true &&
      /\.(NFT|Collection|Vault)$/.test(known)
    );
  return isRequirement || (isInterface && container?.isInterface === true && !module.tree.hasOldSyntax);
}

/** `@FungibleToken.Vault`, which is now written `@{FungibleToken.Vault}`. */
export function* unbracedRequirements(
  { module, analysis }: RuleContext,
  isMine: (type: Composite) => boolean,
): Iterable<Report> {
  for (const { node, declaration, lacksBraces, formerName } of module.typeNames) {
    if (declaration.kind !== "composite" || formerName || !isMine(declaration) || !isRequirementType(declaration))
      continue;
    const restricted = node.parent?.kind === "intersectionType" && node.parent.base === node ? node.parent : undefined;
    if (!lacksBraces && !restricted) continue;
    const speller = new Speller(module, analysis);
    const others = restricted ? compositesOf(resolveType(module, restricted)).filter((it) => it !== declaration) : [];
    const edit = restricted
      ? replace(module, restricted, "{", node, ...others.map((it) => `, ${speller.name(it)}`), "}")
      : wrap(module, node, "{", "}");
    const plans = restricted
      ? analysis.guards.plansResting([
          declaration,
          ...analysis.hierarchy.conformersOf(declaration).filter((it) => !declaration.known || it.module === module),
        ])
      : [];
    const needs = [...plans.map(needOf), ...(restricted ? restrictionNeeds({ module, analysis }, restricted) : [])];
    const fix = { title: "Add braces", edits: [edit, ...speller.imports], needs, age: "erases" as const };
    yield {
      at: restricted ?? node,
      message: `\`${declaration.qualifiedName}\` is an interface now: write \`{${module.textOf(node)}}\`.`,
      fix,
    };
  }
}

/** The old names of types that begin with `prefix`, such as `NonFungibleToken.INFT`. */
export function* formerNames({ module, analysis }: RuleContext, prefix: string): Iterable<Report> {
  for (const { node, declaration, lacksBraces, formerName } of module.typeNames) {
    if (!formerName?.startsWith(prefix)) continue;
    const { parent } = node;
    const list =
      parent?.kind === "composite"
        ? parent.conformances
        : parent?.kind === "intersectionType" && parent.base !== node
          ? parent.interfaces
          : [];
    const isTwin = (other: (typeof list)[number]): boolean =>
      other !== node && resolveInterface(module, other) === declaration;
    const isRepeated = list.some(isTwin);
    const speller = new Speller(module, analysis);
    const name = speller.name(declaration);
    const edits = isRepeated
      ? removeItems(module, list, (i) => list[i] === node)
      : [replace(module, node, lacksBraces ? `{${name}}` : name), ...speller.imports];
    yield {
      at: node,
      message: `\`${formerName}\` is \`${name}\` now.`,
      fix: { title: `Use \`${name}\``, edits, age: "erases" },
    };
  }
}
