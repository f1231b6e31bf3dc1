import { basename } from "node:path";
import type { Session } from "../api/session.js";
import { CONFIG_NAME, isFlowFile } from "../project/paths.js";
import { isCadencePath, mayHoldCadence } from "../project/sources.js";
import { mayReferToCadence } from "../project/surroundings.js";
import { Answers } from "./answers.js";
import type { OpenFile } from "./buffers.js";
import { nameWithin, sessionOn, Snapshot, textsOf, type Buffers, type Scope } from "./snapshot.js";
import { WatchedDisk } from "./watched-disk.js";

/** One project's session, kept in step with the buffers and the disk. */
export class LiveProject {
  private readonly names = new Map<string, string>();
  private disk = new WatchedDisk();
  private loaded: { readonly outline: string; readonly session: Promise<Session> } | undefined;
  private latest: Session | undefined;

  constructor(private readonly scope: Scope) {}

  /** Whether anything that the project was read from has changed. If so, it will be read again. */
  noticeDiskChanges(): boolean {
    if (!this.loaded || !this.disk.hasChanged()) return false;
    this.loaded = undefined;
    this.names.clear();
    return true;
  }

  /** About the project's `own` open files. Any open file may be imported. */
  async answers(own: readonly OpenFile[], all: readonly OpenFile[]): Promise<Answers> {
    const open = new Map(all.map(({ path, text }) => [this.nameOf(path), text]));
    const paths = own.map(({ path }) => this.nameOf(path));
    this.latest = await this.sessionWith(open);
    return new Answers(new Snapshot(this.latest, open), paths);
  }

  private sessionWith(open: Buffers): Promise<Session> {
    const outline = JSON.stringify([...open].map(([path, { content }]) => [path, outlineOf(path, content)]));
    if (this.loaded?.outline === outline) {
      this.loaded = { outline, session: this.loaded.session.then((session) => session.withTexts(textsOf(open))) };
    } else {
      this.disk = new WatchedDisk(this.disk);
      this.loaded = { outline, session: sessionOn(this.scope, open, this.disk, this.latest) };
    }
    return this.loaded.session;
  }

  private nameOf(path: string): string {
    const { cwd, path: root } = this.scope;
    let name = this.names.get(path);
    if (name === undefined) this.names.set(path, (name = root === cwd ? nameWithin(cwd, path) : path));
    return name;
  }
}

/** The part of a buffer that decides which files the project has, and how they are configured. */
function outlineOf(path: string, text: string): unknown {
  if (isFlowFile(path) || [CONFIG_NAME, ".gitignore"].includes(basename(path))) return text;
  if (isCadencePath(path)) return text.match(/\bimport\b.*/g);
  return [mayHoldCadence({ path, text }), mayReferToCadence({ path, text })];
}
