import type { Config, Preset } from "../config/config.js";
import type { FixResult } from "../report/result.js";

export interface Progress {
  /** Counts from 1. A lint has one pass; a fix repeats until nothing changes. */
  readonly pass: number;
  readonly done: number;
  readonly total: number;
}

export interface LintOptions {
  /** What relative paths start from. The process's working folder by default. */
  readonly cwd?: string | undefined;
  /** The files, folders and globs to report on. The rest of their project is read for context. `.` by default. */
  readonly paths?: readonly string[] | undefined;
  /**
   * Contents by path, which take the place of the files on disk and are never written.
   * Without `paths` they are the whole project, and the disk is not touched.
   */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | undefined;
  /** A configuration, or its path, to use in place of the one nearest to each file. */
  readonly config?: string | Config | undefined;
  /** Presets to use in addition to those of the configuration. */
  readonly presets?: readonly Preset[] | undefined;
  /** Run only these rules, even if they are off. */
  readonly select?: readonly string[] | undefined;
  /** Do not run these rules. */
  readonly ignore?: readonly string[] | undefined;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

export interface FixOptions extends LintOptions {
  /** Also apply the fixes that change something a person must accept. */
  readonly unsafe?: boolean | undefined;
  /** Whether changed files are saved. True by default. */
  readonly write?: boolean | undefined;
  /** Also fill the result's `access`, as the review report needs. */
  readonly recordAccess?: boolean | undefined;
  /**
   * Called once all new texts are staged and before any file is replaced: the place to save what the fixes erase.
   * If it throws, no file is changed and `fix` rejects with that error.
   */
  readonly beforeWrite?: ((result: FixResult) => void | Promise<void>) | undefined;
}
