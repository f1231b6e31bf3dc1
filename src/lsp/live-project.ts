import { basename, dirname } from "node:path";
import { rules } from "../../rules/index.js";
import { withBuiltInSeverity } from "../config/rule-list.js";
import { Engine } from "../engine/engine.js";
import type { Failure, Finding, FixOutcome } from "../engine/results.js";
import { CONFIG_NAME, FLOW_CONFIG_NAME } from "../project/paths.js";
import { isCadencePath, mayHoldCadence } from "../project/sources.js";
import type { OpenFile, Text } from "./buffers.js";
import { nameWithin, Snapshot } from "./snapshot.js";
import { WatchedDisk } from "./watched-disk.js";

const SETTINGS_FILES: readonly string[] = [CONFIG_NAME, FLOW_CONFIG_NAME, ".gitignore"];

/** What is known about one open file. */
export interface Checked {
  /** As the engine knows it. */
  readonly path: string;
  readonly text: Text;
  readonly snapshot: Snapshot;
  readonly findings: readonly Finding[];
  readonly failures: readonly Failure[];
  /** The safe fixes of this file alone. */
  fixAll(): FixOutcome;
}

export type CheckedFiles = ReadonlyMap<string, Checked>;

/** One project, kept checked while its files are edited. */
export class LiveProject {
  private readonly engine = new Engine(rules);
  private readonly names = new Map<string, string>();
  private disk = new WatchedDisk();
  private loaded: { readonly outline: string; readonly snapshot: Promise<Snapshot> } | undefined;
  private latest: { readonly key: string; readonly files: CheckedFiles } | undefined;

  constructor(
    /** The project's folder, or a file that belongs to none. */
    private readonly root: string,
    private readonly kind: "folder" | "file" | "untitled",
  ) {}

  /** Whether anything that the project was read from has changed. If so, it will be read again. */
  noticeDiskChanges(): boolean {
    if (!this.loaded || !this.disk.hasChanged()) return false;
    this.loaded = undefined;
    this.names.clear();
    return true;
  }

  /** The project's `own` open files by URI, less those that are ignored. Any open file may be imported. */
  async check(own: readonly OpenFile[], all: readonly OpenFile[]): Promise<CheckedFiles> {
    const open = new Map(all.map(({ path, text }) => [this.nameOf(path), text]));
    const snapshot = (await this.load(open)).withBuffers(open);
    const { documents, targets } = snapshot.project;
    const reported = new Set(own.map(({ path }) => this.nameOf(path)).filter((path) => targets.has(path)));
    const versions = [...open].filter(([path]) => documents.has(path)).map(([, { uri, version }]) => [uri, version]);
    const key = JSON.stringify([versions, [...reported]]);
    if (this.latest?.key !== key) this.latest = { key, files: this.lint(snapshot, reported) };
    return this.latest.files;
  }

  /** Versions start again when a file is reopened. */
  forgetFindings(): void {
    this.latest = undefined;
  }

  private load(open: ReadonlyMap<string, Text>): Promise<Snapshot> {
    const outline = JSON.stringify([...open].map(([path, { content }]) => [path, outlineOf(path, content)]));
    if (this.loaded?.outline !== outline) {
      this.latest = undefined;
      this.disk = new WatchedDisk(this.disk);
      const cwd = this.kind === "folder" ? this.root : dirname(this.root);
      const behind = this.kind === "untitled" ? undefined : this.disk;
      this.loaded = { outline, snapshot: Snapshot.take(behind, open, cwd, this.root) };
    }
    return this.loaded.snapshot;
  }

  private lint(snapshot: Snapshot, targets: ReadonlySet<string>): Map<string, Checked> {
    const files = new Map<string, Checked>();
    if (targets.size === 0) return files;
    const job = snapshot.job(targets);
    const outcome = this.engine.lint({ ...job, editable: snapshot.editable() });
    for (const path of targets) {
      const text = snapshot.textOf(path);
      if (!text) continue;
      let fixed: FixOutcome | undefined;
      files.set(text.uri, {
        path,
        text,
        snapshot,
        findings: withBuiltInSeverity(outcome.findings.get(path) ?? [], job.settings(path)),
        failures: outcome.failures.filter((failure) => failure.path === path),
        fixAll: () => (fixed ??= this.engine.fix({ ...job, targets: new Set([path]) }, { unsafe: false })),
      });
    }
    return files;
  }

  private nameOf(path: string): string {
    let name = this.names.get(path);
    if (name === undefined) this.names.set(path, (name = this.kind === "folder" ? nameWithin(this.root, path) : path));
    return name;
  }
}

/** The part of a buffer that decides which files the project has, and how they are configured. */
function outlineOf(path: string, text: string): unknown {
  if (SETTINGS_FILES.includes(basename(path))) return text;
  return isCadencePath(path) ? text.match(/\bimport\b.*/g) : mayHoldCadence({ path, text });
}
