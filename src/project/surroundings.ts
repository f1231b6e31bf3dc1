/** Reads the files around a project's Cadence. */
import { basename, dirname, join } from "node:path";
import { mentionsCadence } from "./embedded/detect.js";
import type { DecodedFile } from "./encoding.js";
import { FileError } from "./errors.js";
import type { FileSystem } from "./file-system.js";
import { parseJsonObject } from "./json.js";
import { FLOW_CONFIG_NAME, isFlowFile } from "./paths.js";
import type { Document, FlowConfig } from "./source.js";

export interface Surroundings {
  /** Each flow.json, and after it its overlays, which have its path for `base`. */
  readonly flowFiles: readonly { readonly file: DecodedFile; readonly base?: string }[];
  /** The targets in other languages that may refer to the Cadence, whether or not they hold any. */
  readonly hostCode: readonly DecodedFile[];
  /** Those of both kinds that were named. A flow.json among them may be edited. */
  readonly targets: ReadonlyMap<string, DecodedFile>;
  /** The path under which a file is known, which differs for a link. Undefined if there is no such file. */
  readonly locate: (path: string) => string | undefined;
}

interface Loaded {
  readonly documents: ReadonlyMap<string, Document>;
  readonly flowConfigs: readonly (FlowConfig & { readonly file: DecodedFile })[];
}

const SECTIONS = ["contracts", "dependencies", "networks", "deployments", "accounts"];

/** A Cadence file, an address's marker, a name in two kinds of quotes, an event or a private path. */
const REFERENCE = /\.cdc\b|0x[A-Z]|['`\\]"[A-Z]|\bA\.|[eE]vent|["'`/]private\b|DomainPrivate/;

/** A quick test that is true for all code that may have to follow a change to the Cadence. */
export function mayReferToCadence({ path, text }: Document): boolean {
  return !/\.(?:cdc|md|mdx|markdown|template|tmpl)$/i.test(path) && (REFERENCE.test(text) || mentionsCadence(text));
}

export function surroundingsOf(
  files: FileSystem,
  { documents, flowConfigs }: Loaded,
  hostCode: readonly DecodedFile[],
): Surroundings {
  const flowFiles = flowConfigs.flatMap(({ file }): Surroundings["flowFiles"] => [
    { file },
    ...overlaysOf(files, file.path).map((overlay) => ({ file: overlay, base: file.path })),
  ]);
  const named = new Set(flowConfigs.filter(({ isTarget }) => isTarget).map(({ path }) => path));
  const editable = flowFiles.filter(({ file, base }) => named.has(base ?? file.path));
  const located = new Map<string, string | undefined>();
  return {
    flowFiles,
    hostCode,
    targets: new Map([...editable.map(({ file }) => file), ...hostCode].map((file) => [file.path, file])),
    locate(path) {
      if (documents.has(path)) return path;
      if (!located.has(path))
        located.set(path, path && files.kindOf(path) === "file" ? files.realPath(path) : undefined);
      return located.get(path);
    },
  };
}

/** Files such as flow.testnet.json. One that cannot be read as a configuration is none of ours. */
function overlaysOf(files: FileSystem, config: string): DecodedFile[] {
  const attempt = <Result>(read: () => Result[]): Result[] => {
    try {
      return read();
    } catch (error) {
      if (error instanceof FileError) return [];
      throw error;
    }
  };
  const paths = attempt(() => [...files.list(dirname(config))])
    .filter(([name, kind]) => kind === "file" && isFlowFile(name))
    .map(([name]) => join(dirname(config), name))
    .filter((path) => basename(path) !== FLOW_CONFIG_NAME);
  return paths.sort().flatMap((path) =>
    attempt(() => {
      const file = files.read(path);
      const json = parseJsonObject(file);
      return SECTIONS.some((name) => name in json) ? [file] : [];
    }),
  );
}
