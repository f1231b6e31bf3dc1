import type { ComparedContract } from "../engine/comparison/compared-contract.js";
import type { AccessRecord, AppliedFix, EntitlementRecord, Notice, Severity } from "../engine/results.js";
import type { Encoding } from "../project/encoding.js";

/** Lines and columns start at 1, and the end is exclusive. Columns count UTF-16 units. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Edit extends Range {
  readonly path: string;
  /** The same range, as indexes into the file's text. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  /** What a person must accept. Undefined on a safe fix. */
  readonly unsafe: string | undefined;
  /** Why no run with these paths and rules can apply it. */
  readonly blocked: string | undefined;
  /** To be applied all together, perhaps in several files. Computed on each call. */
  edits(): readonly Edit[];
}

export interface Evidence extends Range {
  readonly path: string;
  /** In a comparison, the git revision that holds the file, if it was not read from the disk. */
  readonly revision?: string | undefined;
  readonly message: string;
}

export interface Finding extends Range {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  /** Evidence that lies elsewhere. */
  readonly related: readonly Evidence[];
  readonly fix: Fix | undefined;
}

export interface FileResult {
  /** Absolute. */
  readonly path: string;
  readonly encoding: Encoding;
  /** The text as it was read, without a byte-order mark. */
  readonly source: string;
  /** The text after fixing, if that changed it. */
  readonly output: string | undefined;
  /** In source order. After fixing these are what is left, with positions in `output`. */
  readonly findings: readonly Finding[];
}

/** Something that happened to a whole file, as opposed to a finding in its code. */
export interface Problem {
  /**
   * `unreadable`: it could not be checked. `unwritable`: its fixes could not be saved.
   * `internal`: a bug of ours; the file is as it was. `note`: worth knowing, such as why it was skipped.
   */
  readonly kind: "unreadable" | "unwritable" | "internal" | "note";
  readonly path: string;
  /** As in `Evidence`. */
  readonly revision?: string | undefined;
  readonly message: string;
  readonly line?: number | undefined;
  readonly column?: number | undefined;
}

export interface LintResult {
  /** Every file that was checked, sorted by path. */
  readonly files: readonly FileResult[];
  readonly problems: readonly Problem[];
}

/** `files` are those of the new version that hold a compared contract or a finding. */
export interface CompareResult extends LintResult {
  /** What the versions are called in messages. */
  readonly old: string;
  readonly new: string;
  readonly contracts: readonly ComparedContract[];
}

/** An entry that a flow.json needs, because a fix began to import a standard or put it in the place of an old copy. */
export interface Dependency {
  /** Of the flow.json. */
  readonly path: string;
  readonly contract: string;
  /** As `flow dependencies install` takes it. */
  readonly source: string;
  /** False if the flow.json was not among the paths, so that adding it is left to the caller. */
  readonly added: boolean;
}

export interface FixResult extends LintResult {
  readonly applied: readonly AppliedFix[];
  readonly notices: readonly Notice[];
  readonly entitlements: readonly EntitlementRecord[];
  /** With the option `recordAccess`: one for each type that was handed out under a restriction. */
  readonly access?: readonly AccessRecord[];
  readonly dependencies: readonly Dependency[];
  /** Old copies of the standards that nothing uses any more. They are not deleted. */
  readonly unusedCopies?: readonly string[];
  /** The files that were changed on disk. */
  readonly written: readonly string[];
}

export interface RuleDescription {
  readonly name: string;
  readonly family: "language" | "behaviour" | "standards" | "anti-patterns" | "comparison" | "advice" | "style";
  /** In the `recommended` preset. */
  readonly severity: Severity | "off";
  /** `mixed`: safe in some places, unsafe in others. */
  readonly fixes: "safe" | "unsafe" | "mixed" | "none";
  readonly summary: string;
  /** Markdown. */
  readonly explanation: string;
  /** For a rule of `compare`: the old version of `bad` and `good`. */
  readonly before?: string;
  /** A file that the rule reports, and one that it does not. */
  readonly bad: string;
  readonly good: string;
}
