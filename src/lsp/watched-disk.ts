import { statSync } from "node:fs";
import type { DecodedFile } from "../project/encoding.js";
import { disk, type FileSystem, type Kind } from "../project/file-system.js";

/**
 * The disk, remembering all that was asked of it, so that it can tell when an answer has changed.
 * Many editors watch no files, and none watches those outside its workspace.
 */
export class WatchedDisk implements FileSystem {
  private readonly kinds = new Map<string, Kind | undefined>();
  private readonly stamps = new Map<string, string>();
  private readonly files = new Map<string, DecodedFile>();

  /** Files that `earlier` read are not read again unless they have changed. */
  constructor(private earlier?: WatchedDisk) {
    if (earlier) earlier.earlier = undefined;
  }

  kindOf(path: string): Kind | undefined {
    if (!this.kinds.has(path)) this.kinds.set(path, disk.kindOf(path));
    return this.kinds.get(path);
  }

  list(folder: string): ReadonlyMap<string, Kind | "link"> {
    if (!this.stamps.has(folder)) this.stamps.set(folder, stampOf(folder));
    return disk.list(folder);
  }

  read(path: string): DecodedFile {
    let file = this.files.get(path);
    if (file) return file;
    const stamp = stampOf(path);
    this.stamps.set(path, stamp);
    file = (this.earlier?.stamps.get(path) === stamp ? this.earlier.files.get(path) : undefined) ?? disk.read(path);
    this.files.set(path, file);
    return file;
  }

  realPath(path: string): string {
    return disk.realPath(path);
  }

  hasChanged(): boolean {
    for (const [path, stamp] of this.stamps) if (stampOf(path) !== stamp) return true;
    for (const [path, kind] of this.kinds) if (!this.stamps.has(path) && disk.kindOf(path) !== kind) return true;
    return false;
  }
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
  } catch {
    return "unreadable";
  }
}
