/** Findings on their way between threads. A few messages make up most of them, and a clone would copy each anew. */
import type { Plain, PlainFinding } from "../engine/outcomes.js";
import type { LintOutcome } from "../engine/results.js";

type Wording = Omit<PlainFinding, "path" | "start" | "end">;

export type Packed<Outcome extends LintOutcome> = Omit<Outcome, "findings"> & {
  readonly wordings: readonly Wording[];
  /** By path, three numbers for each finding: its wording's index, its start and its end. */
  readonly findings: ReadonlyMap<string, Int32Array>;
};

function isSameWording(a: Wording, b: Wording): boolean {
  return (
    a.rule === b.rule &&
    a.severity === b.severity &&
    a.related.length + b.related.length === 0 &&
    a.fix?.title === b.fix?.title &&
    a.fix?.unsafe === b.fix?.unsafe &&
    a.fix?.blocked === b.fix?.blocked
  );
}

export function pack<Outcome extends LintOutcome>(outcome: Plain<Outcome>): Packed<Outcome> {
  const wordings: Wording[] = [];
  const latest = new Map<string, number>();
  const indexOf = (finding: PlainFinding): number => {
    const { rule, severity, message, related, fix } = finding;
    const index = latest.get(message) ?? wordings.length;
    const known = wordings[index];
    if (known && isSameWording(known, finding)) return index;
    latest.set(message, wordings.length);
    return wordings.push({ rule, severity, message, related, fix }) - 1;
  };
  const findings = new Map<string, Int32Array>();
  for (const [path, own] of outcome.findings) {
    const numbers = new Int32Array(own.length * 3);
    own.forEach((finding, i) => numbers.set([indexOf(finding), finding.start, finding.end], i * 3));
    findings.set(path, numbers);
  }
  return { ...outcome, wordings, findings };
}

export function unpack<Outcome extends LintOutcome>({ wordings, ...outcome }: Packed<Outcome>): Plain<Outcome> {
  const findings = new Map<string, PlainFinding[]>();
  for (const [path, numbers] of outcome.findings as Packed<LintOutcome>["findings"]) {
    const own: PlainFinding[] = [];
    for (let at = 0; at < numbers.length; at += 3) {
      const { rule, severity, message, related, fix } = wordings[numbers[at] as number] as Wording;
      own.push({
        path,
        start: numbers[at + 1] as number,
        end: numbers[at + 2] as number,
        rule,
        severity,
        message,
        related,
        fix,
      });
    }
    findings.set(path, own);
  }
  return { ...outcome, findings } as unknown as Plain<Outcome>;
}
