/** Our declarations of the built-ins and the deployed contracts, parsed when first asked for. */
import { parse } from "../syntax/parse.js";
import { treeFrom } from "../syntax/tree-json.js";
import { builtinDeclarations, formerStandardDeclarations } from "./declarations/builtins.js";
import { knownContracts } from "./declarations/catalogue.js";
import { parsedTrees } from "./declarations/parsed-trees.js";
import { blockchainHelpers, formerTestDeclarations } from "./declarations/testing.js";
import type { Composite, Entitlement } from "./model.js";
import { Module } from "./module.js";

const loaded = new Map<string, Module>();

function load(name: string, text: string): Module {
  let module = loaded.get(name);
  if (!module) {
    const parsed = parsedTrees.get(name);
    const tree = parsed ? treeFrom(parsed()) : parse(text);
    module = new Module({ document: { path: name, text }, offset: 0, text, origin: "file" }, tree, true);
    module.isLegacy = false;
    loaded.set(name, module);
    module.imports = module.tree.declarations
      .filter((node) => node.kind === "import")
      .map((node) => ({
        node,
        name: node.location.text,
        localName: node.location.text,
        target: knownModule(node.location.text),
      }));
  }
  return module;
}

let builtinModule: Module | undefined;

export function builtins(): Module {
  return (builtinModule ??= load("built-ins", builtinDeclarations));
}

export function formerStandards(): Module {
  return load("former standards", formerStandardDeclarations);
}

export function formerTests(): Module {
  return load("former tests", formerTestDeclarations);
}

export function knownModule(name: string): Module | undefined {
  if (name === "BlockchainHelpers") return load(name, blockchainHelpers);
  const contract = knownContracts.get(name);
  return contract && load(name, contract.declaration);
}

function lookUp(qualifiedName: string): Composite | Entitlement | undefined {
  const [first = "", second] = qualifiedName.split(".");
  const outer = builtins().globalTypes.get(first) ?? knownModule(first)?.contract;
  return second === undefined || outer?.kind !== "composite" ? outer : outer.nested.get(second);
}

export function knownType(qualifiedName: string): Composite {
  const found = lookUp(qualifiedName);
  if (found?.kind !== "composite") throw new Error(`${qualifiedName} is not among our declarations`);
  return found;
}

export function knownEntitlement(qualifiedName: string): Entitlement {
  const found = lookUp(qualifiedName);
  if (found?.kind !== "entitlement") throw new Error(`${qualifiedName} is not among our declarations`);
  return found;
}

/** Whether a name is a type or an entitlement of the language itself, rather than a helper of our declarations. */
export function isLanguageName(name: string): boolean {
  return builtins().globalTypes.has(name) && !/^Former|Members$|Statics$/.test(name);
}
