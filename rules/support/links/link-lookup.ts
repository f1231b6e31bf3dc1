/** A private link becomes a controller that is tagged with the old path. This writes the code that finds it again. */
import { isEitherDomain, type PathUse, type Target } from "../../../src/analysis/links/links.js";
import { isConstant, pathValueOf, type Domain } from "../../../src/analysis/links/paths.js";
import { isPlain, isVisibleAt } from "../../../src/analysis/links/stable-expressions.js";
import type { Edit, Part } from "../../../src/engine/fix.js";
import type { RuleContext } from "../../../src/engine/rule.js";
import { visibilityOf } from "../../../src/semantics/members.js";
import type { Module } from "../../../src/semantics/module.js";
import { isPrimitive } from "../../../src/semantics/types.js";
import { assertedValueOf, declarationAround, isWithin, statementOf } from "../../../src/syntax/queries.js";
import type { Expression, Node } from "../../../src/syntax/tree.js";
import { addHelper, type AddedFunction } from "../edits/added-functions.js";
import { asOperand } from "../edits/expressions.js";
import { indented, type Line } from "../edits/layout.js";
import { capitalized, firstFree, freshLocal } from "../edits/names.js";

/** Where the controller of a link is to be found. */
export interface Search {
  readonly use: PathUse;
  readonly tag: readonly Part[];
  readonly isAccountLink: boolean;
  /** Storage paths that it may have been issued for. */
  readonly targets: readonly (readonly Part[])[];
  /** Every occupied storage path too, because not all targets are known. */
  readonly isEverywhere: boolean;
}

type Suffix = "Cap" | "Link" | "ID" | "Controller";

const MOST_TARGETS = 4;

/** The path as a value of its own domain's type. */
export function typedPath(module: Module, node: Expression, domain: Domain): Part[] {
  const type = `${capitalized(domain)}Path`;
  const actual = module.typeOf(node);
  return isPrimitive(actual, type) || actual.kind === "unknown" ? [node] : [...asOperand(node), ` as! ${type}`];
}

export function doubtsAboutDomain(use: PathUse): string[] {
  const isKnown = use.path.domain !== undefined || isEitherDomain(use);
  return isKnown ? [] : ["The type of the path did not resolve; it is taken to be a public one."];
}

export function tagOf({ pathNode }: PathUse): Part[] {
  return pathNode.kind === "path" ? ['"', pathNode, '"'] : [...asOperand(pathNode), ".toString()"];
}

/** `/public/petCollection` and `Pets.CollectionPublicPath` give `petCollectionCap` and `collectionCap`. */
export function localFor(use: PathUse, suffix: Suffix): string {
  return freshLocal(use.module, use.call, nameFor(use, suffix));
}

/** The same for a capability that a new block of its own declares. */
export function blockCapability(use: PathUse): string {
  return blockLocal(use, nameFor(use, "Cap"));
}

function nameFor(use: PathUse, suffix: Suffix): string {
  const word = (/(\w+)\W*$/.exec(use.module.textOf(use.pathNode))?.[1] ?? "")
    .replace(/(Public|Private)?(Capability|Cap)?_?Path$|^(public|private|path)$/i, "")
    .replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase())
    .replace(/(Cap(ability)?|Link)$/, "");
  const plain = { Cap: "capability", Link: "link", ID: "publishedID", Controller: "published" }[suffix];
  // Of a long name, one word is enough.
  const short = word.length > 24 ? (/[A-Z][a-z]+$/.exec(word)?.[0].toLowerCase() ?? "") : word;
  return /^[a-z][A-Za-z0-9]+$/.test(short) ? short + suffix : plain;
}

/**
 * A name for a variable of a new block, in which only the use's own code and `others` stand. It may hide any other
 * variable, except that Cadence does not let it hide a transaction's parameter.
 */
export function blockLocal({ module, call }: PathUse, base: string, others: readonly Part[] = []): string {
  const outer = declarationAround(call);
  const parameters = outer.kind === "transaction" ? outer.parameters.items.map(({ name }) => name.text) : [];
  const parts = [call, ...others, ...parameters];
  const code = parts.map((part) => (typeof part === "string" ? part : module.textOf(part))).join(" ");
  return firstFree(base, (name) => new RegExp(`(?<![.\\w])${name}\\b(?!\\s*:)`).test(code));
}

/** A storage path as code just before `site` can spell it. */
export function spellTarget(use: PathUse, { module, node, path }: Target, site: Node = use.call): Part[] | undefined {
  const isOwn = module === use.module && isWithin(node, use.call);
  if (isOwn && (site === use.call || site === statementOf(use.call))) return typedPath(module, node, "storage");
  const named = fieldAsSpelledAt(use, module, assertedValueOf(node)) ?? path.key;
  if (typeof named === "string") return [named];
  const isLocal = module === use.module && module.routineOf(node) === use.routine;
  return isLocal && isPlain(module, node) && isVisibleAt(module, node, site)
    ? typedPath(module, node, "storage")
    : undefined;
}

function fieldAsSpelledAt(use: PathUse, module: Module, node: Expression): string | undefined {
  const field = module.memberAt(node);
  const contract = field?.owner?.compositeKind === "contract" && !field.owner.isInterface ? field.owner : undefined;
  if (!field || !contract || !isPrimitive(module.typeOf(node), "StoragePath")) return undefined;
  if (contract.module === use.module)
    return `${use.routine?.container === contract ? "self" : contract.name}.${field.name}`;
  const imported = use.module.imports.find(({ target }) => target === contract.module);
  return imported && visibilityOf(field.node) === "all" ? `${imported.localName}.${field.name}` : undefined;
}

/** For a search that stands just before `site`. The targets of `links` are searched even while they are empty. */
export function searchFor(
  { analysis, module }: RuleContext,
  use: PathUse,
  isAccountLink: boolean,
  site: Node = use.call,
  links: readonly PathUse[] = [use],
): Search {
  const base = { use, tag: tagOf(use), isAccountLink };
  if (isAccountLink) return { ...base, targets: [], isEverywhere: false };
  const known = isConstant(use.path) ? analysis.links.targetsOf(use.path, module) : [];
  const spelled = known.slice(0, MOST_TARGETS).flatMap((target) => {
    const parts = isConstant(target.path) ? spellTarget(use, target, site) : undefined;
    return parts ? [parts] : [];
  });
  if (known.length > 0 && spelled.length === known.length) return { ...base, targets: spelled, isEverywhere: false };
  const link = links.find(({ kind }) => kind === "link");
  const node = link?.targetNode;
  const path = node && pathValueOf(module, node);
  const own = link && node && path?.domain === "storage" ? spellTarget(link, { module, node, path }, site) : undefined;
  return { ...base, targets: own ? [own] : [], isEverywhere: true };
}

/** `account.capabilities.storage` */
export function controllersOf({ account }: PathUse, isAccountLink: boolean): Part[] {
  return [...asOperand(account), `.capabilities.${isAccountLink ? "account" : "storage"}`];
}

function targetListOf({ use, targets, isEverywhere }: Search, copy: string): Part[] {
  const listed = ["[", ...targets.flatMap((it, i) => (i > 0 ? [", ", ...it] : it)), "]"];
  const stored = [...asOperand(use.account), ".storage.storagePaths"];
  if (!isEverywhere) return listed;
  return targets.length > 0 ? [...stored, ".concat(", ...listed, ")"] : [copy, ...stored];
}

/** A loop that does something with each controller that has the tag. */
export function forEachTagged(search: Search, action: (controller: string) => Line): Line[] {
  const { use, targets, isEverywhere, isAccountLink } = search;
  const controller = blockLocal(use, "controller", targets.flat());
  const loop = (...target: Part[]): Line[] => [
    [`for ${controller} in `, ...controllersOf(use, isAccountLink), ".getControllers(", ...target, ") {"],
    ...indented([[`if ${controller}.tag == `, ...search.tag, " {"], ...indented([action(controller)]), "}"]),
    "}",
  ];
  if (isAccountLink) return loop();
  if (!isEverywhere && targets.length === 1) return loop("forPath: ", ...targets.flat());
  const target = blockLocal(use, "target");
  return [[`for ${target} in `, ...targetListOf(search, ""), " {"], ...indented(loop(`forPath: ${target}`)), "}"];
}

/** A call of the file's search function, and the edits that add that function. */
export function finderCall(
  context: RuleContext,
  search: Search,
): { parts: Part[]; edits: readonly Edit[] } | undefined {
  const { use, isAccountLink, tag } = search;
  const finder = addFinder(context, isAccountLink);
  if (!finder) return undefined;
  const where = isAccountLink ? [] : [", targets: ", ...targetListOf(search, "*")];
  const parts = [`${finder.name}(`, ...controllersOf(use, isAccountLink), ", tag: ", ...tag, ...where, ")"];
  return { parts, edits: finder.edits };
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

export function addFinder(context: RuleContext, isAccountLink: boolean): AddedFunction | undefined {
  return addHelper(context, isAccountLink ? "findAccountLink" : "findLink", (access, name) =>
    finderLines(access, name, isAccountLink),
  );
}
