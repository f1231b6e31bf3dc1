import type { Document } from "../project/source.js";
import type { ProgramContext } from "../semantics/program.js";
import { append } from "../util/maps.js";
import { AccessRecords } from "./access-records.js";
import type { Job } from "./job.js";
import { Pass } from "./pass.js";
import type { FileStatus, Selection } from "./plan.js";
import { Records } from "./records.js";
import { applyEdits } from "./render.js";
import type { Failure, FixOutcome, TextEdit } from "./results.js";
import type { Rule } from "./rule.js";
import { isWhollyOld } from "./survey.js";
import type { ModuleCache } from "./module-cache.js";
import { overlongLines, wrappingEdits } from "./wrapping/index.js";

const maximumPasses = 12;

/** Why a file is left as it was: a failure of ours, or something that its findings will explain. */
type Setback = Failure | { readonly path: string; readonly status: FileStatus };

/** Fixes one part of a project to a fixed point. */
export class Fixer {
  constructor(
    private readonly rules: readonly Rule[],
    private readonly cache: ModuleCache,
    private readonly surroundings: ProgramContext,
  ) {}

  /** After a failure of ours it starts again without that file, so that no fix lands in part. */
  fix(job: Job, unsafe: boolean): FixOutcome {
    const failures: Failure[] = [];
    const frozen = new Map<string, FileStatus>();
    for (;;) {
      const attempt = this.attempt(job, unsafe, frozen);
      for (const setback of attempt.failures) {
        if (frozen.has(setback.path)) continue;
        frozen.set(setback.path, "status" in setback ? setback.status : "failed");
        if (!("status" in setback)) failures.push(setback);
      }
      if ("outputs" in attempt) return { ...attempt, failures };
    }
  }

  private run(job: Job, frozen: ReadonlyMap<string, FileStatus>, number: number): Pass {
    // A file that the first pass has left without any sign of its age is new.
    const isOld = (): boolean => this.surroundings.isWhollyOld() && (number === 1 || isWhollyOld(job.documents));
    return Pass.start(
      this.rules,
      job,
      this.cache.programOf(job.documents, { ...this.surroundings, isWhollyOld: isOld }),
      frozen,
      number,
    );
  }

  private attempt(
    job: Job,
    unsafe: boolean,
    frozen: ReadonlyMap<string, FileStatus>,
  ): FixOutcome | { failures: readonly Setback[] } {
    const documents = new Map(job.documents.map((document) => [document.path, document]));
    const outputs = new Map<string, string>();
    const records = new Records();
    let access: AccessRecords | undefined;
    for (let number = 1; ; number++) {
      const pass = this.run({ ...job, documents: [...documents.values()] }, frozen, number);
      if (pass.failures.some(({ path }) => outputs.has(path))) return { failures: pass.failures };
      const selection = pass.plan.selectAll(unsafe);
      const edits = new Map([...jsonEdits(pass, frozen), ...selection.edits]);
      const changed = changedDocuments(documents, edits);
      if (changed.length === 0) {
        const findings = pass.finish();
        const isHalfDone = pass.failures.some(({ path }) => outputs.has(path));
        return isHalfDone
          ? { failures: pass.failures }
          : {
              findings,
              failures: pass.failures,
              outputs,
              ...records.finish(pass, outputs),
              access: access?.finish(pass, outputs) ?? [],
            };
      }
      const failures =
        number < maximumPasses
          ? this.syntaxFailures(documents, changed, pass, selection)
          : changed.map(({ path }) => bug(path, "do not settle"));
      if (failures.length > 0) return { failures };
      records.add(pass, selection);
      if (job.recordsAccess) access ??= new AccessRecords(pass, job.targets);
      for (const unwrapped of changed) {
        const { path } = unwrapped;
        const document = this.wrapped(documents.get(path)?.text ?? "", edits.get(path) ?? [], unwrapped);
        documents.set(document.path, document);
        outputs.set(document.path, document.text);
      }
    }
  }

  /** With the lines broken that the edits made too long, unless the parser then reads less of it. */
  private wrapped(before: string, edits: readonly TextEdit[], document: Document): Document {
    const lines = overlongLines(before, edits, document.text);
    if (lines.length === 0) return document;
    const breaks = this.cache.parse(document).flatMap((source) => wrappingEdits(source, lines));
    if (breaks.length === 0) return document;
    const damage = this.damageIn(document);
    const wrapped = { path: document.path, text: applyEdits(document.text, breaks) };
    return this.damageIn(wrapped) > damage ? document : wrapped;
  }

  /** The parser reports one error a line, and a fix may split that line. So damaged lines are counted, not errors. */
  private damageIn(document: Document): number {
    return this.cache.parse(document).reduce((sum, { tree }) => sum + tree.damaged.length, 0);
  }

  private syntaxFailures(
    documents: ReadonlyMap<string, Document>,
    changed: readonly Document[],
    pass: Pass,
    { applied }: Selection,
  ): Setback[] {
    return changed
      .filter((document) => this.damageIn(documents.get(document.path) ?? document) < this.damageIn(document))
      .map((document): Setback => {
        const { path } = document;
        if (this.cache.parse(document).some(({ tree }) => tree.isRefused)) return { path, status: "full" };
        // Recovery guesses, and may guess otherwise after a sound fix.
        if (this.cache.parse(documents.get(path) ?? document).some(({ tree }) => tree.errors.length > 0))
          return { path, status: "broken" };
        const culprits = pass.raw.filter(
          ({ report: { fix } }) => fix && applied.has(fix) && fix.edits.some(({ module }) => module.path === path),
        );
        return bug(path, `(${[...new Set(culprits.map(({ rule }) => rule.name))].join(", ")}) made a syntax error`);
      });
  }
}

function bug(path: string, what: string): Failure {
  return { path, message: `The fixes ${what}, which is a bug in cadence-migrate. The file is left as it was.` };
}

function changedDocuments(
  documents: ReadonlyMap<string, Document>,
  edits: ReadonlyMap<string, readonly TextEdit[]>,
): Document[] {
  return [...edits]
    .map(([path, own]) => ({ path, text: applyEdits(documents.get(path)?.text ?? "", own) }))
    .filter(({ path, text }) => text !== documents.get(path)?.text);
}

/** The fixes of JSON files that do not overlap; the rest wait for the next pass. */
function jsonEdits(pass: Pass, frozen: ReadonlyMap<string, FileStatus>): Map<string, TextEdit[]> {
  const byPath = new Map<string, TextEdit[]>();
  for (const { fix, path } of [...pass.nonRuleFindings].sort((a, b) => a.start - b.start)) {
    if (!fix || fix.blocked || frozen.has(path)) continue;
    const edits = [...fix.edits()].sort((a, b) => a.start - b.start);
    if ((edits[0]?.start ?? 0) >= (byPath.get(path)?.at(-1)?.end ?? 0))
      for (const edit of edits) append(byPath, path, edit);
  }
  return byPath;
}
