import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";

const BYTE_ORDER_MARK = "\uFEFF";

/** One state of a file's text, open in the editor or not, with the editor's way of counting in it. */
export class Text {
  /** As the engine reads it, without a byte-order mark. */
  readonly content: string;
  private readonly lines: TextDocument;
  private readonly markLength: number;

  constructor(
    readonly uri: string,
    /** Null for a file that is not open. */
    readonly version: number | null,
    text: string,
  ) {
    this.lines = TextDocument.create(uri, "", version ?? 0, text);
    this.markLength = text.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
    this.content = text.slice(this.markLength);
  }

  static onDisk(path: string, text: string): Text {
    return new Text(pathToFileURL(path).href, null, text);
  }

  rangeOf({ start, end }: { start: number; end: number }): Range {
    return { start: this.lines.positionAt(start + this.markLength), end: this.lines.positionAt(end + this.markLength) };
  }

  offsetAt(position: Position): number {
    return Math.max(this.lines.offsetAt(position) - this.markLength, 0);
  }
}

export interface OpenFile {
  readonly path: string;
  readonly text: Text;
  /** It was never saved, so its path is made up. */
  readonly isUntitled: boolean;
}

/** Undefined for what is not the user's to fix, such as the old side of a diff. */
export function openFileOf(document: TextDocument): OpenFile | undefined {
  const { uri, version, languageId } = document;
  const isUntitled = uri.startsWith("untitled:") && languageId === "cadence";
  const path = isUntitled ? resolve("/", `${uri.replace(/\W/g, "-")}.cdc`) : pathOf(uri);
  return path === undefined ? undefined : { path, isUntitled, text: new Text(uri, version, document.getText()) };
}

export function pathOf(uri: string): string | undefined {
  try {
    return resolve(fileURLToPath(uri));
  } catch {
    return undefined;
  }
}
