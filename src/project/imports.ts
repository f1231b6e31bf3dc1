/** Decides which of a project's programs an import means. */
import { basename, dirname, resolve, sep } from "node:path";
import type { ImportDeclaration } from "../syntax/tree.js";
import { searchByKey, searchByKeys } from "../util/search.js";
import { ancestorsOf } from "./paths.js";
import type { FlowConfig, Source } from "./source.js";

export interface Importable {
  readonly source: Source;
  /** The contract that it declares. */
  readonly contract: { readonly name: string } | undefined;
}

/** Sixteen lower-case digits, if the import names an address. */
export function addressOf(node: ImportDeclaration): string | undefined {
  return node.locationKind === "address" ? normalAddress(node.location.text) : undefined;
}

export function normalAddress(text: string): string {
  return text.replace(/^0x|_/g, "").toLowerCase().padStart(16, "0");
}

/** The contracts that a declaration imports, each with the name that the file uses for it. */
export function importedNames(node: ImportDeclaration): { name: string; localName: string }[] {
  if (node.names.length > 0)
    return node.names.map(({ name, alias }) => ({ name: name.text, localName: (alias ?? name).text }));
  const name = basename(node.location.text).replace(/\..*$/, "");
  return [{ name, localName: name }];
}

/** The account that a file belongs to in a snapshot of a network, where each account has a folder. */
export function accountFolderOf(path: string): string | undefined {
  const folder = basename(dirname(path));
  return /^(0x)?[0-9a-f]{16}$/i.test(folder) ? normalAddress(folder) : undefined;
}

/** Every import of the project is resolved again at each keystroke in an editor. */
const importedPaths = new WeakMap<ImportDeclaration, string>();

const inFolderOfAccount = searchByKey(({ source }: Importable) => accountFolderOf(source.document.path));
const underFolder = searchByKeys(({ source }: Importable) => ancestorsOf(dirname(source.document.path)));
const configsIn = searchByKey(({ path }: FlowConfig) => dirname(path));
const configsListing = searchByKeys(({ contracts }: FlowConfig) =>
  [...contracts.values()].flatMap((it) => it.source ?? []),
);

export class ImportResolver<Program extends Importable> {
  private readonly byPath = new Map<string, Program>();
  private readonly byName = new Map<string, Program[]>();
  /** By name: whole files, then embedded programs, each with the shortest paths first. */
  private readonly ranked = new Map<string, Program[][]>();

  constructor(
    programs: readonly Program[],
    private readonly flowConfigs: readonly FlowConfig[],
  ) {
    for (const program of programs) {
      const { origin, document } = program.source;
      if (origin === "file") this.byPath.set(document.path, program);
      const name = program.contract?.name;
      if (name === undefined) continue;
      const namesakes = this.byName.get(name);
      if (namesakes) namesakes.push(program);
      else this.byName.set(name, [program]);
    }
  }

  /** The file that the import's own path or address names, if it holds what is imported. */
  exact(importer: Source, node: ImportDeclaration, name: string): Program | undefined {
    const address = addressOf(node);
    if (address) return this.inAccount(address, name);
    // A contract's name alone is no path: flow.json decides what it means.
    if (node.locationKind !== "string" || (node.location.text === name && this.byName.has(name))) return undefined;
    let path = importedPaths.get(node);
    if (!path) importedPaths.set(node, (path = resolve(dirname(importer.document.path), node.location.text)));
    const found = this.byPath.get(path) ?? this.byPath.get(`${path}.cdc`);
    if (found?.source === importer) return undefined;
    const isPathAlone = node.names.length === 0 && node.location.text !== name;
    return found?.contract?.name === name || isPathAlone || !found?.contract ? found : undefined;
  }

  atPath(path: string | undefined): Program | undefined {
    return this.byPath.get(path ?? "");
  }

  inAccount(address: string, name: string): Program | undefined {
    return inFolderOfAccount(this.byName.get(name) ?? [], address)[0] as Program | undefined;
  }

  /** The contract of this name that flow.json points to, or else the nearest one. */
  byContractName(importer: Source, name: string): Program | undefined {
    const { path } = importer.document;
    const namesakes = this.byName.get(name) ?? [];
    const isVisible = ({ source }: Importable): boolean =>
      source !== importer && (source.origin !== "documentation" || source.document === importer.document);
    if (namesakes.length <= 1) return namesakes.find(isVisible);
    const configured = this.configsAround(path)
      .map((config) => this.byPath.get(config.contracts.get(name)?.source ?? ""))
      .find((it) => it !== undefined);
    if (configured?.contract?.name === name && isVisible(configured)) return configured;
    if (!this.ranked.has(name)) this.ranked.set(name, rank(namesakes));
    for (const programs of this.ranked.get(name) ?? []) {
      for (const folder of ancestorsOf(dirname(path))) {
        const nearest = underFolder(programs, folder).find(isVisible);
        if (nearest) return nearest as Program;
      }
    }
    return this.ranked.get(name)?.flat().find(isVisible);
  }

  /** The flow.json that deploys a file: the nearest above it, or else one that lists it. */
  configOf(path: string): FlowConfig | undefined {
    return this.configsAround(path)[0] ?? configsListing(this.flowConfigs, path)[0];
  }

  /** `import "Coin2"` means `import Coin as Coin2` where flow.json gives Coin2 the `canonical` Coin. */
  canonicalOf(importer: Source, node: ImportDeclaration, name: string): string | undefined {
    if (this.flowConfigs.length === 0 || node.locationKind !== "string" || node.location.text !== name)
      return undefined;
    return this.configOf(importer.document.path)?.contracts.get(name)?.canonical;
  }

  /** The flow.json files above a path, nearest first. */
  configsAround(path: string): FlowConfig[] {
    return ancestorsOf(dirname(path)).flatMap((folder) => configsIn(this.flowConfigs, folder));
  }
}

function rank<Program extends Importable>(namesakes: readonly Program[]): Program[][] {
  const depthOf = ({ source }: Program): number => source.document.path.split(sep).length;
  const sorted = namesakes.toSorted((a, b) => depthOf(a) - depthOf(b));
  return [
    sorted.filter(({ source }) => source.origin === "file"),
    sorted.filter(({ source }) => source.origin !== "file"),
  ];
}
