import { dirname } from "node:path";
import { disk } from "../project/file-system.js";
import { isWithin } from "../project/paths.js";
import { Roots } from "../project/roots.js";
import { mayHoldCadence } from "../project/sources.js";
import type { OpenFile } from "./buffers.js";
import { LiveProject, type Checked, type CheckedFiles } from "./live-project.js";

/** So many projects stay in memory without an open file, since one is often closed just before the next is opened. */
const IDLE_PROJECTS = 2;

/** The open files, and the project that each belongs to. */
export class Projects {
  private workspaceFolders: readonly string[] = [];
  private readonly open = new Map<string, OpenFile>();
  /** By URI, for the open files that may hold Cadence: no other makes us read a project. */
  private readonly roots = new Map<string, string>();
  /** By root, the last used last. */
  private readonly live = new Map<string, LiveProject>();
  /** By root, until anything changes. */
  private readonly checks = new Map<string, Promise<CheckedFiles>>();

  get files(): OpenFile[] {
    return [...this.open.values()];
  }

  get folders(): readonly string[] {
    return this.workspaceFolders;
  }

  set folders(folders: readonly string[]) {
    this.workspaceFolders = folders;
    this.reassign();
  }

  /** What migrating the workspace covers. An editor without folders means the projects of its open files. */
  get extent(): string[] {
    const saved = [...this.roots].filter(([uri]) => !this.open.get(uri)?.isUntitled).map(([, root]) => root);
    const paths = [...new Set(this.folders.length > 0 ? this.folders : saved)];
    return paths.filter((path) => !paths.some((other) => other !== path && isWithin(other, path)));
  }

  update(file: OpenFile): void {
    const { uri, content } = file.text;
    this.open.set(uri, file);
    this.checks.clear();
    if (!mayHoldCadence({ path: file.path, text: content })) this.roots.delete(uri);
    else if (!this.roots.has(uri)) this.roots.set(uri, this.rootOf(file));
  }

  close(uri: string): void {
    this.open.delete(uri);
    this.checks.clear();
    this.roots.delete(uri);
    const used = new Set(this.roots.values());
    const idle = [...this.live.keys()].filter((root) => !used.has(root));
    for (const root of idle.slice(0, -IDLE_PROJECTS)) this.live.delete(root);
    for (const project of this.live.values()) project.forgetFindings();
  }

  /** Whether the disk has changed under a project with an open file. */
  noticeDiskChanges(): boolean {
    const changed = [...new Set(this.roots.values())].filter((root) => this.live.get(root)?.noticeDiskChanges());
    // A new flow.json may have made a project of a folder.
    if (changed.length > 0) this.reassign();
    return changed.length > 0;
  }

  /** Undefined for a file that is closed, ignored, or holds no Cadence. Rejects for a broken configuration. */
  async check(uri: string): Promise<Checked | undefined> {
    const [file, root] = [this.open.get(uri), this.roots.get(uri)];
    if (!file || root === undefined) return undefined;
    let files = this.checks.get(root);
    if (!files) this.checks.set(root, (files = this.checkProject(root, file)));
    return (await files).get(uri);
  }

  private checkProject(root: string, file: OpenFile): Promise<CheckedFiles> {
    const kind = file.isUntitled ? "untitled" : root === file.path ? "file" : "folder";
    const project = this.live.get(root) ?? new LiveProject(root, kind);
    this.live.delete(root);
    this.live.set(root, project);
    const own = this.files.filter(({ text }) => this.roots.get(text.uri) === root);
    return project.check(own, file.isUntitled ? own : this.files.filter(({ isUntitled }) => !isUntitled));
  }

  private reassign(): void {
    this.roots.clear();
    for (const file of this.files) this.update(file);
  }

  /** The workspace folder takes the part of the command line's current folder. */
  private rootOf({ path, isUntitled }: OpenFile): string {
    if (isUntitled) return path;
    const [nearest] = this.folders.filter((folder) => isWithin(folder, path)).sort((a, b) => b.length - a.length);
    return new Roots(disk, nearest ?? dirname(path)).ofFilesIn(dirname(path)) ?? path;
  }
}
