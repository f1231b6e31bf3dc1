import type { fromMarkdown as FromMarkdown } from "mdast-util-from-markdown";
import { lineStartAt } from "../../syntax/layout.js";
import type { Literal, LiteralFinder } from "./literal.js";
import { blanked, withMargin } from "./margin.js";

type MarkdownNode = ReturnType<typeof FromMarkdown>["children"][number];

interface Fence {
  /** What quotations and list items put before each of its lines. */
  readonly margin: string;
  readonly language: string;
  readonly start: number;
  /** As they stand in the document, with spaces for the marks of quotations. */
  readonly contents: string;
}

/** MDX has fences inside its elements, and indents them at will. What is inside a paragraph only costs time. */
const IGNORED_CONSTRUCTS = [
  ...["codeIndented", "htmlFlow", "definition", "setextUnderline", "attention", "autolink", "characterReference"],
  ...["codeText", "htmlText", "labelStartImage", "labelStartLink", "labelEnd"],
];
const LINE = /[^\r\n]*(?:\r\n?|\n|$)/y;

let fromMarkdown: typeof FromMarkdown | undefined;

/** Most projects have no Cadence in Markdown, and start sooner without its parser. */
export async function loadMarkdownParser(): Promise<void> {
  ({ fromMarkdown } = await import("mdast-util-from-markdown"));
}

/** The fenced blocks of Markdown or MDX, and the strings of those in a language that `finderOf` knows. */
export function markdownLiterals(host: string, finderOf: (language: string) => LiteralFinder | undefined): Literal[] {
  return fencesIn(host).flatMap(({ margin, language, start, contents }) => {
    // The engine puts the marks of a quotation in the place of this indentation.
    const escape = (text: string): string => withMargin(text, blanked(margin));
    const role = language === "cadence" || language === "cdc" ? "labelled" : "fence";
    const whole: Literal = { start, end: start + contents.length, text: contents, escape, role };
    const strings = (finderOf(language)?.(contents) ?? []).map((string): Literal => ({
      ...string,
      start: start + string.start,
      end: start + string.end,
      escape: (text) => escape(string.escape(text)),
      role: "fence",
    }));
    return [whole, ...strings];
  });
}

function fencesIn(host: string): Fence[] {
  if (!fromMarkdown) throw new Error("The Markdown parser is not loaded: await prepareToRead(documents) first.");
  const fences: Fence[] = [];
  const nodes: MarkdownNode[] = fromMarkdown(host, {
    extensions: [{ disable: { null: IGNORED_CONSTRUCTS } }],
  }).children;
  for (const node of nodes) {
    if ("children" in node) for (const child of node.children) nodes.push(child);
    if (node.type !== "code" || node.value === "") continue;
    const opening = node.position?.start.offset ?? 0;
    const start = opening + lineFrom(host, opening).length;
    fences.push({
      margin: host.slice(lineStartAt(host, opening), opening).replace(/[^>\s]/g, " "),
      language: /[\w+#-]+/.exec(node.lang ?? "")?.[0].toLowerCase() ?? "",
      start,
      contents: inPlace(host, start, node.value),
    });
  }
  return fences;
}

/** The parser gives code without its margin, and offsets need it back. */
function inPlace(host: string, start: number, code: string): string {
  const indentOf = (line: string): string => /^[ \t>]*/.exec(line)?.[0] ?? "";
  let contents = "";
  for (const bare of code.split(/\r\n?|\n/)) {
    const line = lineFrom(host, start + contents.length);
    const margin = indentOf(line).length - indentOf(bare).trimStart().length;
    contents += blanked(line.slice(0, margin)) + line.slice(margin);
  }
  return contents;
}

function lineFrom(text: string, offset: number): string {
  LINE.lastIndex = offset;
  return LINE.exec(text)?.[0] ?? "";
}
