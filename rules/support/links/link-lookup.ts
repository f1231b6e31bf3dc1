/** A private link becomes a controller that is tagged with the old path. This writes the code that finds it again. */
import { makesLink, type PathUse, type Target } from "../../../src/analysis/links/links.js";
import type { Domain } from "../../../src/analysis/links/paths.js";
import type { Edit, Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { visibilityOf } from "../../../src/semantics/members.js";
import type { Module } from "../../../src/semantics/module.js";
import { isPrimitive } from "../../../src/semantics/types.js";
import { assertedValueOf, isWithin } from "../../../src/syntax/queries.js";
import type { Expression } from "../../../src/syntax/tree.js";
import { addHelper, type AddedFunction } from "../edits/added-functions.js";
import { asOperand } from "../edits/expressions.js";
import { capitalized } from "../edits/names.js";

export interface Lookup {
  /** An expression for the optional controller. */
  readonly parts: readonly Part[];
  readonly edits: readonly Edit[];
  /** It searches the occupied storage paths, because the link's target is not known. */
  readonly isSearch: boolean;
}

/** The path as a value of its own domain's type. */
export function typedPath(module: Module, node: Expression, domain: Domain): Part[] {
  const type = `${capitalized(domain)}Path`;
  const actual = module.typeOf(node);
  return isPrimitive(actual, type) || actual.kind === "unknown" ? [node] : [...asOperand(node), ` as! ${type}`];
}

export function tagOf({ pathNode }: PathUse): Part[] {
  return pathNode.kind === "path" ? ['"', pathNode, '"'] : [...asOperand(pathNode), ".toString()"];
}

/** A storage path as code at `use` can spell it. */
export function spellTarget(use: PathUse, { module, node, path }: Target): Part[] | undefined {
  if (module === use.module && isWithin(node, use.call)) return typedPath(module, node, "storage");
  const core = assertedValueOf(node);
  const field = module.memberAt(core);
  const contract = field?.owner?.compositeKind === "contract" && !field.owner.isInterface ? field.owner : undefined;
  if (field && contract && isPrimitive(module.typeOf(core), "StoragePath")) {
    if (contract.module === use.module)
      return [`${use.routine?.container === contract ? "self" : contract.name}.${field.name}`];
    const imported = use.module.imports.find(({ target }) => target === contract.module);
    if (imported && visibilityOf(field.node) === "all") return [`${imported.localName}.${field.name}`];
  }
  if (typeof path.key === "string") return [path.key];
  const variable = module === use.module ? module.referentOf(core) : undefined;
  const scope = variable?.kind === "variable" && variable.role !== "loop" ? variable.node.parent : undefined;
  const isVisible =
    scope !== undefined &&
    scope.kind !== "if" &&
    isWithin(use.call, scope) &&
    variable?.kind === "variable" &&
    variable.node.start < use.call.start;
  return isVisible ? typedPath(module, node, "storage") : undefined;
}

export function lookUpLink(
  context: RuleContext,
  use: PathUse,
  isAccountLink: boolean,
  tag = tagOf(use),
): Lookup | undefined {
  const account = asOperand(use.account);
  const finder = addFinder(context, isAccountLink);
  if (!finder) return undefined;
  if (isAccountLink)
    return {
      parts: [`${finder.name}(`, ...account, ".capabilities.account, tag: ", ...tag, ")"],
      edits: finder.edits,
      isSearch: false,
    };
  const targets = targetsFor(context, use);
  const where = targets
    ? ["[", ...targets.flatMap((it, i) => (i > 0 ? [", ", ...it] : it)), "]"]
    : ["*", ...account, ".storage.storagePaths"];
  const parts = [`${finder.name}(`, ...account, ".capabilities.storage, tag: ", ...tag, ", targets: ", ...where, ")"];
  return { parts, edits: finder.edits, isSearch: !targets };
}

function targetsFor({ analysis, module }: RuleContext, use: PathUse): Part[][] | undefined {
  const known = analysis.links.targetsOf(use.path, module);
  const own =
    makesLink(use) && use.targetNode && use.path.key === undefined
      ? [{ module, node: use.targetNode, path: { domain: undefined, key: undefined } }]
      : [];
  const spelled = [...known, ...own].map((target) => spellTarget(use, target));
  return spelled.length > 0 && spelled.length <= 4 && spelled.every((it) => it !== undefined) ? spelled : undefined;
}

function finderLines(access: string, name: string, isAccountLink: boolean): string[] {
  const kind = isAccountLink ? "Account" : "Storage";
  const search = (list: string): string[] => [
    `for controller in capabilities.${list} {`,
    "\tif controller.tag == tag {",
    "\t\treturn controller",
    "\t}",
    "}",
  ];
  const body = isAccountLink
    ? search("getControllers()")
    : ["for target in targets {", ...search("getControllers(forPath: target)").map((line) => `\t${line}`), "}"];
  return [
    "/// Finds the controller that stands for a private link: its tag is the link's path.",
    `${access} view fun ${name}(`,
    `\t_ capabilities: auth(Get${kind}CapabilityController) &Account.${kind}Capabilities,`,
    ...(isAccountLink ? ["\ttag: String"] : ["\ttag: String,", "\ttargets: [StoragePath]"]),
    `): &${kind}CapabilityController? {`,
    ...body.map((line) => `\t${line}`),
    "\treturn nil",
    "}",
  ];
}

function addFinder(context: RuleContext, isAccountLink: boolean): AddedFunction | undefined {
  return addHelper(context, isAccountLink ? "findAccountLink" : "findLink", (access, name) =>
    finderLines(access, name, isAccountLink),
  );
}
