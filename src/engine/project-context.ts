/** What a rule sees of the files around the Cadence: flow.json, and the code that sends Cadence to a network. */
import type { FlowFile } from "../project/flow-file.js";
import type { JsonEdit } from "../project/json-edits.js";
import type { Document } from "../project/source.js";
import type { Span } from "../syntax/tree.js";

/** In a fixing run, texts are as the fixes to the Cadence leave them. */
export interface ProjectFiles {
  /** The files with Cadence in them. */
  readonly documents: ReadonlyMap<string, Document>;
  /** Those that this run changed, as they were before. */
  readonly originals: ReadonlyMap<string, Document>;
  readonly flowFiles: readonly FlowFile[];
  /** Files in other languages that may refer to the Cadence. */
  readonly hostCode: readonly Document[];
  /** Whether a file's fixes are yet to be applied. */
  awaitsFixes(path: string): boolean;
  /** The path under which a file is known, which differs for a link. Undefined if there is no such file. */
  readonly locate: (path: string) => string | undefined;
}

export interface ProjectFix {
  readonly title: string;
  /** Of the reported file. */
  readonly edits: readonly JsonEdit[];
  readonly unsafe?: string | undefined;
  readonly blocked?: string | undefined;
}

export interface ProjectReport {
  readonly path: string;
  readonly at: Span;
  readonly message: string;
  readonly fix?: ProjectFix | undefined;
  /** Lowers this one finding of an error rule. */
  readonly isWarning?: boolean;
  /** It rests on `originals`, so that no later run finds it. */
  readonly isNotice?: boolean;
}

export interface ProjectContext {
  readonly project: ProjectFiles;
  readonly report: (report: ProjectReport) => void;
}
