import type { Analysis } from "../analysis/analysis.js";
import type { Comparison } from "../analysis/changes/comparison.js";
import type { Document } from "../project/source.js";
import type { Module } from "../semantics/module.js";
import type { Span } from "../syntax/tree.js";
import type { Fix } from "./fix.js";
import type { ProjectContext } from "./project-context.js";
import type { Severity } from "./results.js";

export type Family = "language" | "behaviour" | "standards" | "anti-patterns" | "comparison" | "advice" | "style";

export interface RuleInfo {
  readonly name: string;
  readonly family: Family;
  /** `off` rules are turned on, as warnings, by the `strict` preset; those of the style family by `style`. */
  readonly severity: Severity | "off";
  /** `mixed`: safe in some places, unsafe in others. */
  readonly fixes: "safe" | "unsafe" | "mixed" | "none";
  /** One line. */
  readonly summary: string;
  /** Markdown: what changed or what is wrong, and what the fix does. */
  readonly explanation: string;
  /** For a rule of `compare`: the old version of `bad` and `good`. */
  readonly before?: string;
  /** A whole file that the rule reports, or several, each after a line `// file: NAME`. */
  readonly bad: string;
  /** A whole file that it does not. */
  readonly good: string;
}

export interface Evidence {
  readonly module: Module;
  readonly at: Span;
  readonly message: string;
}

export interface Report {
  readonly at: Span;
  readonly message: string;
  readonly fix?: Fix | undefined;
  readonly related?: readonly Evidence[];
  /** Lowers this one finding of an error rule. */
  readonly isWarning?: boolean;
  /** A finding without a fix that is lost once the file looks new. A fixing run keeps it as a notice, as it does for every behaviour rule. */
  readonly dependsOnAge?: boolean;
  /** Code that the reviewer of an unsafe fix is shown whole, however little of it the fix edits. */
  readonly shown?: Span;
  /** After the fix, a check of the old code can be avoided. Such fixes are reviewed first. */
  readonly losesCheck?: boolean;
  /** The qualified name of a function that the fix adds with nothing to return but `[]`, `{}` or `nil`. */
  readonly emptyFunction?: string | undefined;
}

export interface RuleContext {
  readonly module: Module;
  readonly analysis: Analysis;
  readonly report: (report: Report) => void;
}

export interface CadenceRule extends RuleInfo {
  /**
   * Has fixes that are only found in old code. Even while the rule is off, the file keeps one old spelling, such as a
   * `pub`, until those are applied.
   */
  readonly dependsOnAge?: boolean;
  /** Says nothing about lines where another rule has found an error. It has no fixes, and so runs after those that have. */
  readonly isFallback?: boolean;
  /** To suppress its finding on a member says that strangers may use the member, and the access analysis takes that as a fact. */
  readonly suppressionOpensMember?: boolean;
  readonly checksStandardCopies?: boolean;
  check(context: RuleContext): void;
}

/** A rule that only `compare` runs. Its reports stand in the new version, and their evidence in either. */
export interface ComparisonRule extends RuleInfo {
  readonly before: string;
  compare(context: { readonly comparison: Comparison; readonly report: (report: ComparisonReport) => void }): void;
}

export interface ComparisonReport extends Evidence {
  readonly related?: readonly Evidence[];
}

export interface JsonReport {
  readonly at: Span;
  readonly message: string;
  /** A safe fix. */
  readonly edits?: readonly (Span & { readonly text: string })[];
}

export interface JsonRule extends RuleInfo {
  checkJson(document: Document): readonly JsonReport[];
}

/** Looks at flow.json and host code, after the rules about Cadence. */
export interface ProjectRule extends RuleInfo {
  checkProject(context: ProjectContext): void;
}

export type Rule = CadenceRule | JsonRule | ProjectRule | ComparisonRule;
