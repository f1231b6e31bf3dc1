import { join, relative } from "node:path";
import { rules } from "../api/rules.js";
import { Configuration } from "../config/configuration.js";
import type { Job } from "../engine/job.js";
import { discover, type Discovery } from "../project/discover.js";
import { disk, inMemory, type FileSystem } from "../project/file-system.js";
import { fileOf, load, type Project } from "../project/load.js";
import { isWithin } from "../project/paths.js";
import { isCadencePath, prepareToRead } from "../project/sources.js";
import { Text } from "./buffers.js";

/** Without a mark, an editor may decode a file otherwise than we did, and then count its columns otherwise. */
const UNCERTAIN_ENCODINGS: readonly string[] = ["legacy", "utf-16le", "utf-16be"];

export const INTERRUPTED =
  "A fixing run was interrupted in this project. Run `cadence-migrate --fix` to finish it; no fix is offered until then.";

/** A project as the command line would find it, with the editor's buffers in place of their files. */
export class Snapshot {
  private readonly closed = new Map<string, Text>();

  private constructor(
    readonly found: Discovery,
    readonly project: Project,
    private readonly configuration: Configuration,
    private readonly open: ReadonlyMap<string, Text>,
  ) {}

  /** Rejects with a UsageError for a broken configuration. */
  static async take(
    behind: FileSystem | undefined,
    open: ReadonlyMap<string, Text>,
    cwd: string,
    path: string,
  ): Promise<Snapshot> {
    const files = inMemory(new Map([...open].map(([name, { content }]) => [name, content])), behind);
    const policy = new Configuration(files, cwd, rules, {});
    const found = await discover({ files, cwd, paths: [path], policy });
    const project = load(files, found);
    await prepareToRead(project.documents.values());
    return new Snapshot(found, project, policy, open);
  }

  /** After typing that leaves the same files in the project. */
  withBuffers(open: ReadonlyMap<string, Text>): Snapshot {
    return new Snapshot(this.found, this.project, this.configuration, open);
  }

  /** Half-written files have lost their evidence: fixing them as they stand could open a contract. */
  get isInterrupted(): boolean {
    return this.found.journals.size > 0;
  }

  /** The files that a fix may change. */
  editable(): Set<string> {
    const { targets, documents } = this.project;
    const isSafeToEdit = (path: string): boolean =>
      !this.found.foreign.has(path) && !UNCERTAIN_ENCODINGS.includes(documents.get(path)?.encoding ?? "");
    return new Set([...targets].filter((path) => this.open.has(path) || isSafeToEdit(path)));
  }

  job(targets: ReadonlySet<string>): Job {
    const documents = Array.from(this.project.documents.values(), (document) => {
      const text = this.open.get(document.path)?.content ?? document.text;
      // The engine knows an unchanged document by its identity.
      return text === document.text ? document : { path: document.path, text };
    });
    const { flowConfigs } = this.project;
    return { documents, targets, flowConfigs, settings: (path) => this.configuration.settings(path) };
  }

  /** Undefined for the declarations that we bundle. */
  textOf(path: string): Text | undefined {
    const known = this.open.get(path) ?? this.closed.get(path);
    if (known) return known;
    const file = fileOf(this.project, path) ?? this.project.flowConfigs.find((it) => it.path === path)?.file;
    if (file) this.closed.set(path, Text.onDisk(path, file.text));
    return this.closed.get(path);
  }
}

/** Discovery names a file without the links inside its project, and the editor may have opened it through one. */
export function nameWithin(root: string, path: string): string {
  const [real, realRoot] = [disk.realPath(path), disk.realPath(root)];
  const isInside = isWithin(realRoot, real) && isCadencePath(real) === isCadencePath(path);
  return isInside ? join(root, relative(realRoot, real)) : path;
}
