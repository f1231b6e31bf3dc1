/** The update validator compares types as they are written: no subtype will do, and order counts. */
import { addressOf } from "../../project/imports.js";
import { isLanguageName } from "../../semantics/known.js";
import type { Composite } from "../../semantics/model.js";
import type { Module } from "../../semantics/module.js";
import { primitives } from "../../semantics/types.js";
import type { NominalTypeNode, TypeNode } from "../../syntax/tree.js";
import type { Analysis } from "../analysis.js";
import type { Comparison, Pair } from "./comparison.js";

/** Where a name is imported from. */
interface Origin {
  readonly contract: string;
  /** Written in the import. */
  readonly address: string | undefined;
  /** By network, for `import "A"`, in which the Flow CLI writes the address. */
  readonly deployed: ReadonlyMap<string, string> | undefined;
}

/** A type's own spelling, and the types inside it. */
type Shape = readonly [spelling: string, ...parts: TypeNode[]];

export class WrittenTypes {
  constructor(
    private readonly comparison: Comparison,
    private readonly contracts: Pair<Composite>,
  ) {}

  areSame(before: TypeNode, after: TypeNode): boolean {
    const [was, is] = [bare(before), bare(after)];
    if (was.kind === "nominalType" && is.kind === "nominalType") return this.isSameName(was, is);
    const [oldSpelling, ...oldParts] = shapeOf(was);
    const [newSpelling, ...newParts] = shapeOf(is);
    return (
      was.kind === is.kind &&
      oldSpelling === newSpelling &&
      oldParts.length === newParts.length &&
      oldParts.every((part, i) => newParts[i] !== undefined && this.areSame(part, newParts[i]))
    );
  }

  /** Whether both versions import a name, from different places. */
  hasMoved(name: string): boolean {
    const [was, is] = this.originsOf(name);
    if (!was || !is) return false;
    if (was.contract !== is.contract) return true;
    if (was.address && is.address) return was.address !== is.address;
    return ["mainnet", "testnet"].some((network) => {
      const [from, to] = [was.deployed?.get(network), is.deployed?.get(network)];
      return from !== undefined && to !== undefined && from !== to;
    });
  }

  private originsOf(name: string): (Origin | undefined)[] {
    return (["before", "after"] as const).map((side) => originOf(this.comparison[side], this.contracts[side], name));
  }

  /** `T` equals `C.T`, where `C` is this contract. */
  private isSameName(before: NominalTypeNode, after: NominalTypeNode): boolean {
    const [was, is] = [before.names.map(({ text }) => text), after.names.map(({ text }) => text)];
    const [first = ""] = was;
    const [from, to] = this.originsOf(first);
    if (was.length > 1 === is.length > 1) return was.join() === is.join() && !from === !to && !this.hasMoved(first);
    const [simple, qualified] = was.length > 1 ? [is, was] : [was, is];
    return qualified.join() === [this.contracts.after.name, ...simple].join();
  }
}

function bare(node: TypeNode): TypeNode {
  return node.kind === "resourceType" || node.kind === "parenthesizedType" ? bare(node.inner) : node;
}

function shapeOf(node: TypeNode): Shape {
  switch (node.kind) {
    case "optionalType":
      return ["", node.inner];
    case "arrayType":
      return [String(node.size), node.element];
    case "dictionaryType":
      return ["", node.key, node.value];
    case "intersectionType":
      return ["", ...node.interfaces];
    case "instantiationType":
      return ["", node.base, ...node.typeArguments];
    case "referenceType": {
      const { names = [], anyOf = false, isMapping = false } = node.authorization ?? {};
      return [`${anyOf} ${isMapping}`, ...names, node.inner];
    }
    case "functionType":
      return [`${node.isView} ${node.parameters.length}`, ...node.parameters, ...[node.returnType ?? []].flat()];
    default:
      return [""];
  }
}

function originOf({ program }: Analysis, { module }: Composite, name: string): Origin | undefined {
  const [imported] = module.importsNamed(name);
  if (imported?.node.locationKind === "identifier") return undefined;
  if (!imported) return originInAccount(module, name);
  const contract = imported.target?.contract?.name ?? imported.name;
  const configured = program.resolver.configsAround(module.path).map(({ contracts }) => contracts.get(contract));
  const address = addressOf(imported.node);
  return { contract, address, deployed: address ? undefined : configured.find((it) => it)?.addresses };
}

/** `import 0x01` brings all of an account's contracts. */
function originInAccount(module: Module, name: string): Origin | undefined {
  const accounts = module.imports.filter(({ node }) => node.names.length === 0 && addressOf(node));
  const isOwn = primitives.has(name) || isLanguageName(name) || module.declarationsNamed(name).length > 0;
  const [only, second] = accounts;
  if (!only || isOwn || name === "Capability" || module.contract?.nested.has(name)) return undefined;
  return { contract: name, address: second ? undefined : addressOf(only.node), deployed: undefined };
}
