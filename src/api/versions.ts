/** Finds and reads the two versions of a comparison. */
import { basename, dirname, resolve } from "node:path";
import type { Job } from "../engine/job.js";
import { UsageError } from "../project/errors.js";
import { disk, inMemory, type FileSystem } from "../project/file-system.js";
import { Repository } from "../project/git.js";
import { isInstalledDependency } from "../project/ignores.js";
import type { Project } from "../project/load.js";
import { CONFIG_NAME, FLOW_CONFIG_NAME, isWithin } from "../project/paths.js";
import { Revision } from "../project/revision.js";
import { Roots } from "../project/roots.js";
import type { CompareOptions, Version } from "./compare-options.js";
import { Workspace } from "./workspace.js";

export interface LoadedVersion {
  /** For messages. */
  readonly label: string;
  /** As the user wrote it, if the files come from git. */
  readonly revision: string | undefined;
  readonly root: string;
  readonly project: Project;
  readonly job: Job;
}

interface Place extends Pick<LoadedVersion, "label" | "revision" | "root"> {
  readonly files: FileSystem;
}

export async function loadVersions(options: CompareOptions): Promise<[LoadedVersion, LoadedVersion]> {
  const cwd = resolve(options.cwd ?? ".");
  let before = find(options.old, cwd, options.allowFirst ?? false);
  let after = find(options.new ?? ".", cwd, false);
  if (before.files === disk) {
    if (after.files === disk && disk.realPath(before.root) === disk.realPath(after.root)) {
      throw new UsageError(`Both versions are ${before.label}. Name another folder or a git revision, such as HEAD.`);
    }
    if (before.root !== after.root) [before, after] = [apart(before, after, cwd), apart(after, before, cwd)];
  }
  return [await load(before, options), await load(after, options)];
}

function find(version: Version, cwd: string, mayBeUnborn: boolean): Place {
  if (typeof version !== "string") return given(version.files, cwd);
  if (version === "") throw new UsageError("A version must be a folder or a git revision, and one is empty.");
  const path = resolve(cwd, version);
  const exists = disk.kindOf(path) !== undefined;
  const onDisk = folderAt(path, path === cwd ? "the working tree" : version);
  if (exists && /^\.{0,2}([\\/]|$)/.test(version)) return onDisk;

  const repository = Repository.around(cwd);
  const commit = typeof repository === "string" ? undefined : repository.commitOf(version);
  if (exists && commit) {
    throw new UsageError(`"${version}" is both a folder and a git revision. Write ./${version} or ${version}~0.`);
  }
  if (exists) return onDisk;
  if (typeof repository === "string") {
    throw new UsageError(`There is no folder "${version}", and it cannot be a git revision: ${repository}.`);
  }
  if (commit) return atCommit(repository, commit, version, cwd);
  if (mayBeUnborn && version === "HEAD") return { ...given({}, cwd), label: version };
  throw new UsageError(`There is no folder or git revision "${version}".${hintFor(repository, version)}`);
}

function folderAt(root: string, label: string): Place {
  return { label, revision: undefined, root, files: disk };
}

function atCommit(repository: Repository, commit: string, revision: string, cwd: string): Place {
  const files = new Revision(repository, commit);
  // The folder that we are in may have been made since.
  return { label: revision, revision, root: files.kindOf(cwd) ? cwd : repository.top, files };
}

function hintFor(repository: Repository, version: string): string {
  if (version.includes("..") && !version.includes("../")) return " Give the two ends of a range as two arguments.";
  if (!repository.hasCommits) return " The repository has no commit yet.";
  return repository.isShallow ? " This clone is shallow: fetch the revision first." : "";
}

function given(contents: Readonly<Record<string, string | Uint8Array>>, cwd: string): Place {
  const files = inMemory(new Map(Object.entries(contents).map(([path, content]) => [resolve(cwd, path), content])));
  return { label: "the given files", revision: undefined, root: cwd, files };
}

/** Where one project holds both versions, neither may take the other's files for its context. */
function apart(own: Place, other: Place, cwd: string): Place {
  const { root } = own;
  const folder = own.files.kindOf(root) === "file" ? dirname(root) : root;
  if (!isWithin(new Roots(own.files, cwd).ofFolder(folder), other.root)) return own;
  const isShared = (path: string): boolean => isInstalledDependency(path) || basename(path) === CONFIG_NAME;
  const isOwn = (path: string): boolean => isWithin(root, path) || isWithin(path, root);
  const isOthers = (path: string): boolean =>
    isWithin(other.root, path) && (isWithin(root, other.root) || !(isOwn(path) || isShared(path)));
  const files = without(own.files, isOthers);
  // What lies beside both is read only if it is imported.
  return { ...own, files: { ...files, list: (it) => (isWithin(root, it) ? files.list(it) : new Map()) } };
}

function without(files: FileSystem, isHidden: (path: string) => boolean): FileSystem {
  return {
    kindOf: (path) => (isHidden(path) ? undefined : files.kindOf(path)),
    list: (folder) => new Map([...files.list(folder)].filter(([name]) => !isHidden(resolve(folder, name)))),
    read: (path) => files.read(path),
    realPath: (path) => files.realPath(path),
  };
}

/** Documentation and data neither hold a deployed contract nor show who can reach one. */
function isProse(path: string): boolean {
  return /\.(md|mdx|markdown|json)$/i.test(path) && ![CONFIG_NAME, FLOW_CONFIG_NAME].includes(basename(path));
}

async function load({ files, ...place }: Place, options: CompareOptions): Promise<LoadedVersion> {
  const { cwd, config, select, ignore } = options;
  const isConfig = (path: string): boolean => typeof config === "string" && path === resolve(cwd ?? ".", config);
  const sources: FileSystem = {
    ...without(files, isProse),
    read: (path) => (isConfig(path) && place.revision !== undefined ? disk : files).read(path),
  };
  const paths = files.kindOf(place.root) ? [place.root] : [];
  const workspace = await Workspace.open({ cwd, paths, config, select, ignore }, sources);
  const project = await workspace.load();
  return { ...place, project, job: workspace.job(project) };
}
