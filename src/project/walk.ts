import { join } from "node:path";
import { FileError } from "./errors.js";
import type { FileSystem, Kind } from "./file-system.js";
import { GitIgnores, isInstalledDependency } from "./ignores.js";
import { isJournalName } from "./journal-names.js";
import { FLOW_CONFIG_NAME } from "./paths.js";

export interface Visitor {
  /** Asked before the ignore rules, which cost more. */
  wants(name: string): boolean;
  file(path: string): void;
  /** Links are not followed. */
  link(path: string): void;
  unreadable(error: FileError): void;
  /** Whether to enter a folder that has a repository of its own. Submodules are always entered. */
  readonly entersRepositories: boolean;
}

/** Visits the files under a folder that git does not ignore, and those that we need even if it does. */
export function walk(files: FileSystem, top: string, visitor: Visitor): void {
  const list = (folder: string): ReadonlyMap<string, Kind | "link"> => {
    try {
      return files.list(folder);
    } catch (error) {
      if (!(error instanceof FileError)) throw error;
      visitor.unreadable(error);
      return new Map();
    }
  };

  const visitInstalled = (imports: string): void => {
    for (const [address, kind] of list(imports)) {
      if (kind !== "folder") continue;
      for (const [name, kind] of list(join(imports, address))) {
        const path = join(imports, address, name);
        if (kind === "file" && visitor.wants(name) && isInstalledDependency(path)) visitor.file(path);
      }
    }
  };

  const visit = (folder: string, outer: GitIgnores): void => {
    const entries = list(folder);
    if (folder !== top && !visitor.entersRepositories && entries.get(".git") === "folder") return;
    const ignores = folder !== top && entries.has(".gitignore") ? outer.enter(folder) : outer;
    for (const [name, kind] of entries) {
      const path = join(folder, name);
      if (kind === "folder") {
        if (!ignores.excludes(path, true)) visit(path, ignores);
        else if (name === "imports") visitInstalled(path);
      } else if (name === FLOW_CONFIG_NAME || isJournalName(name)) {
        // A flow.json is often ignored for the keys in it.
        if (files.kindOf(path) === "file") visitor.file(path);
      } else if (kind === "link") {
        if (!ignores.excludes(path, files.kindOf(path) === "folder")) visitor.link(path);
      } else if (visitor.wants(name) && !ignores.excludes(path, false)) {
        visitor.file(path);
      }
    }
  };

  visit(top, GitIgnores.at(files, top));
}
