/** What ties a report to the code that it is about. */
import { currentCommit } from "../../project/commit.js";
import { encode } from "../../project/encoding.js";
import { digest } from "../../project/journal.js";
import type { FileResult } from "../result.js";

export interface FileIdentity {
  readonly file: FileResult;
  /** The SHA-256 of its bytes. */
  readonly before: string;
  readonly after: string | undefined;
  /** There is a commit, and the file as it was read is not in it. */
  readonly isUncommitted: boolean;
}

export interface Provenance {
  readonly commit: string | undefined;
  readonly identities: readonly FileIdentity[];
}

export function provenanceOf(files: readonly FileResult[], cwd: string): Provenance {
  const commit = currentCommit(cwd);
  const identities = files.map((file) => {
    const { path, encoding, source, output } = file;
    const original = { path, encoding, text: source };
    const after = output === undefined ? undefined : digest(encode({ path, encoding, text: output }));
    return { file, before: digest(encode(original)), after, isUncommitted: commit?.holds(original) === false };
  });
  return { commit: commit?.id, identities };
}
