import { accountFolderOf, addressOf, ImportResolver, importedNames } from "../project/imports.js";
import type { FlowConfig, ParsedSource, Source } from "../project/source.js";
import type { ImportDeclaration, Tree } from "../syntax/tree.js";
import { append } from "../util/maps.js";
import { checkModule } from "./checker/routines.js";
import { knownContracts } from "./declarations/catalogue.js";
import { Facts } from "./facts.js";
import { knownModule } from "./known.js";
import { Module, type Import } from "./module.js";
import { unboundNamesOf } from "./unbound-names.js";

/** What a program knows of the project beyond its own files. */
export interface ProgramContext {
  readonly flowConfigs: readonly FlowConfig[];
  readonly standardCopies: ImportResolver<Module>;
  /** Some files show that they were written before 1.0, and none that it was written since. */
  isWhollyOld(): boolean;
}

/** A project's modules, with their imports resolved and their code checked. */
export class Program {
  /** Each after the modules that it imports. Copies of the standards are among them, unchecked. */
  modules: readonly Module[];
  /** Modules that the checker failed on: our bug. */
  readonly crashes = new Map<Module, unknown>();
  resolver: ImportResolver<Module>;
  private readonly isWhollyOld: boolean;

  /** Modules of `previous` are kept where neither their text nor anything that they import has changed. */
  constructor(
    sources: readonly ParsedSource[],
    private readonly surroundings: ProgramContext,
    previous?: Program,
  ) {
    const { flowConfigs } = surroundings;
    this.isWhollyOld =
      sources.some(({ tree }) => !tree.hasOldSyntax && !tree.hasNewSyntax) && surroundings.isWhollyOld();
    const kept = new Map(
      previous?.modules.filter((it) => !previous.crashes.has(it)).map((module) => [module.source, module]),
    );
    if (previous?.isWhollyOld !== this.isWhollyOld) {
      for (const [source, { tree }] of kept) if (!tree.hasOldSyntax && !tree.hasNewSyntax) kept.delete(source);
    }
    let modules = sources.map(({ source, tree }) => kept.get(source) ?? createModule(source, tree));
    this.resolver = new ImportResolver(modules, flowConfigs);
    const stale = this.staleAmong(modules.filter((module) => kept.has(module.source)));
    if (stale.size > 0) {
      modules = modules.map((module) => (stale.has(module) ? createModule(module.source, module.tree) : module));
      this.resolver = new ImportResolver(modules, flowConfigs);
    }
    const fresh = new Set(modules.filter((module) => kept.get(module.source) !== module));
    for (const module of fresh) module.imports = this.resolveImports(module);
    this.modules = importsFirst(modules);
    for (const module of this.modules) if (fresh.has(module) && !module.isStandardCopy) this.check(module);
  }

  /** A program of one module that imports from this one. Nothing here is checked again, and nothing here sees it. */
  beside({ source, tree }: ParsedSource): Program {
    const module = createModule(source, tree);
    module.imports = this.resolveImports(module);
    const program = new Program([], this.surroundings);
    program.modules = [module];
    program.resolver = this.resolver;
    program.check(module);
    return program;
  }

  /** The project's own copy of a standard, which imports by path point to. */
  copyOf(name: string, importer: Module): Module | undefined {
    const address = knownContracts.get(name)?.addresses.mainnet;
    const copies = this.surroundings.standardCopies;
    return (address ? copies.inAccount(address, name) : undefined) ?? copies.byContractName(importer.source, name);
  }

  /** The copy of a standard that an import's own path or address leads to. */
  copyNamedBy({ source }: Module, { node, name }: Import): Module | undefined {
    return this.surroundings.standardCopies.exact(source, node, name);
  }

  copyAt(path: string | undefined): Module | undefined {
    return this.surroundings.standardCopies.atPath(path);
  }

  private staleAmong(modules: readonly Module[]): Set<Module> {
    const importers = new Map<Module, Module[]>();
    const stale = new Set<Module>();
    for (const module of modules) {
      this.resolveImports(module).forEach(({ target }, i) => {
        if (target !== module.imports[i]?.target) stale.add(module);
        else if (target) append(importers, target, module);
      });
    }
    for (const module of stale) for (const importer of importers.get(module) ?? []) stale.add(importer);
    return stale;
  }

  private resolveImports(module: Module): Import[] {
    return module.tree.declarations
      .filter((node) => node.kind === "import")
      .flatMap((node) => [
        ...this.contractsUsedOf(module, node),
        ...importedNames(node).map(({ name, localName }) => this.importOf(module, node, name, localName)),
      ]);
  }

  private importOf(module: Module, node: ImportDeclaration, written: string, localName: string): Import {
    const name = this.resolver.canonicalOf(module.source, node, written) ?? written;
    const entry = name === written ? undefined : this.resolver.configOf(module.path)?.contracts.get(written);
    const listed = this.resolver.atPath(entry?.source);
    return {
      node,
      name,
      localName,
      target: listed?.contract?.name === name ? listed : this.resolve(module, node, name),
    };
  }

  /** `import 0x01` brings every contract of the account. These are the ones that the module uses and that we can find. */
  private contractsUsedOf(module: Module, node: ImportDeclaration): Import[] {
    const address = node.names.length === 0 ? addressOf(node) : undefined;
    if (address === undefined) return [];
    const isOnlyAccount = !module.tree.declarations.some(
      (it) => it !== node && it.kind === "import" && it.names.length === 0 && it.locationKind === "address",
    );
    return unboundNamesOf(module).flatMap((name) => {
      const isThere =
        this.resolver.inAccount(address, name) !== undefined ||
        Object.values(knownContracts.get(name)?.addresses ?? {}).includes(address);
      const target = isThere || isOnlyAccount ? this.resolve(module, node, name) : undefined;
      return target ? [{ node, name, localName: name, target }] : [];
    });
  }

  private resolve({ source }: Module, node: ImportDeclaration, name: string): Module | undefined {
    const known = knownContracts.get(name);
    if (name === "Test" && node.locationKind === "identifier") return knownModule(name);
    const isDeployed =
      node.locationKind === "identifier" || Object.values(known?.addresses ?? {}).includes(addressOf(node) ?? "");
    const namesake = known?.isStandard && isDeployed ? undefined : this.resolver.byContractName(source, name);
    // In a snapshot of a network, a standard's name alone never means somebody's fork of it.
    const isFork = known?.isStandard === true && namesake !== undefined && accountFolderOf(namesake.path) !== undefined;
    const found = this.resolver.exact(source, node, name) ?? (isFork ? undefined : namesake);
    return found && !found.isStandardCopy ? found : knownModule(found?.contract?.name ?? name);
  }

  private check(module: Module): void {
    const { tree } = module;
    const importsOldCode = module.imports.some(({ target }) => target?.isLegacy);
    module.isLegacy = tree.hasOldSyntax || (!tree.hasNewSyntax && (importsOldCode || this.isWhollyOld));
    try {
      checkModule(module);
      const showsAge =
        tree.hasOldSyntax ||
        module.facts.usesFormerApi ||
        module.typeNames.some((it) => it.lacksBraces || it.formerName);
      const isLegacy = showsAge || (module.isLegacy && !module.facts.usesCurrentApi);
      if (isLegacy === module.isLegacy) return;
      module.isLegacy = isLegacy;
      checkModule(module);
    } catch (error) {
      module.facts = new Facts(0);
      this.crashes.set(module, error);
    }
  }
}

export function createModule(source: Source, tree: Tree): Module {
  const module = new Module(source, tree);
  const { contract } = module;
  const known = contract && knownContracts.get(contract.name);
  module.isStandardCopy =
    known !== undefined &&
    mayBeStandardCopy(known.name, module.path) &&
    known.shape.every((name) => contract?.members.has(name) || contract?.nested.has(name));
  return module;
}

function importsFirst(modules: readonly Module[]): Module[] {
  const ordered = new Set<Module>();
  const entered = new Set<Module>();
  const pending = [...modules].reverse();
  for (let module = pending.at(-1); module; module = pending.at(-1)) {
    if (entered.has(module)) {
      ordered.add(module);
      pending.pop();
      continue;
    }
    entered.add(module);
    for (const { target } of module.imports)
      if (target && !target.isKnown && !entered.has(target)) pending.push(target);
  }
  return [...ordered];
}

/** In a snapshot of a network, a standard's namesake in another account is a contract of its own. */
export function mayBeStandardCopy(name: string, path: string): boolean {
  const known = knownContracts.get(name);
  const account = known?.isStandard ? accountFolderOf(path) : undefined;
  return known?.isStandard === true && (account === undefined || Object.values(known.addresses).includes(account));
}
