import { basename, dirname, join } from "node:path";
import { isFlowFile, isWithin } from "../project/paths.js";
import { isHostPath, mayHoldCadence } from "../project/sources.js";
import { mayReferToCadence } from "../project/surroundings.js";
import type { Answers } from "./answers.js";
import type { OpenFile } from "./buffers.js";
import { Folders } from "./folders.js";
import { LiveProject } from "./live-project.js";
import type { Scope } from "./snapshot.js";

/** So many projects stay in memory without an open file, since one is often closed just before the next is opened. */
const IDLE_PROJECTS = 2;

/** A project is named by its root: a folder, a file that belongs to none, or the made-up path of an untitled buffer. */
export type Root = string;

/** The open files, and the project that each belongs to. */
export class Projects {
  private workspace = new Folders([]);
  private readonly open = new Map<string, OpenFile>();
  /** By URI, for the open files that may have findings: no other makes us read a project. */
  private readonly roots = new Map<string, Root>();
  /** Those that the to-do list was last made from. */
  private listed: readonly Root[] = [];
  /** The last used last. */
  private readonly live = new Map<Root, LiveProject>();
  /** Until anything changes. */
  private readonly answers = new Map<Root, Promise<Answers>>();

  get files(): OpenFile[] {
    return [...this.open.values()];
  }

  get folders(): Folders {
    return this.workspace;
  }

  set folders(folders: Folders) {
    this.workspace = folders;
    this.reassign();
  }

  /** What migrating the workspace covers. An editor without folders means the projects of its open files. */
  get extent(): string[] {
    const paths = [...new Set(this.folders.paths.length > 0 ? this.folders.paths : this.savedRoots())];
    return paths.filter((path) => !paths.some((other) => other !== path && isWithin(other, path)));
  }

  /** The projects whose files are on the to-do list, each before those that lie inside it. */
  list(): readonly Root[] {
    const roots = [...this.folders.projects(), ...this.savedRoots()];
    return (this.listed = [...new Set(roots)].sort((a, b) => a.length - b.length));
  }

  /** Whether a file is one that the to-do list is about. */
  includes(path: string): boolean {
    return this.folders.paths.length === 0 || this.folders.around(path) !== undefined;
  }

  update(opened: OpenFile): void {
    const file = opened.isUntitled ? this.placed(opened) : opened;
    const { path, text, isUntitled } = file;
    this.open.set(text.uri, file);
    this.answers.clear();
    const holdsCadence = mayHoldCadence({ path, text: text.content });
    if (holdsCadence && !isUntitled) this.folders.noteCadenceIn(path);
    if (!holdsCadence && !this.isAroundCadence(file)) this.roots.delete(text.uri);
    else if (!this.roots.has(text.uri))
      this.roots.set(text.uri, isUntitled ? path : (this.folders.projectOf(path) ?? path));
  }

  close(uri: string): void {
    this.open.delete(uri);
    this.answers.clear();
    this.roots.delete(uri);
    const used = this.used();
    const idle = [...this.live.keys()].filter((root) => !used.has(root));
    for (const root of idle.slice(0, -IDLE_PROJECTS)) this.live.delete(root);
  }

  /** Whether the disk has changed under a project that is in use. */
  noticeDiskChanges(): boolean {
    const changed = [...this.used()].filter((root) => this.live.get(root)?.noticeDiskChanges());
    // A new flow.json may have made a project of a folder.
    if (changed.length > 0) this.reassign();
    return changed.length > 0;
  }

  /** Undefined for a file that is closed, or has nothing to do with Cadence. Rejects for a broken configuration. */
  async answersAbout(uri: string): Promise<Answers | undefined> {
    const root = this.roots.get(uri);
    return root === undefined ? undefined : this.answersIn(root);
  }

  answersIn(root: Root): Promise<Answers> {
    let answers = this.answers.get(root);
    if (!answers) this.answers.set(root, (answers = this.ask(root)));
    return answers;
  }

  private async ask(root: Root): Promise<Answers> {
    const own = this.files.filter(({ text }) => this.roots.get(text.uri) === root);
    const saved = this.files.filter(({ isUntitled }) => !isUntitled);
    const file = own.find(({ path }) => path === root);
    if (!file?.isUntitled)
      return this.projectAt(root, { cwd: file ? dirname(root) : root, path: root }).answers(own, saved);

    // It has a session of its own, so that a pasted copy of a contract changes nothing for the saved files.
    const alone = { cwd: dirname(root), path: undefined };
    const around = this.folders.around(root) && this.folders.projectOf(root);
    if (!around) return this.projectAt(root, alone).answers(own, own);
    const answers = await this.projectAt(root, { cwd: around, path: around }).answers(own, [...saved, ...own]);
    // The project may ignore every file in the place that was made up for it.
    return answers.covers(file.text.uri) ? answers : new LiveProject(alone).answers(own, own);
  }

  private projectAt(root: Root, scope: Scope): LiveProject {
    const project = this.live.get(root) ?? new LiveProject(scope);
    this.live.delete(root);
    this.live.set(root, project);
    return project;
  }

  /** An untitled buffer counts as a file at the top of the first folder. */
  private placed(file: OpenFile): OpenFile {
    return { ...file, path: join(this.folders.paths[0] ?? "/", basename(file.path)) };
  }

  /** A flow.json, or code that names an event or a contract's file. */
  private isAroundCadence({ path, text }: OpenFile): boolean {
    const mayRefer = isFlowFile(path) || (isHostPath(path) && mayReferToCadence({ path, text: text.content }));
    return mayRefer && this.includes(path) && this.folders.projects().some((root) => isWithin(root, path));
  }

  /** The roots of the open files that are saved and on the to-do list. */
  private savedRoots(): Root[] {
    return this.files.flatMap(({ path, text, isUntitled }) =>
      isUntitled || !this.includes(path) ? [] : (this.roots.get(text.uri) ?? []),
    );
  }

  private used(): Set<Root> {
    return new Set([...this.roots.values(), ...this.listed]);
  }

  private reassign(): void {
    this.roots.clear();
    this.answers.clear();
    for (const file of this.files) this.update(file);
  }
}
