/** A document's imports as they are written, for what looks at a project without checking its types. */
import { dirname, resolve } from "node:path";
import type { ImportDeclaration, Span } from "../syntax/tree.js";
import { parseWithMarkers } from "./embedded/markers.js";
import { importedNames } from "./imports.js";
import type { Document, ParsedSource } from "./source.js";
import { isCadencePath, parsedSourcesOf } from "./sources.js";

/** The span is in the document. */
export interface WrittenImport extends Span {
  readonly name: string;
  readonly kind: ImportDeclaration["locationKind"];
  /** Without quotes. */
  readonly location: string;
  /** The absolute path that it names, if it names one. */
  readonly path: string | undefined;
}

/** More than an import declaration takes. */
const TAIL = 1000;
const lists = new WeakMap<Document, WrittenImport[]>();

export function importsOf(document: Document): readonly WrittenImport[] {
  let imports = lists.get(document);
  if (!imports) lists.set(document, (imports = programsOf(document).flatMap(importsIn)));
  return imports;
}

export function isByName({ kind, location, name }: WrittenImport): boolean {
  return kind === "string" && location === name;
}

/** Of a `.cdc` file, only as much is parsed as has imports. */
function programsOf(document: Document): ParsedSource[] {
  const last = document.text.lastIndexOf("import");
  if (last < 0) return [];
  if (!isCadencePath(document.path)) return parsedSourcesOf(document);
  return [parseWithMarkers({ document, offset: 0, text: document.text.slice(0, last + TAIL), origin: "file" })];
}

function importsIn({ source: { document, offset, origin }, tree }: ParsedSource): WrittenImport[] {
  return tree.declarations
    .filter((node) => node.kind === "import")
    .flatMap((node) =>
      importedNames(node).map(({ name }) => {
        const { locationKind: kind, location } = node;
        const isPath = origin === "file" && kind === "string" && location.text !== name;
        const path = isPath ? resolve(dirname(document.path), location.text) : undefined;
        const span = { start: offset + node.start, end: offset + node.end };
        return { ...span, name, kind, location: location.text, path: path?.replace(/(?<!\.cdc)$/i, ".cdc") };
      }),
    );
}
