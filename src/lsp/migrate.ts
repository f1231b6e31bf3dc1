import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { MessageType, ShowMessageNotification, type Connection } from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import { changesOf, fixResultOf } from "../api/outcome.js";
import { rules } from "../api/rules.js";
import { UsageError } from "../project/errors.js";
import { disk } from "../project/file-system.js";
import type { Problem } from "../report/result.js";
import { formatReviewReport } from "../report/review/index.js";
import { counted, describeDependency, placeOf, reviewNotes } from "../report/view.js";
import type { OpenFile } from "./buffers.js";
import { editsBetween, workspaceEditOf, type Changes } from "./edits.js";
import type { Projects } from "./projects.js";
import { INTERRUPTED, nameWithin, sessionOn, Snapshot } from "./snapshot.js";

/** A message shows this many notes. The log and the report have them all. */
const NOTES_SHOWN = 3;

type FixView = Parameters<typeof formatReviewReport>[0];

interface Migration extends Changes {
  readonly view: FixView;
}

export interface MigrationResult {
  readonly changedFiles: number;
  /** The URI of the review report, if anything was changed. */
  readonly report: string | null;
}

export interface MigrationOptions {
  readonly unsafe: boolean;
  readonly isVersioned: boolean;
  readonly showsDocuments: boolean;
}

/** Does what `--fix` does in each folder, as one edit that the editor applies and can undo. */
export async function migrateWorkspace(
  connection: Connection,
  projects: Projects,
  { unsafe, isVersioned, showsDocuments }: MigrationOptions,
): Promise<MigrationResult> {
  const { window, workspace, console } = connection;
  const files = projects.files.filter(({ isUntitled }) => !isUntitled);
  const migrations: Migration[] = [];
  for (const path of projects.extent) migrations.push(await plan(path, files, unsafe));
  if (migrations.length === 0) throw new UsageError("Open a folder or a Cadence file first.");

  const changedFiles = new Set(migrations.flatMap(({ edits }) => edits.map(({ path }) => path))).size;
  const views = migrations.map(({ view }) => view);
  // First, because the edit erases the evidence for what it says.
  const report = changedFiles > 0 ? writeReport(views) : undefined;
  if (changedFiles > 0) {
    const edit = workspaceEditOf(migrations, isVersioned);
    const { applied, failureReason } = await workspace.applyEdit({ label: "Migrate to Cadence 1.x", edit });
    if (!applied) throw new UsageError(`The editor did not apply the migration. ${failureReason ?? ""}`.trim());
  }

  const notes = views.flatMap(notesOf);
  for (const note of notes) console.warn(note);
  const left = views.flatMap(({ result }) => result.files.flatMap(({ findings }) => findings)).length;
  const message = [
    `cadence-migrate changed ${counted(changedFiles, "file")} and left ${counted(left, "finding")}.`,
    ...(report ? [`Save all of the files together. The review report is ${report}`] : []),
    ...notes.slice(0, NOTES_SHOWN),
    ...(notes.length > NOTES_SHOWN ? [`The log has ${counted(notes.length - NOTES_SHOWN, "more note")}.`] : []),
  ].join("\n");
  const type = notes.length > 0 ? MessageType.Warning : MessageType.Info;
  await connection.sendNotification(ShowMessageNotification.type, { type, message });
  const uri = report === undefined ? null : pathToFileURL(report).href;
  if (uri && showsDocuments) await window.showDocument({ uri, takeFocus: true });
  return { changedFiles, report: uri };
}

async function plan(path: string, openFiles: readonly OpenFile[], unsafe: boolean): Promise<Migration> {
  const cwd = disk.kindOf(path) === "folder" ? path : dirname(path);
  const open = new Map(openFiles.map((file) => [nameWithin(cwd, file.path), file.text]));
  const session = await sessionOn({ cwd, path }, open, disk);
  const snapshot = new Snapshot(session, open);
  if (snapshot.isInterrupted) throw new UsageError(INTERRUPTED);
  const outcome = await session.fix(unsafe, true);
  const edits = changesOf(session, outcome).flatMap(({ file, text }) => editsBetween(file.path, file.text, text));

  const fixed = fixResultOf(session, outcome);
  const message = "Left out: it is not in UTF-8, or is a link out of the project. Open it, and run the command again.";
  const leftOut = Array.from(session.readOnly, (file): Problem => ({ kind: "note", path: file, message }));
  const result = { ...fixed, problems: [...fixed.problems, ...leftOut] };
  return { snapshot, edits, view: { result, cwd, rules, version: manifest.version, isPreview: false } };
}

function notesOf(view: FixView): string[] {
  const { result, cwd } = view;
  return [
    ...result.problems.map((problem) => `${placeOf(cwd, problem)}: ${problem.message}`),
    ...reviewNotes(result).map((note) => {
      return `${placeOf(cwd, note)}: ${note.kind === "unsafe-fix" ? "Unsafe fix: " : ""}${note.message} (${note.rule})`;
    }),
    ...result.dependencies.map((dependency) => describeDependency(dependency, view)),
  ];
}

function writeReport(views: readonly FixView[]): string {
  const path = join(mkdtempSync(join(tmpdir(), "cadence-migrate-")), "review.md");
  writeFileSync(path, views.flatMap((view) => [...formatReviewReport(view, "markdown")]).join(""));
  return path;
}
