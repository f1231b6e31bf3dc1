import { homedir, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { FileSystem } from "./file-system.js";
import { isNeverEntered } from "./ignores.js";
import { ancestorsOf, CONFIG_NAME, FLOW_CONFIG_NAME, isWithin } from "./paths.js";

const MARKERS = [FLOW_CONFIG_NAME, CONFIG_NAME, ".git"];
const USUAL_FOLDERS = ["contracts", "transactions", "cadence"];
/** How many folders, from a path upwards, are tried for the usual layout. */
const LAYOUT_DEPTH = 4;

/** Finds the project that a path belongs to. */
export class Roots {
  /** Folders that hold unrelated things, and so are never taken for a project. */
  private readonly shared: ReadonlySet<string>;

  constructor(
    private readonly files: FileSystem,
    private readonly cwd: string,
  ) {
    const inHome = ["", "Desktop", "Documents", "Downloads"].map((name) => join(homedir(), name));
    const folders = [...inHome, dirname(homedir()), tmpdir(), "/tmp", "/var/tmp"].map((folder) => resolve(folder));
    this.shared = new Set(folders.flatMap((folder) => [folder, files.realPath(folder)]));
  }

  /** The project around a folder that was named, which may be the folder itself. */
  ofFolder(folder: string): string {
    return this.recognised(folder) ?? folder;
  }

  /** The project of the files in a folder. Undefined for lone files, such as those in a home or temporary folder. */
  ofFilesIn(folder: string): string | undefined {
    const fallback = isWithin(this.cwd, folder) && !this.isShared(this.cwd) ? this.cwd : folder;
    return this.recognised(folder) ?? (this.isShared(fallback) ? undefined : fallback);
  }

  /** The nearest flow.json in or above a folder, within its repository. */
  flowConfigOf(folder: string): string | undefined {
    for (const candidate of [folder, ...this.candidates(folder)]) {
      if (this.has(candidate, FLOW_CONFIG_NAME)) return join(candidate, FLOW_CONFIG_NAME);
      if (this.has(candidate, ".git")) break;
    }
    return undefined;
  }

  private recognised(folder: string): string | undefined {
    // An installed package is not a project of the user's, whatever it holds.
    const packages = ancestorsOf(folder).findLast(isNeverEntered);
    const start = packages && !isWithin(packages, this.cwd) ? dirname(packages) : folder;
    const candidates = this.candidates(start);
    return (
      candidates.find((candidate) => MARKERS.some((name) => this.has(candidate, name))) ??
      candidates.slice(0, LAYOUT_DEPTH).find((candidate) => USUAL_FOLDERS.some((name) => this.has(candidate, name)))
    );
  }

  private candidates(folder: string): string[] {
    const ancestors = ancestorsOf(folder);
    return ancestors.slice(
      0,
      ancestors.findIndex((ancestor) => this.isShared(ancestor)),
    );
  }

  private isShared(folder: string): boolean {
    return this.shared.has(folder) || dirname(folder) === folder;
  }

  private has(folder: string, name: string): boolean {
    return this.files.kindOf(join(folder, name)) !== undefined;
  }
}
