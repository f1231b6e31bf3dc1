/** We read comments, trailing commas and any encoding. The Flow CLI does not. */
import { parse, visit, type ParseError } from "jsonc-parser";
import type { ProjectContext } from "../../../src/engine/project-context.js";
import type { FlowFile } from "../../../src/project/flow-file.js";

export function reportLooseJson({ report }: ProjectContext, { path, text, encoding }: FlowFile): void {
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (first) {
    const message = "The Flow CLI refuses a file with comments or trailing commas.";
    report({ path, at: { start: first.offset, end: first.offset + first.length }, message, isWarning: true });
  }
  if (encoding !== "utf-8" && encoding !== "legacy") {
    const message = "The Flow CLI refuses this encoding: save the file as UTF-8, without a byte-order mark.";
    report({ path, at: { start: 0, end: 0 }, message, isWarning: true });
  }
}

export function hasComments({ text }: FlowFile): boolean {
  let found = false;
  visit(text, { onComment: () => void (found = true) });
  return found;
}
