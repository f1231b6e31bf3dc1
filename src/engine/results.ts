/** What the engine hands to the reports and the fronts. Offsets are UTF-16 indexes into a document's text. */

export type Severity = "error" | "warning";

export interface Place {
  readonly path: string;
  readonly start: number;
  readonly end: number;
}

export interface TextEdit extends Place {
  readonly text: string;
}

export interface RelatedPlace extends Place {
  readonly message: string;
}

export interface OfferedFix {
  readonly title: string;
  /** What a person must accept. Absent on a safe fix. */
  readonly unsafe: string | undefined;
  /** Why no run with these files and rules can apply it: it waits for another fix, or needs a file that was not named. */
  readonly blocked: string | undefined;
  /** Disjoint and sorted, with the edits of every fix that it must go with. Computed when asked for. */
  edits(): readonly TextEdit[];
}

export interface Finding extends Place {
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly related: readonly RelatedPlace[];
  readonly fix: OfferedFix | undefined;
}

/** A place that outlives the text that it was found in. Lines and columns start at 1. */
export interface Location {
  readonly path: string;
  readonly line: number;
  readonly column: number;
}

export interface AppliedFix extends Location {
  readonly rule: string;
  readonly message: string;
  readonly unsafe: string | undefined;
  /** The whole lines that an unsafe fix touched, before and after it. Empty for a safe fix. */
  readonly changes: readonly (Location & { readonly before: string; readonly after: string })[];
  /** A check of the old code, such as a destructor's assertion, can now be avoided. */
  readonly losesCheck?: boolean | undefined;
  /** The qualified name of a function that the fix added with nothing to return but `[]`, `{}` or `nil`. */
  readonly emptyFunction?: string | undefined;
}

/** A behaviour warning whose evidence the fixes erased, so that no later run finds it. */
export interface Notice extends Location {
  readonly rule: string;
  readonly message: string;
}

export interface EntitlementRecord extends Location {
  /** Qualified: `Kiosk.ManageStall`. */
  readonly name: string;
  readonly guards: readonly (Location & { readonly member: string; readonly why: string })[];
  /** Each reference type that was given it, as the line of code that holds it. */
  readonly holders: readonly (Location & { readonly code: string })[];
}

export interface MemberAccess {
  readonly name: string;
  readonly before: "anyone" | "delegate" | "owner";
  /** The interfaces through which delegates had it. */
  readonly delegates: readonly string[];
  /** `inside`: only code of the same contract or account. */
  readonly after: "anyone" | "entitled" | "inside";
  readonly entitlements: readonly string[];
  /** It is still `pub`: `after` is what a fix that was not applied would make it. */
  readonly isPending?: true;
  readonly reason: string;
}

/** Who could use the members of one type before the fixes, and who can after them. */
export interface AccessRecord extends Location {
  /** Qualified: `Kiosk.Stall`. */
  readonly name: string;
  /** No link in the project shows what strangers could reach. */
  readonly isGuess: boolean;
  readonly members: readonly MemberAccess[];
}

/** Our own failure on one file, which is left as it was. */
export interface Failure {
  readonly path: string;
  readonly message: string;
}

export interface LintOutcome {
  /** By path, for every target; in source order. */
  readonly findings: ReadonlyMap<string, readonly Finding[]>;
  readonly failures: readonly Failure[];
}

export interface FixOutcome extends LintOutcome {
  /** The new text of each changed document. `findings` are what is left, with offsets into the new text. */
  readonly outputs: ReadonlyMap<string, string>;
  /** The changed paths, each after the files that it imports: written in this order, an interrupted run loses no evidence. */
  readonly writeOrder: readonly string[];
  readonly applied: readonly AppliedFix[];
  readonly notices: readonly Notice[];
  readonly entitlements: readonly EntitlementRecord[];
  /** Empty unless the job asks for it. */
  readonly access: readonly AccessRecord[];
}
