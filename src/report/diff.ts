import { structuredPatch } from "diff";
import { encode } from "../project/encoding.js";
import { secretLinesOf } from "../project/flow-secrets.js";
import { isFlowFile, slashedRelative } from "../project/paths.js";
import type { FileResult } from "./result.js";

/** The search for the shortest diff is quadratic in the lines changed. Past this, the file is shown as replaced. */
const MAX_CHANGED_LINES = 3000;
const NO_FINAL_NEWLINE = "\\ No newline at end of file";

const WITHHELD = "is changed too, on lines that are not shown since they may hold a key.";

/** The lines of a file's unified diff, without its header and without line feeds. None shows a key of a flow.json. */
export function diffOf(file: Pick<FileResult, "path" | "source" | "output">): string[] {
  return hunksOf(file.path, file.source, file.output ?? file.source) ?? [`# This file ${WITHHELD}`];
}

/** A patch needs a line of context to apply, so there is none where even that would show a key. */
function hunksOf(path: string, before: string, after: string): string[] | undefined {
  if (!isFlowFile(path)) return diffLines(before, after);
  const secrets = new Set([before, after].flatMap((text) => [...secretLinesOf(text.replace(/^\uFEFF/, ""))]));
  return [3, 2, 1]
    .map((context) => diffLines(before, after, context))
    .find((lines) => !lines.some((line) => secrets.has(line.slice(1).trim())));
}

function diffLines(before: string, after: string, context = 3): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { context, maxEditLength: MAX_CHANGED_LINES });
  if (!patch) return replacement(before, after);
  return patch.hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
    `@@ -${extent(oldStart, oldLines)} +${extent(newStart, newLines)} @@`,
    ...lines,
  ]);
}

/** A patch for `git apply` or `patch -p1`, in each file's own bytes. UTF-16, which neither can patch, is shown in UTF-8. */
export function* formatDiff(files: readonly FileResult[], cwd: string): Iterable<Uint8Array> {
  for (const { path, encoding, source, output } of files) {
    if (output === undefined) continue;
    const name = slashedRelative(cwd, path);
    const mark = encoding === "utf-8-bom" ? "\uFEFF" : "";
    const hunks = hunksOf(path, mark + source, mark + output);
    yield Buffer.from(
      hunks ? `--- ${quoted(`a/${name}`)}\n+++ ${quoted(`b/${name}`)}\n` : `# ${quoted(name)} ${WITHHELD}\n`,
    );
    if (!hunks) continue;
    const text = `${hunks.join("\n")}\n`;
    yield encode({ path, text, encoding: encoding === "legacy" ? "legacy" : "utf-8" });
  }
}

function replacement(before: string, after: string): string[] {
  const side = (text: string, sign: string): { count: number; lines: string[] } => {
    const lines = text.split("\n").map((line) => sign + line);
    const isEnded = text.endsWith("\n");
    return isEnded
      ? { count: lines.length - 1, lines: lines.slice(0, -1) }
      : { count: lines.length, lines: [...lines, NO_FINAL_NEWLINE] };
  };
  const [removed, added] = [side(before, "-"), side(after, "+")];
  return [`@@ -${extent(1, removed.count)} +${extent(1, added.count)} @@`, ...removed.lines, ...added.lines];
}

function extent(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

/** As git writes a name. */
function quoted(name: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, "0")}`;
  const escaped = name.replace(/[\p{Cc}"\\]/gu, (character) => Array.from(Buffer.from(character), octal).join(""));
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
}
