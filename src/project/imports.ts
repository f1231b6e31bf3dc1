/** Decides which of a project's programs an import means. */
import { basename, dirname, resolve, sep } from "node:path";
import type { ImportDeclaration } from "../syntax/tree.js";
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

export class ImportResolver<Program extends Importable> {
  private readonly byPath = new Map<string, Program>();
  private readonly byName = new Map<string, Program[]>();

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
    if (node.locationKind !== "string") return undefined;
    let path = importedPaths.get(node);
    if (!path) importedPaths.set(node, (path = resolve(dirname(importer.document.path), node.location.text)));
    const found = this.byPath.get(path) ?? this.byPath.get(`${path}.cdc`);
    if (found?.source === importer) return undefined;
    const isPathAlone = node.names.length === 0 && node.location.text !== name;
    return found?.contract?.name === name || isPathAlone || !found?.contract ? found : undefined;
  }

  inAccount(address: string, name: string): Program | undefined {
    return this.byName.get(name)?.find(({ source }) => accountFolderOf(source.document.path) === address);
  }

  /** The contract of this name that flow.json points to, or else the nearest one. */
  byContractName(importer: Source, name: string): Program | undefined {
    const { path } = importer.document;
    const namesakes = (this.byName.get(name) ?? []).filter(
      ({ source }) =>
        source !== importer && (source.origin !== "documentation" || source.document === importer.document),
    );
    if (namesakes.length <= 1) return namesakes[0];
    const configured = this.configsAround(path).map((config) => config.contracts.get(name)?.source);
    const rank = ({ source }: Program): number => {
      const other = source.document.path;
      const isConfigured = configured.find((it) => it !== undefined && this.byPath.has(it)) === other;
      return (
        Number(source.origin === "file") * 1e6 +
        Number(isConfigured) * 1e5 +
        sharedFolders(path, other) * 100 -
        other.split(sep).length
      );
    };
    return namesakes.reduce((best, other) => (rank(other) > rank(best) ? other : best));
  }

  /** The flow.json files above a path, nearest first. */
  configsAround(path: string): FlowConfig[] {
    return this.flowConfigs
      .filter((config) => path.startsWith(dirname(config.path) + sep))
      .sort((a, b) => b.path.length - a.path.length);
  }
}

function sharedFolders(left: string, right: string): number {
  const [a, b] = [dirname(left).split(sep), dirname(right).split(sep)];
  let shared = 0;
  while (shared < a.length && a[shared] === b[shared]) shared++;
  return shared;
}
