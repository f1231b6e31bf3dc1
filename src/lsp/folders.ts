import { dirname } from "node:path";
import { disk } from "../project/file-system.js";
import { FLOW_CONFIG_NAME, isWithin } from "../project/paths.js";
import { Roots } from "../project/roots.js";
import { isCadencePath } from "../project/sources.js";
import { walk } from "../project/walk.js";

/** The workspace's folders. Each takes the part of the command line's current folder. */
export class Folders {
  /** By folder, once asked. An editor may start the server in a repository that has nothing to do with Flow. */
  private readonly hasCadence = new Map<string, boolean>();

  constructor(readonly paths: readonly string[]) {}

  around(path: string): string | undefined {
    return this.paths.filter((folder) => isWithin(folder, path)).sort((a, b) => b.length - a.length)[0];
  }

  /** Undefined for a file that belongs to no project. */
  projectOf(file: string): string | undefined {
    return new Roots(disk, this.around(file) ?? dirname(file)).ofFilesIn(dirname(file));
  }

  noteCadenceIn(file: string): void {
    const folder = this.around(file);
    if (folder !== undefined) this.hasCadence.set(folder, true);
  }

  /** Forgets which folders had no Cadence. True if there were any. */
  lookAgain(): boolean {
    const without = [...this.hasCadence].filter(([, has]) => !has);
    for (const [folder] of without) this.hasCadence.delete(folder);
    return without.length > 0;
  }

  /** The projects of the folders that have Cadence. */
  projects(): string[] {
    return this.paths.flatMap((folder) => {
      const root = new Roots(disk, folder).ofFilesIn(folder);
      if (root === undefined) return [];
      if (!this.hasCadence.has(folder)) this.hasCadence.set(folder, showsCadence(folder));
      return this.hasCadence.get(folder) ? [root] : [];
    });
  }
}

function showsCadence(folder: string): boolean {
  const wants = (name: string): boolean => isCadencePath(name) || name === FLOW_CONFIG_NAME;
  let isFound = false;
  const ignore = (): void => undefined;
  walk(disk, folder, {
    wants,
    file: () => (isFound = true),
    link: ignore,
    unreadable: ignore,
    entersRepositories: true,
  });
  return isFound;
}
