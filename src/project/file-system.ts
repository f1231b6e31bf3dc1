import { closeSync, fstatSync, openSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { checkSize, decode, type DecodedFile } from "./encoding.js";
import { causeOf, FileError } from "./errors.js";
import { ancestorsOf } from "./paths.js";

export type Kind = "file" | "folder";

/** Where a project is read from. Paths are absolute. `list` and `read` throw a FileError. */
export interface FileSystem {
  /** Follows links. Undefined for what is missing, and for devices and pipes. */
  kindOf(path: string): Kind | undefined;
  list(folder: string): ReadonlyMap<string, Kind | "link">;
  read(path: string): DecodedFile;
  /** The path with its links resolved, as far as it exists. */
  realPath(path: string): string;
}

export const disk: FileSystem = {
  kindOf(path) {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() ? "file" : stats?.isDirectory() ? "folder" : undefined;
    } catch {
      return undefined;
    }
  },

  list(folder) {
    const entries = new Map<string, Kind | "link">();
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile()) entries.set(entry.name, "file");
        else if (entry.isDirectory()) entries.set(entry.name, "folder");
        else if (entry.isSymbolicLink()) entries.set(entry.name, "link");
      }
    } catch (error) {
      throw new FileError(folder, `The folder cannot be read: ${causeOf(error)}.`);
    }
    return entries;
  },

  read(path) {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, "r");
      checkSize(path, fstatSync(descriptor).size);
      return decode(path, readFileSync(descriptor));
    } catch (error) {
      throw error instanceof FileError ? error : new FileError(path, `The file cannot be read: ${causeOf(error)}.`);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  },

  realPath(path) {
    try {
      return realpathSync.native(path);
    } catch {
      return path;
    }
  },
};

/** Files in memory, in front of another file system or alone. */
export function inMemory(files: ReadonlyMap<string, string | Uint8Array>, behind?: FileSystem): FileSystem {
  const folders = new Map<string, Map<string, Kind>>();
  for (const file of files.keys()) {
    for (const path of ancestorsOf(file).slice(0, -1)) {
      const entries = folders.get(dirname(path)) ?? new Map<string, Kind>();
      folders.set(dirname(path), entries.set(basename(path), path === file ? "file" : "folder"));
    }
  }
  return {
    kindOf: (path) => (files.has(path) ? "file" : folders.has(path) ? "folder" : behind?.kindOf(path)),
    list: (folder) =>
      new Map([...(folders.get(folder) ?? []), ...(behind?.kindOf(folder) === "folder" ? behind.list(folder) : [])]),
    read(path) {
      const content = files.get(path);
      if (content !== undefined) return decode(path, content);
      if (behind) return behind.read(path);
      throw new FileError(path, "The file cannot be read: there is no such file or folder.");
    },
    realPath: (path) => behind?.realPath(path) ?? path,
  };
}
