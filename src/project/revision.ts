/** A commit as a file system, at the paths that its files would have if it were checked out. */
import { basename, dirname, join, resolve } from "node:path";
import { decode, type DecodedFile } from "./encoding.js";
import { FileError } from "./errors.js";
import { disk, type FileSystem, type Kind } from "./file-system.js";
import type { Repository, TreeEntry } from "./git.js";
import { isNeverEntered } from "./ignores.js";
import { ancestorsOf, CONFIG_NAME, FLOW_CONFIG_NAME, isWithin } from "./paths.js";

/** Enough that a project takes a few processes, and few enough that one large file does not bring all the others. */
const FILES_AT_ONCE = 1000;
const LONGEST_LINK_CHAIN = 20;

export class Revision implements FileSystem {
  private readonly entries = new Map<string, TreeEntry>();
  private readonly folders = new Map<string, Map<string, Kind | "link">>();
  private readonly contents = new Map<string, Buffer | undefined>();
  /** The ids that were not read yet, by the extension of their files. */
  private readonly unread = new Map<string, string[]>();

  constructor(
    private readonly repository: Repository,
    commit: string,
  ) {
    this.folders.set(repository.top, new Map());
    for (const entry of repository.entriesOf(commit)) this.add(entry);
  }

  kindOf(path: string): Kind | undefined {
    const real = this.realPath(path);
    if (this.isFromDisk(real)) return disk.kindOf(real);
    return this.folders.has(real) ? "folder" : this.entries.get(real)?.kind === "file" ? "file" : undefined;
  }

  list(folder: string): ReadonlyMap<string, Kind | "link"> {
    const real = this.realPath(folder);
    const onDisk = disk.kindOf(real) === "folder" ? [...disk.list(real)] : [];
    const borrowed = onDisk.filter(([name]) => this.isFromDisk(join(real, name)));
    const own = [...(this.folders.get(real) ?? [])].filter(([name]) => !this.isFromDisk(join(real, name)));
    return new Map([...borrowed, ...own]);
  }

  read(path: string): DecodedFile {
    const real = this.realPath(path);
    if (this.isFromDisk(real)) return { ...disk.read(real), path };
    const entry = this.entries.get(real);
    const content = entry && this.contentOf(entry);
    if (!content) throw new FileError(path, "The file cannot be read: this clone does not hold its content.");
    return decode(path, content);
  }

  realPath(path: string): string {
    let real = path;
    for (let step = 0; step < LONGEST_LINK_CHAIN; step++) {
      const link = ancestorsOf(real).findLast((it) => this.entries.get(it)?.kind === "link");
      const entry = link === undefined ? undefined : this.entries.get(link);
      if (link === undefined || !entry) break;
      real = join(resolve(dirname(link), this.contentOf(entry)?.toString() ?? link), real.slice(link.length));
    }
    return real;
  }

  /** What a commit does not hold comes from the working tree: dependencies, and a flow.json that is kept out for its keys. */
  private isFromDisk(path: string): boolean {
    const { top } = this.repository;
    // One configuration governs both versions.
    if (!isWithin(top, path) || basename(path) === CONFIG_NAME) return true;
    if (this.folders.has(path) || this.entries.get(path)?.kind === "file") return false;
    if (basename(path) === FLOW_CONFIG_NAME) return true;
    const isInstalled = (it: string): boolean =>
      this.entries.get(it)?.kind === "submodule" ||
      (!this.folders.has(it) && (isNeverEntered(it) || isDependencyFolder(it)));
    return ancestorsOf(path).some((it) => it !== top && isWithin(top, it) && isInstalled(it));
  }

  private add(entry: TreeEntry): void {
    const path = join(this.repository.top, entry.name);
    // A crafted tree may name `..`.
    if (!isWithin(this.repository.top, path) || path === this.repository.top) return;
    this.entries.set(path, entry);
    const alike = this.unread.get(extensionOf(entry)) ?? [];
    if (entry.kind === "file") alike.push(entry.id);
    this.unread.set(extensionOf(entry), alike);
    let kind: Kind | "link" = entry.kind === "submodule" ? "folder" : entry.kind;
    for (let inner = path; inner !== this.repository.top; inner = dirname(inner), kind = "folder") {
      const listing = this.folders.get(dirname(inner)) ?? new Map<string, Kind | "link">();
      this.folders.set(dirname(inner), listing.set(basename(inner), kind));
    }
  }

  /** Files of the same kind are likely to be asked for next, and come along. */
  private contentOf(entry: TreeEntry): Buffer | undefined {
    if (!this.contents.has(entry.id)) {
      const ids = [entry.id, ...(this.unread.get(extensionOf(entry))?.splice(0, FILES_AT_ONCE) ?? [])];
      const found = this.repository.contentsOf(ids);
      for (const id of ids) this.contents.set(id, found.get(id));
    }
    return this.contents.get(entry.id);
  }
}

/** JSON files are mostly data, of which only flow.json is read. */
function extensionOf({ name }: TreeEntry): string {
  return name.endsWith(".json") ? basename(name) : name.slice(name.lastIndexOf(".") + 1);
}

/** Where `flow dependencies install` puts contracts. */
function isDependencyFolder(path: string): boolean {
  if (basename(path) !== "imports" || disk.kindOf(path) !== "folder") return false;
  return [...disk.list(path).keys()].some((name) => /^(0x)?[0-9a-f]{16}$/i.test(name));
}
