import type { Literal, LiteralFinder } from "./literal.js";
import { blanked, withMargin } from "./margin.js";

/** Group 1 is what quotations and list items put before the fence. */
const OPENING =
  /^((?:[ \t]*(?:>|(?:[-*+]|\d{1,9}[.)])(?=[ \t]))){0,20}[ \t]*)(`{3,}(?=[^`]*$)|~{3,})[ \t{.]*([\w+#-]*)/;

interface Fence {
  readonly margin: string;
  /** Matches the quotation marks that each line of the fence has. */
  readonly quotes: RegExp;
  readonly marks: string;
  readonly language: string;
  readonly start: number;
  readonly lines: string[];
}

/** The fenced blocks of Markdown or MDX, and the strings of those in a language that `finderOf` knows. */
export function markdownLiterals(host: string, finderOf: (language: string) => LiteralFinder | undefined): Literal[] {
  return fencesIn(host).flatMap(({ margin, language, start, lines }) => {
    const contents = lines.join("");
    // The engine puts the marks of a quotation in the place of this indentation.
    const escape = (text: string): string => withMargin(text, blanked(margin));
    const role = language === "cadence" || language === "cdc" ? "labelled" : "fence";
    const whole: Literal = {
      start,
      end: start + contents.length,
      text: contents,
      escape,
      role,
    };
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
  const fences: Fence[] = [];
  let fence: Fence | undefined;
  let end = 0;
  for (const line of host.split(/(?<=\n)/)) {
    end += line.length;
    const quotes = fence?.quotes.exec(line)?.[0];
    if (fence === undefined || quotes === undefined) {
      fence = openFence(line, end);
      if (fence !== undefined) fences.push(fence);
    } else if (closes(fence, line.slice(quotes.length))) {
      fence = undefined;
    } else {
      fence.lines.push(blanked(quotes) + line.slice(quotes.length));
    }
  }
  return fences;
}

function openFence(line: string, start: number): Fence | undefined {
  if (!line.includes("```") && !line.includes("~~~")) return undefined;
  const [, before, marks, language] = OPENING.exec(line) ?? [];
  if (before === undefined || marks === undefined) return undefined;
  const margin = before.replace(/[^>\s]/g, " ");
  const quotes = new RegExp(`^(?:[ \\t]*>){${margin.split(">").length - 1}}`);
  return { margin, quotes, marks, language: language?.toLowerCase() ?? "", start, lines: [] };
}

function closes({ marks }: Fence, line: string): boolean {
  const text = line.trim();
  return text.startsWith(marks) && text === marks.charAt(0).repeat(text.length);
}
