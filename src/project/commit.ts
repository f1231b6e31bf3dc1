import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { repositoryOf } from "./checkout.js";
import { encode, type DecodedFile } from "./encoding.js";
import { slashedRelative } from "./paths.js";

export interface Commit {
  readonly id: string;
  /** Whether it has the file with this content. */
  holds(file: DecodedFile): boolean;
}

/** None outside a git repository, before its first commit, and without git. */
export function currentCommit(folder: string): Commit | undefined {
  const top = repositoryOf(folder);
  const id = top && git(top, "rev-parse", "--verify", "--quiet", "HEAD")?.trim();
  if (!top || !id) return undefined;
  // `git status` would do, but it runs the programs that the repository's configuration names.
  const entries = (git(top, "ls-tree", "-r", "-z", id) ?? "").matchAll(/ (\w+)\t([^\0]*)\0/g);
  const blobs = new Map(Array.from(entries, ([, blob, name]) => [name, blob]));
  const blobOf = (bytes: Uint8Array): string =>
    createHash(id.length === 40 ? "sha1" : "sha256")
      .update(`blob ${bytes.length}\0`)
      .update(bytes)
      .digest("hex");
  return {
    id,
    holds(file) {
      const blob = blobs.get(slashedRelative(top, file.path));
      // git may keep the file with other line ends.
      return [file.text, file.text.replaceAll("\r\n", "\n")].some((text) => blobOf(encode({ ...file, text })) === blob);
    },
  };
}

function git(cwd: string, ...args: string[]): string | undefined {
  const { status, stdout } = spawnSync("git", args, { cwd, encoding: "utf8", maxBuffer: Infinity });
  return status === 0 ? stdout : undefined;
}
