import { dirname, resolve } from "node:path";
import type { Discovery } from "./discover.js";
import type { DecodedFile } from "./encoding.js";
import { FileError } from "./errors.js";
import type { FileSystem } from "./file-system.js";
import { parseFlowConfig } from "./flow-config.js";
import { ancestorsOf } from "./paths.js";
import type { FlowConfig } from "./source.js";
import { isCadencePath, mayHoldCadence } from "./sources.js";
import { mayReferToCadence, surroundingsOf, type Surroundings } from "./surroundings.js";

/** Close enough to find the files that a text may import; which it does import is for the parser to say. */
const IMPORT = /\bimport[ \t]+(?:(\w+)[\w, \t]{0,200}?[ \t]from[ \t]*)?(?:"([^"\r\n]{1,500})")?/g;

const CARRIAGE_RETURNS =
  "Its lines end in a lone carriage return, so to Cadence all that follows a `//` is comment. Save it with LF or CRLF.";

export interface Project {
  /** Targets and context, sorted by path. */
  readonly documents: ReadonlyMap<string, DecodedFile>;
  /** The targets that could be read and may hold Cadence, sorted. */
  readonly targets: ReadonlySet<string>;
  readonly flowConfigs: readonly (FlowConfig & { readonly file: DecodedFile })[];
  readonly surroundings: Surroundings;
  /** Targets that cannot be checked. */
  readonly errors: readonly FileError[];
  /** What was passed over, and why. */
  readonly remarks: readonly FileError[];
}

/** Reads what was discovered, and whatever else it imports. */
export function load(files: FileSystem, found: Discovery): Project {
  const documents = new Map<string, DecodedFile>();
  const flowConfigs: Project["flowConfigs"][number][] = [];
  const hostCode: DecodedFile[] = [];
  const errors = [...found.unreadable];
  const remarks = [...found.remarks];
  const attempt = (action: () => void, complaints: FileError[] | undefined): void => {
    try {
      action();
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      complaints?.push(error);
    }
  };

  const tried = new Set<string>();
  const read = (path: string): void => {
    tried.add(path);
    const isCadence = isCadencePath(path);
    // A large bundle or a video named .ts is no fault in a folder of Cadence.
    const matters = isCadence || found.named.has(path);
    attempt(
      () => {
        const file = files.read(path);
        if (isCadence && found.targets.has(path) && hasOnlyCarriageReturns(file.text)) {
          remarks.push(new FileError(path, CARRIAGE_RETURNS));
        }
        if (isCadence || mayHoldCadence(file)) documents.set(path, file);
        if (found.targets.has(path) && mayReferToCadence(file)) hostCode.push(file);
      },
      matters ? (found.targets.has(path) ? errors : remarks) : undefined,
    );
  };
  const readIfNew = (path: string): void => {
    if (tried.has(path) || !isCadencePath(path)) return;
    tried.add(path);
    if (files.kindOf(path) !== "file") return;
    const real = files.realPath(path);
    if (real === path || !tried.has(real)) read(path);
  };

  for (const path of [...found.targets, ...found.context]) read(path);
  const targetFolders = new Set([...new Set(Array.from(found.targets, (it) => dirname(it)))].flatMap(ancestorsOf));
  for (const path of [...found.flowConfigs].sort()) {
    const governsTarget = targetFolders.has(dirname(path));
    attempt(
      () => {
        const file = files.read(path);
        flowConfigs.push({ ...parseFlowConfig(file, found.editableFlowConfigs.has(path)), file });
      },
      governsTarget || found.editableFlowConfigs.has(path) ? errors : remarks,
    );
  }
  for (const { contracts } of flowConfigs) {
    for (const { source } of contracts.values()) if (source !== undefined) readIfNew(source);
  }
  // Iteration takes in the documents that it adds.
  for (const document of documents.values()) {
    if (isCadencePath(document.path)) importedPaths(document, found.lone.size > 0).forEach(readIfNew);
  }

  const sorted = [...documents].sort(([a], [b]) => (a < b ? -1 : 1));
  const targets = new Set(sorted.map(([path]) => path).filter((path) => found.targets.has(path)));
  const surroundings = surroundingsOf(files, { documents, flowConfigs }, hostCode);
  return { documents: new Map(sorted), targets, flowConfigs, surroundings, errors, remarks };
}

/** Any file that was read and kept. */
export function fileOf({ documents, surroundings }: Project, path: string): DecodedFile | undefined {
  return documents.get(path) ?? surroundings.targets.get(path);
}

function importedPaths({ path, text }: DecodedFile, triesNames: boolean): string[] {
  const paths: string[] = [];
  for (const [, name, location] of text.matchAll(IMPORT)) {
    if (location !== undefined) paths.push(isCadencePath(location) ? location : `${location}.cdc`);
    if (name !== undefined && triesNames) paths.push(`${name}.cdc`);
  }
  return paths.map((imported) => resolve(dirname(path), imported));
}

function hasOnlyCarriageReturns(text: string): boolean {
  return !text.includes("\n") && text.includes("\r") && text.includes("//");
}
