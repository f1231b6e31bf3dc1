/** A first reading of a version: its contracts, and the files that do not parse. The trees are not kept. */
import type { Document } from "../../project/source.js";
import { isCadencePath } from "../../project/sources.js";
import { parse } from "../../syntax/parse.js";
import type { Job } from "../job.js";
import type { RelatedPlace } from "../results.js";
import { Suppressions } from "../suppressions.js";
import type { Declared } from "./pairing.js";

export interface Inventory {
  readonly contracts: readonly Declared[];
  /** Those that no comment or configuration silences. */
  readonly syntaxErrors: readonly RelatedPlace[];
  /** What the parser guessed at is not compared, even if its errors are silenced. */
  readonly damaged: ReadonlySet<Document>;
}

interface Outline {
  readonly name: string | undefined;
  readonly isDamaged: boolean;
  readonly errors: readonly Omit<RelatedPlace, "path">[];
}

/** Most files are the same in both versions, and are parsed once. */
export function takeInventories(before: Job, after: Job): [Inventory, Inventory] {
  const outlines = new Map<string, Outline>();
  const inventoryOf = (job: Job): Inventory => {
    const files = job.documents
      .filter(({ path }) => job.targets.has(path) && isCadencePath(path))
      .map((document) => {
        const outline = outlines.get(document.text) ?? outlineOf(document.text);
        outlines.set(document.text, outline);
        return { document, ...outline };
      });
    return {
      contracts: files.flatMap(({ name, document }) => (name === undefined ? [] : { name, document })),
      syntaxErrors: files
        .filter(({ document }) => job.settings(document.path).severities.has("syntax-error"))
        .flatMap(({ errors, document }) => errors.map((error) => ({ ...error, path: document.path }))),
      damaged: new Set(files.filter(({ isDamaged }) => isDamaged).map(({ document }) => document)),
    };
  };
  const [was, is] = [inventoryOf(before), inventoryOf(after)];
  // A file that is broken alike in both versions is reported in the new one.
  const texts = new Set([...is.damaged].map(({ text }) => text));
  const alike = new Set([...was.damaged].filter(({ text }) => texts.has(text)).map(({ path }) => path));
  return [{ ...was, syntaxErrors: was.syntaxErrors.filter(({ path }) => !alike.has(path)) }, is];
}

function outlineOf(text: string): Outline {
  const { declarations, errors, comments } = parse(text);
  const suppressions = new Suppressions(text, comments);
  const contract = declarations.filter((it) => it.kind === "composite").find((it) => it.compositeKind === "contract");
  return {
    name: contract?.name.text,
    isDamaged: errors.length > 0,
    errors: errors
      .filter(({ start }) => !suppressions.covers("syntax-error", start))
      .map(({ start, end, message }) => ({ start, end, message })),
  };
}
