/** Spells types and entitlements in a file, importing the contracts that it lacks. */
import { dirname, relative, sep } from "node:path";
import type { Analysis } from "../../../src/analysis/analysis.js";
import { insert, ordered, type Edit } from "../../../src/engine/fix.js";
import { accountFolderOf, addressOf } from "../../../src/project/imports.js";
import type { Network } from "../../../src/project/source.js";
import { knownContracts } from "../../../src/semantics/declarations/catalogue.js";
import { builtins, knownModule } from "../../../src/semantics/known.js";
import type { Composite, Entitlement, Slot, Type } from "../../../src/semantics/model.js";
import type { Import, Module } from "../../../src/semantics/module.js";
import { oldStandardOf } from "../../../src/semantics/standard-copies.js";
import { isResource } from "../../../src/semantics/types.js";
import { startsLine } from "../../../src/syntax/layout.js";
import { preceding } from "../../../src/syntax/spans.js";
import type { ImportDeclaration } from "../../../src/syntax/tree.js";
import { firstFree } from "./names.js";

export class Speller {
  /** The imports that the spelled names need. They belong in the same fix. */
  readonly imports: Edit[] = [];

  constructor(
    private readonly module: Module,
    private readonly analysis: Analysis,
  ) {}

  /** What the file calls a deployed contract. */
  known(contract: string): string {
    const target = knownModule(contract)?.contract;
    return target ? this.name(target) : contract;
  }

  name(declaration: Composite | Entitlement): string {
    const { container, name } = declaration;
    if (container) return `${this.name(container)}.${name}`;
    if (declaration.kind === "entitlement" || declaration.module === this.module || declaration.module === builtins())
      return name;
    const imported = this.module.imports.find(({ target }) => target === declaration.module);
    if (imported) return imported.node.names.length > 0 || imported.name === name ? imported.localName : name;
    // An alias that was added before may have resolved to a namesake, and another would do no better.
    const aliased = this.module.imports.find((it) => it.name === name && it.localName === `${name}Contract`);
    if (aliased) return aliased.localName;
    const isImportedUnseen =
      this.module.hidesImports &&
      (this.module.source.origin === "documentation"
        ? this.module.imports.length === 0
        : this.module.source.text.includes(`${name}.`));
    if (isImportedUnseen) return name;
    const isTaken = (it: string): boolean =>
      this.module.declarationsNamed(it).length + this.module.importsNamed(it).length > 0;
    const alias = isTaken(name) ? firstFree(`${name}Contract`, isTaken) : name;
    this.imports.push(importEdit(this.module, this.analysis, declaration, alias));
    return alias;
  }

  /** Inside its own contract, an entitlement goes by its short name. */
  entitlement(entitlement: Entitlement): string {
    return entitlement.container?.module === this.module ? entitlement.name : this.name(entitlement);
  }

  /** With the `@` of a resource. References get the entitlements that they will have after fixing. */
  annotation(type: Type): string {
    return `${isResource(type) ? "@" : ""}${this.type(type)}`;
  }

  type(type: Type): string {
    switch (type.kind) {
      case "unknown":
        return "AnyStruct";
      case "primitive":
      case "typeParameter":
        return type.name;
      case "optional":
        return type.inner.kind === "function" ? `(${this.type(type.inner)})?` : `${this.type(type.inner)}?`;
      case "array":
        return `[${this.type(type.element)}${type.size === undefined ? "" : `; ${type.size}`}]`;
      case "dictionary":
        return `{${this.type(type.key)}: ${this.type(type.value)}}`;
      case "reference":
        return `${this.authorizationOf(type.slot)}&${this.type(this.analysis.entitlements.retypings.get(type.slot)?.type ?? type.target)}`;
      case "composite":
        return this.name(type);
      case "intersection":
        return `{${type.interfaces.map((it) => this.name(it)).join(", ")}}`;
      case "capability":
        return type.borrowType ? `Capability<${this.type(type.borrowType)}>` : "Capability";
      case "function":
        return `${type.isView ? "view " : ""}fun(${type.parameters.map((it) => this.annotation(it.type)).join(", ")}): ${this.annotation(type.result)}`;
    }
  }

  /** `auth(…) `, or nothing. */
  authorization(entitlements: readonly Entitlement[]): string {
    return entitlements.length > 0 ? `auth(${entitlements.map((it) => this.entitlement(it)).join(", ")}) ` : "";
  }

  private authorizationOf(slot: Slot): string {
    return slot.origin === "written" ? this.authorization(this.analysis.entitlements.finalOf(slot)) : "";
  }
}

function importEdit(module: Module, analysis: Analysis, contract: Composite, alias: string): Edit {
  const { text } = module.source;
  const model = modelFor(module, contract);
  const location = locationFor(module, analysis, contract, model);
  const name = alias === contract.name ? alias : `${contract.name} as ${alias}`;
  const isBare = location === `"${contract.name}"` && alias === contract.name;
  const line = isBare ? `import ${location}` : `import ${name} from ${location}`;
  const last = (module.imports.findLast(({ node }) => node.locationKind !== "identifier") ?? module.imports[0])?.node;
  if (last) {
    const lineEnd = module.lines.endAt(last.end);
    const isAlone = last.locationKind !== "identifier" && /^[\s;]*(\/\/.*)?$/.test(text.slice(last.end, lineEnd));
    const indent = module.lines.indentAt(last.start);
    return ordered(
      isAlone ? insert(module, lineEnd, `\n${indent}${line}`) : insert(module, last.start, `${line}\n${indent}`),
      -1,
    );
  }
  const start = startOfCode(module);
  return ordered(
    insert(module, start, `${line}\n\n${startsLine(text, start) ? module.lines.indentAt(start) : ""}`),
    -1,
  );
}

/** The import whose style a new one takes: a standard's for a standard, and else one of the project's own. */
function modelFor({ imports }: Module, contract: Composite): Import | undefined {
  const located = imports.filter(({ node }) => node.locationKind !== "identifier");
  const standard = located.findLast(({ target }) => target?.isKnown && target.contract?.name !== "Crypto");
  const own = located.findLast(({ target }) => target && !target.isKnown);
  return (contract.module.isKnown ? standard : (own ?? standard)) ?? located.at(-1);
}

/** The first declaration, or the documentation comment that belongs to it. */
export function startOfCode({ tree, lines, source: { text } }: Module): number {
  let start = tree.declarations.find(({ kind }) => kind !== "import" && kind !== "pragma")?.start ?? 0;
  for (const comment of preceding(tree.comments, start)) {
    const isAttached =
      text.slice(comment.end, lines.startAt(start)).trim() === "" &&
      text.slice(comment.end, start).split("\n").length <= 2;
    if (!isAttached || !/^(\/\/\/|\/\*\*)/.test(text.slice(comment.start, comment.start + 3))) break;
    start = comment.start;
  }
  return start;
}

/** Where to import from, in the style of the file's other imports, or failing that of its project's. */
function locationFor(module: Module, analysis: Analysis, contract: Composite, model: Import | undefined): string {
  const byName = `"${contract.name}"`;
  const kind = model?.node.locationKind;
  if (kind === "address" || (!model && accountFolderOf(module.path))) {
    const address = addressFor(module, analysis, contract);
    return address ? `0x${address}` : byName;
  }
  if (model && kind === "placeholder") {
    const elsewhere = analysis
      .importsOf(contract.module)
      .find(({ node }) => node.locationKind === kind && node.location.text.startsWith("0x"));
    if (!model.node.location.text.startsWith("0x") || /\W/.test(model.node.location.text)) return byName;
    return elsewhere && !/\W/.test(elsewhere.node.location.text) ? elsewhere.node.location.text : `0x${contract.name}`;
  }
  if (!model || !/\.cdc$|\//.test(model.node.location.text)) return byName;
  const file = contract.module.isKnown ? analysis.program.copyOf(contract.name, module) : contract.module;
  if (!file || (oldStandardOf(file) && analysis.program.resolver.configOf(module.path))) return byName;
  const path = relative(dirname(module.path), file.path).split(sep).join("/");
  return `"${path.startsWith(".") ? path : `./${path}`}"`;
}

function addressFor(module: Module, analysis: Analysis, { name, module: target }: Composite): string | undefined {
  const addresses = knownContracts.get(name)?.addresses;
  const network =
    networkOf(module.imports) ?? module.imports.map(({ target }) => target && networkOf(target.imports)).find(Boolean);
  if (target.isKnown && network) return addresses?.[network];
  const folder = target.isKnown ? undefined : accountFolderOf(target.path);
  const written = (node: ImportDeclaration): string | undefined =>
    node.locationKind === "address" ? node.location.text.slice(2) : undefined;
  const nearby = module.imports.flatMap((it) => it.target?.imports ?? []).filter((it) => it.target === target);
  const configured =
    network &&
    analysis.program.resolver
      .configsAround(module.path)
      .map((it) => it.contracts.get(name)?.addresses.get(network))
      .find(Boolean);
  return (
    folder ?? configured ?? [...nearby, ...analysis.importsOf(target)].map(({ node }) => written(node)).find(Boolean)
  );
}

/** The network whose addresses these imports use for the deployed contracts. */
function networkOf(imports: readonly Import[]): Network | undefined {
  for (const { name, node } of imports) {
    const found = Object.entries(knownContracts.get(name)?.addresses ?? {}).find(
      ([, address]) => address === addressOf(node),
    );
    if (found) return found[0] as Network;
  }
  return undefined;
}
