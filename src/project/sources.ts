import type { Document, Source } from "./source.js";

/** Whether a file of this name can hold Cadence. */
export function isCadencePath(path: string): boolean {
  return /\.cdc$/i.test(path);
}

/** The Cadence programs in a document. */
export function sourcesOf(document: Document): readonly Source[] {
  return isCadencePath(document.path) ? [{ document, offset: 0, text: document.text, origin: "file" }] : [];
}
