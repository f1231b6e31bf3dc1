import type { LintOptions } from "./options.js";

/** A folder, a file or a git revision; or contents by path, which are then the whole version. */
export type Version = string | { readonly files: Readonly<Record<string, string | Uint8Array>> };

export interface CompareOptions extends Pick<LintOptions, "cwd" | "config" | "select" | "ignore" | "onProgress"> {
  readonly old: Version;
  /** The working folder by default. */
  readonly new?: Version | undefined;
  /** Whether the versions may have no contract in common, as when a commit adds the first one. False by default. */
  readonly allowFirst?: boolean | undefined;
}
