/** Reads a repository's history. Git is started without a shell, and never fetches. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { causeOf, errorCode, UsageError } from "./errors.js";

export interface TreeEntry {
  /** From the top of the repository, with forward slashes. */
  readonly name: string;
  readonly kind: "file" | "link" | "submodule";
  readonly id: string;
}

const KINDS: Readonly<Record<string, TreeEntry["kind"]>> = { "120000": "link", "160000": "submodule" };

export class Repository {
  private constructor(
    private readonly cwd: string,
    /** The top of the working tree, spelled as the folder that it was found from is. */
    readonly top: string,
  ) {}

  /** The repository that a folder belongs to, or why there is none. */
  static around(cwd: string): Repository | string {
    if (!existsSync(cwd)) return `there is no folder ${cwd}`;
    const { output, complaint } = git(cwd, ["rev-parse", "--show-cdup"]);
    return output ? new Repository(cwd, resolve(cwd, output.toString().trim())) : complaint;
  }

  /** The id of the commit that a revision names. This is the only place where a user's text reaches git. */
  commitOf(revision: string): string | undefined {
    if (/^-|\0/.test(revision)) return undefined;
    // `:/fix` searches the messages for all that follows it, so `^{commit}` takes a second step.
    const object = this.objectOf(revision);
    return object && this.objectOf(`${object}^{commit}`);
  }

  get hasCommits(): boolean {
    return this.commitOf("HEAD") !== undefined;
  }

  get isShallow(): boolean {
    return this.run(["rev-parse", "--is-shallow-repository"]).toString().trim() === "true";
  }

  entriesOf(commit: string): TreeEntry[] {
    const listing = this.run(["ls-tree", "-r", "-z", "--full-tree", commit]).toString();
    return Array.from(listing.matchAll(/(\d+) \w+ (\w+)\t([^\0]+)\0/g), ([, mode = "", id = "", name = ""]) => {
      return { name, kind: KINDS[mode] ?? "file", id };
    });
  }

  /** Contents by id, without those that a partial clone lacks. */
  contentsOf(ids: readonly string[]): Map<string, Buffer> {
    const output = this.run(["cat-file", "--batch"], ids.map((id) => `${id}\n`).join(""));
    const contents = new Map<string, Buffer>();
    for (let start = 0; start < output.length;) {
      const headerEnd = output.indexOf("\n", start);
      const [id = "", , size] = output.toString("latin1", start, headerEnd).split(" ");
      start = headerEnd + 1;
      if (size === undefined) continue;
      contents.set(id, output.subarray(start, start + Number(size)));
      start += Number(size) + 1;
    }
    return contents;
  }

  private objectOf(revision: string): string | undefined {
    const { output } = git(this.cwd, ["rev-parse", "--verify", "--quiet", "--end-of-options", revision]);
    return /^[0-9a-f]+$/.exec(output?.toString().trim() ?? "")?.[0];
  }

  private run(words: readonly string[], input?: string): Buffer {
    const { output, complaint } = git(this.cwd, words, input);
    if (!output) throw new UsageError(`The repository cannot be read: ${complaint}.`);
    return output;
  }
}

function git(cwd: string, words: readonly string[], input = ""): { output: Buffer | undefined; complaint: string } {
  // An older git does not know the first variable, but obeys an empty list of protocols.
  const env = { ...process.env, GIT_NO_LAZY_FETCH: "1", GIT_ALLOW_PROTOCOL: "", LC_ALL: "C" };
  const { status, stdout, stderr, error } = spawnSync("git", words, { cwd, env, input, maxBuffer: Infinity });
  if (error && errorCode(error) !== "EPIPE") {
    return { output: undefined, complaint: errorCode(error) === "ENOENT" ? "git is not installed" : causeOf(error) };
  }
  const complaint = /^(?:fatal|error): (.*?)\.?$/m.exec(stderr.toString())?.[1] ?? "git failed";
  return { output: status === 0 ? stdout : undefined, complaint };
}
