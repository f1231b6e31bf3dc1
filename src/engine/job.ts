import type { AccessStatement } from "../analysis/exposure/statements.js";
import type { Document, FlowConfig } from "../project/source.js";
import type { Severity } from "./results.js";

/** The configuration as it applies to one file. */
export interface Settings {
  /** The rules that are on. */
  readonly severities: ReadonlyMap<string, Severity>;
  /** Rules that are reported but never fixed. */
  readonly unfixable: ReadonlySet<string>;
  /** By the qualified name of a type or an interface. */
  readonly access?: ReadonlyMap<string, AccessStatement>;
}

export interface Progress {
  /** Counts from 1; a lint has one pass. */
  readonly pass: number;
  readonly done: number;
  readonly total: number;
}

export interface Job {
  /** Every file of the project. Those that are not targets are context: never reported, never changed. */
  readonly documents: readonly Document[];
  readonly targets: ReadonlySet<string>;
  /** For an editor: fixes may also reach these files, although only the targets are reported. */
  readonly editable?: ReadonlySet<string>;
  /** Somebody may be waiting between the steps of a lint, so they should be short. */
  readonly isInterruptible?: boolean;
  readonly flowConfigs: readonly FlowConfig[];
  /** Where the documents are only some of a project's: whether all of it shows that it was written before 1.0. */
  readonly isWhollyOld?: boolean;
  /** Whether a fixing run records who could use each member, for a review report. */
  readonly recordsAccess?: boolean | undefined;
  readonly settings: (path: string) => Settings;
  readonly onProgress?: ((progress: Progress) => void) | undefined;
}

/** In characters. */
export function sizeOf({ documents }: Pick<Job, "documents">): number {
  return documents.reduce((sum, { text }) => sum + text.length, 0);
}
