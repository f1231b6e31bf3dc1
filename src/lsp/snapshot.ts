import { join, relative } from "node:path";
import { Session } from "../api/session.js";
import { Workspace } from "../api/workspace.js";
import type { DecodedFile } from "../project/encoding.js";
import { disk, type FileSystem } from "../project/file-system.js";
import { fileOf, type Project } from "../project/load.js";
import { isWithin } from "../project/paths.js";
import { isCadencePath } from "../project/sources.js";
import { Text } from "./buffers.js";

/** Without a mark, an editor may decode a file otherwise than we did, and then count its columns otherwise. */
const UNCERTAIN_ENCODINGS: readonly string[] = ["legacy", "utf-16le", "utf-16be"];

export const INTERRUPTED =
  "A fixing run was interrupted in this project. Run `cadence-migrate --fix` to finish it; no fix is offered until then.";

/** By the path under which the engine knows the file. */
export type Buffers = ReadonlyMap<string, Text>;

export interface Scope {
  readonly cwd: string;
  /** A folder or a file. Without one the buffers are all that there is. */
  readonly path: string | undefined;
}

/** What the command line would load, with the buffers in place of their files. Rejects for a broken configuration. */
export async function sessionOn(scope: Scope, open: Buffers, source: FileSystem, earlier?: Session): Promise<Session> {
  const paths = scope.path === undefined ? undefined : [scope.path];
  const workspace = await Workspace.open({ cwd: scope.cwd, paths, files: Object.fromEntries(textsOf(open)) }, source);
  return Session.load(workspace, { earlier, isReadOnly: ({ encoding }) => UNCERTAIN_ENCODINGS.includes(encoding) });
}

export function textsOf(open: Buffers): Map<string, string> {
  return new Map(Array.from(open, ([path, { content }]) => [path, content]));
}

const closedTexts = new WeakMap<DecodedFile, Text>();

/** One state of a session, with the editor's names and versions for its files. */
export class Snapshot {
  readonly project: Project;

  constructor(
    readonly session: Session,
    private readonly open: Buffers,
  ) {
    this.project = session.project;
  }

  /** Half-written files have lost their evidence: fixing them as they stand could open a contract. */
  get isInterrupted(): boolean {
    return this.session.found.journals.size > 0;
  }

  /** Undefined for the declarations that we bundle. */
  textOf(path: string): Text | undefined {
    const buffer = this.open.get(path);
    if (buffer) return buffer;
    const file = fileOf(this.project, path) ?? this.project.flowConfigs.find((it) => it.path === path)?.file;
    if (file && !closedTexts.has(file)) closedTexts.set(file, Text.onDisk(path, file.text));
    return file && closedTexts.get(file);
  }
}

/** Discovery names a file without the links inside its project, and the editor may have opened it through one. */
export function nameWithin(root: string, path: string): string {
  const [real, realRoot] = [disk.realPath(path), disk.realPath(root)];
  const isInside = isWithin(realRoot, real) && isCadencePath(real) === isCadencePath(path);
  return isInside ? join(root, relative(realRoot, real)) : path;
}
