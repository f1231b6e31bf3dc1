import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { FileError, UsageError } from "./errors.js";
import type { FileSystem } from "./file-system.js";
import { GitIgnores, isInstalledDependency } from "./ignores.js";
import { COMMITTED_JOURNAL, isJournalName, STAGING_JOURNAL } from "./journal-names.js";
import { ancestorsOf, CONFIG_NAME, FLOW_CONFIG_NAME, isFlowFile, isWithin, slashedRelative } from "./paths.js";
import { Roots } from "./roots.js";
import { isCadencePath, isHostPath } from "./sources.js";
import { didYouMean } from "./suggest.js";
import { walk } from "./walk.js";

/** What the configuration says about files. */
export interface FilePolicy {
  isIgnored(path: string): boolean;
  readsEmbedded(path: string): boolean;
}

export interface Request {
  readonly files: FileSystem;
  readonly cwd: string;
  /** Files, folders and globs. */
  readonly paths: readonly string[];
  readonly policy: FilePolicy;
}

/** Which files a run concerns. None has been read yet. */
export class Discovery {
  /** To be reported on, and fixed. */
  readonly targets = new Set<string>();
  /** The targets that were named one by one. */
  readonly named = new Set<string>();
  /** The targets that a symbolic link fetches from outside their project. They are never written. */
  readonly foreign = new Set<string>();
  /** Files that belong to no project, and see only what they import. */
  readonly lone = new Set<string>();
  /** The rest of the targets' projects. */
  readonly context = new Set<string>();
  readonly flowConfigs = new Set<string>();
  /** Those that lie within what was named, and so may be edited. */
  readonly editableFlowConfigs = new Set<string>();
  /** Left by a fixing run that was interrupted. */
  readonly journals = new Set<string>();
  /** The real paths of the projects' folders. Nothing is written outside them. */
  readonly boundaries = new Set<string>();
  readonly unreadable: FileError[] = [];
  /** What was passed over, and why. */
  readonly remarks: FileError[] = [];
}

export async function discover(request: Request): Promise<Discovery> {
  const finder = new Finder(request);
  for (const argument of request.paths) await finder.add(argument);
  return finder.finish();
}

class Finder {
  private readonly found = new Discovery();
  private readonly files: FileSystem;
  private readonly roots: Roots;
  private readonly projects = new Set<string>();
  private readonly walked = new Set<string>();
  private readonly surveyed = new Set<string>();
  private readonly ignores = new Map<string, GitIgnores>();

  constructor(private readonly request: Request) {
    this.files = request.files;
    this.roots = new Roots(request.files, request.cwd);
  }

  async add(argument: string): Promise<void> {
    const path = resolve(this.request.cwd, argument);
    const kind = this.files.kindOf(path);
    if (kind === "file") this.addFile(path);
    else if (kind === "folder") this.addFolder(path);
    else if (/[*?[{]/.test(argument)) await this.addGlob(argument);
    else throw new UsageError(`There is no file or folder "${argument}".${this.suggestion(path)}`);
  }

  finish(): Discovery {
    for (const root of this.projects) {
      if (this.walked.has(root)) continue;
      const add = (path: string): void => {
        if (this.files.kindOf(path) === "file") this.addContext(this.resolveLink(path, root) ?? path);
      };
      walk(this.files, root, {
        wants: isSourceName,
        file: (path) => this.addContext(path),
        link: (path) => isSourceName(basename(path)) && add(path),
        unreadable: (error) => this.found.remarks.push(error),
        entersRepositories: false,
      });
    }
    for (const target of this.found.targets) this.found.context.delete(target);
    return this.found;
  }

  private addFile(path: string): void {
    const root = this.roots.ofFilesIn(dirname(path));
    const boundary = root ?? dirname(path);
    const file = this.resolveLink(path, boundary);
    this.survey(dirname(path), boundary);
    if (basename(path) === FLOW_CONFIG_NAME) {
      // Whether an entry may go depends on what imports it.
      this.projects.add(boundary);
      return this.addFound(path, boundary);
    }
    const reason = this.reasonToSkip(path, boundary);
    if (reason) return void this.found.remarks.push(new FileError(path, `Skipped: ${reason}.`));
    if (root === undefined) this.found.lone.add(file ?? path);
    else this.projects.add(root);
    if (file === undefined) this.found.foreign.add(path);
    this.found.targets.add(file ?? path);
    this.found.named.add(file ?? path);
  }

  private reasonToSkip(path: string, root: string): string | undefined {
    const { policy } = this.request;
    if (isInstalledDependency(path)) return "it is an installed dependency";
    if (!isSourceName(basename(path))) return "files of this kind are not searched for Cadence";
    if (this.isGitIgnored(path, root, false)) return "it is ignored by git, or lies in node_modules";
    if (policy.isIgnored(path)) return `it is ignored by ${CONFIG_NAME}`;
    if (!isCadencePath(path) && !policy.readsEmbedded(path)) return `embedded Cadence is off in ${CONFIG_NAME}`;
    return undefined;
  }

  private isGitIgnored(path: string, root: string, isFolder: boolean): boolean {
    if (path === root) return false;
    const ignores = this.ignores.get(root) ?? GitIgnores.at(this.files, root);
    this.ignores.set(root, ignores);
    return ignores.descend(root, dirname(path))?.excludes(path, isFolder) ?? true;
  }

  private addFolder(folder: string): void {
    const around = this.roots.ofFolder(folder);
    const root = this.resolveLink(folder, around) === undefined ? folder : around;
    this.projects.add(root);
    this.survey(folder, root);
    this.collectAll(this.resolveLink(folder, root) ?? folder, root);
  }

  private async addGlob(argument: string): Promise<void> {
    const { default: picomatch } = await import("picomatch");
    const { base, glob } = picomatch.scan(argument.split(sep).join("/"), { unescape: true });
    const folder = resolve(this.request.cwd, base);
    const isMatch = picomatch(glob || "*", { dot: true });
    const matched = new Set<string>();
    // As in a shell, a pattern may stand for folders.
    const matches = (path: string): boolean => {
      const steps = ancestorsOf(path).filter((step) => step !== folder && isWithin(folder, step));
      return steps.some((step) => isMatch(slashedRelative(folder, step))) && Boolean(matched.add(path));
    };
    if (glob && this.files.kindOf(folder) === "folder") {
      const root = this.roots.ofFilesIn(folder);
      if (root !== undefined) this.projects.add(root);
      this.survey(folder, root ?? folder);
      this.collect(folder, root ?? folder, matches);
      if (root === undefined) for (const path of matched) this.found.lone.add(path);
    }
    if (matched.size === 0) throw new UsageError(`No file matches "${argument}".`);
  }

  private collectAll(folder: string, root: string): void {
    if (this.walked.has(folder)) return;
    this.walked.add(folder);
    this.collect(folder, root, () => true);
  }

  /** Makes targets of the files under a folder. */
  private collect(folder: string, root: string, matches: (path: string) => boolean): void {
    walk(this.files, folder, {
      wants: isSourceName,
      file: (path) => matches(path) && this.addFound(path, root),
      link: (path) => matches(path) && this.addLink(path, root),
      unreadable: (error) => this.found.unreadable.push(error),
      entersRepositories: true,
    });
  }

  private addLink(link: string, root: string): void {
    const kind = this.files.kindOf(link);
    const inside = this.resolveLink(link, root);
    if (inside !== undefined && this.isGitIgnored(inside, root, kind === "folder")) return;
    if (kind === "folder") {
      if (inside !== undefined) this.collectAll(inside, root);
    } else if (kind === undefined) {
      if (isCadencePath(link)) this.found.remarks.push(new FileError(link, "Skipped: the link leads to no file."));
    } else if (isSourceName(basename(link))) {
      if (inside === undefined) this.found.foreign.add(link);
      this.addFound(inside ?? link, root);
    }
  }

  private addFound(path: string, root: string): void {
    const { policy } = this.request;
    const name = basename(path);
    if (isJournalName(name) || isInstalledDependency(path) || policy.isIgnored(path)) {
      this.addContext(path);
    } else if (name === FLOW_CONFIG_NAME) {
      this.found.flowConfigs.add(path);
      if (this.resolveLink(path, root) !== undefined) this.found.editableFlowConfigs.add(path);
    } else if (isCadencePath(path) || policy.readsEmbedded(path)) {
      this.found.targets.add(path);
    }
  }

  private addContext(path: string): void {
    const name = basename(path);
    if (isJournalName(name)) this.found.journals.add(path);
    else if (name === FLOW_CONFIG_NAME) this.found.flowConfigs.add(path);
    else if (isCadencePath(path) || (teachesOthers(name) && this.request.policy.readsEmbedded(path))) {
      this.found.context.add(path);
    }
  }

  /** Notes what lies above a folder, where no walk goes. */
  private survey(folder: string, root: string): void {
    this.found.boundaries.add(this.files.realPath(root));
    if (this.surveyed.has(folder)) return;
    this.surveyed.add(folder);
    const flowConfig = this.roots.flowConfigOf(folder);
    if (flowConfig !== undefined) this.found.flowConfigs.add(flowConfig);
    for (const ancestor of ancestorsOf(folder)) {
      for (const journal of [STAGING_JOURNAL, COMMITTED_JOURNAL].map((name) => join(ancestor, name))) {
        if (this.files.kindOf(journal) === "file") this.found.journals.add(journal);
      }
    }
  }

  /** The path without the links below `root`, so that one file has one name. Undefined if they lead out of it. */
  private resolveLink(path: string, root: string): string | undefined {
    const [real, realRoot] = [this.files.realPath(path), this.files.realPath(root)];
    if (!isWithin(realRoot, real)) return real === path ? path : undefined;
    const resolved = join(root, relative(realRoot, real));
    return isCadencePath(path) && !isCadencePath(resolved) ? path : resolved;
  }

  private suggestion(missing: string): string {
    try {
      return didYouMean(basename(missing), this.files.list(dirname(missing)).keys());
    } catch {
      return "";
    }
  }
}

function isSourceName(name: string): boolean {
  return isCadencePath(name) || (isHostPath(name) && !isFlowFile(name));
}

/** Other files learn nothing from documentation, nor from what a package manager keeps. */
function teachesOthers(name: string): boolean {
  return !/\.(md|mdx|markdown)$|^package(-lock)?\.json$/i.test(name);
}
