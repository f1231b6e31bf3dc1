import ignore, { type Ignore } from "ignore";
import { join, sep } from "node:path";
import type { FileSystem } from "./file-system.js";
import { ancestorsOf, isWithin, slashedRelative } from "./paths.js";

const NEVER_ENTERED = new Set(["node_modules", "site-packages", ".git", ".hg", ".svn"]);

/** Patterns in the syntax of .gitignore, relative to a folder. */
export class Patterns {
  private readonly matcher: Ignore;

  constructor(
    private readonly folder: string,
    lines: string | readonly string[],
  ) {
    this.matcher = ignore({ ignorecase: false, allowRelativePaths: true }).add(lines);
  }

  /** True if excluded, false if brought back by a `!` pattern, undefined if nothing matches. */
  verdict(path: string, isFolder: boolean): boolean | undefined {
    if (path === this.folder || !isWithin(this.folder, path)) return undefined;
    const { ignored, unignored } = this.matcher.test(slashedRelative(this.folder, path) + (isFolder ? "/" : ""));
    return ignored ? true : unignored ? false : undefined;
  }
}

/** What git would leave out of one folder, and installed packages. */
export class GitIgnores {
  private constructor(
    private readonly files: FileSystem,
    /** Innermost first. */
    private readonly layers: readonly Patterns[],
  ) {}

  /** The rules in force inside a folder. One that is itself ignored starts afresh, since it was asked for. */
  static at(files: FileSystem, folder: string): GitIgnores {
    const none = new GitIgnores(files, []);
    const top = ancestorsOf(folder).find((ancestor) => files.kindOf(join(ancestor, ".git")));
    const inherited =
      top &&
      none
        .reading(top, join(".git", "info", "exclude"))
        .enter(top)
        .descend(top, folder);
    return inherited || none.enter(folder);
  }

  /** The rules in force inside a subfolder. */
  enter(folder: string): GitIgnores {
    return this.reading(folder, ".gitignore");
  }

  /** From the rules in force in `from` to those in `to`; undefined if a folder on the way is ignored. */
  descend(from: string, to: string): GitIgnores | undefined {
    if (from === to) return this;
    const [name = ""] = slashedRelative(from, to).split("/");
    const next = join(from, name);
    return this.excludes(next, true) ? undefined : this.enter(next).descend(next, to);
  }

  excludes(path: string, isFolder: boolean): boolean {
    if (isFolder && isNeverEntered(path)) return true;
    for (const layer of this.layers) {
      const verdict = layer.verdict(path, isFolder);
      if (verdict !== undefined) return verdict;
    }
    return false;
  }

  private reading(folder: string, name: string): GitIgnores {
    const path = join(folder, name);
    if (this.files.kindOf(path) !== "file") return this;
    try {
      return new GitIgnores(this.files, [new Patterns(folder, this.files.read(path).text), ...this.layers]);
    } catch {
      // Git, too, passes over an ignore file that it cannot read.
      return this;
    }
  }
}

export function isNeverEntered(folder: string): boolean {
  return NEVER_ENTERED.has(folder.slice(folder.lastIndexOf(sep) + 1));
}

/** Whether `flow dependencies install` put the file there. */
export function isInstalledDependency(path: string): boolean {
  return /[\\/]imports[\\/](?:0x)?[0-9a-f]{16}[\\/][^\\/]+$/i.test(path);
}
