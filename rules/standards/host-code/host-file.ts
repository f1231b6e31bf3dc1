import type { ProjectContext } from "../../../src/engine/project-context.js";
import type { Document } from "../../../src/project/source.js";
import { sourcesOf } from "../../../src/project/sources.js";
import { Lines } from "../../../src/syntax/layout.js";
import { overlapping } from "../../../src/syntax/spans.js";
import type { Span } from "../../../src/syntax/tree.js";

export interface Match extends Span {
  /** The whole match, and then its groups. */
  readonly groups: readonly (string | undefined)[];
}

const COMMENT_LINE = /[ \t]*(?:\/\/|\/?\*|#)/y;
const LONGEST_LINE = 1000;

/** A file in another language, to search and to report on. */
export class HostFile {
  private readonly lines: Lines;
  private programs: Span[] | undefined;

  constructor(
    readonly document: Document,
    private readonly reportTo: ProjectContext["report"],
  ) {
    this.lines = new Lines(document.text);
  }

  get isGenerated(): boolean {
    return /DO NOT EDIT|@generated/.test(this.document.text.slice(0, 300));
  }

  /** The matches of a global pattern, but for those in lines of comment and in embedded Cadence. */
  find(pattern: RegExp): Match[] {
    const { text } = this.document;
    return Array.from(text.matchAll(pattern), (it) => ({ start: it.index, end: it.index + it[0].length, groups: it }))
      .filter(({ start }) => {
        COMMENT_LINE.lastIndex = this.lines.startAt(start);
        return !COMMENT_LINE.test(text);
      })
      .filter((match) => !this.isCadence(match));
  }

  warn(at: Span, message: string): void {
    if (!this.isSuppressed(at)) this.reportTo({ path: this.document.path, at, message });
  }

  /** For what only the run that fixes the Cadence can see. */
  notice(at: Span, message: string): void {
    if (!this.isSuppressed(at)) this.reportTo({ path: this.document.path, at, message, isNotice: true });
  }

  private isCadence(span: Span): boolean {
    this.programs ??= sourcesOf(this.document).map(({ offset, text }) => ({
      start: offset,
      end: offset + text.length,
    }));
    return overlapping(this.programs, span).length > 0;
  }

  private isSuppressed({ start }: Span): boolean {
    const { text } = this.document;
    const disables = (offset: number, scope: string): boolean => {
      const end = this.lines.endAt(offset);
      const line = text.slice(Math.max(this.lines.startAt(offset), end - LONGEST_LINE), end);
      const rules = new RegExp(`cadence-migrate-disable-${scope}\\b([\\w, -]*)`)
        .exec(line)?.[1]
        ?.split("--")[0]
        ?.trim();
      return rules !== undefined && (rules === "" || rules.split(/[, ]+/).includes("host-code"));
    };
    const lineStart = this.lines.startAt(start);
    return disables(start, "line") || (lineStart > 0 && disables(lineStart - 1, "next-line"));
  }
}

/** A pattern that matches any of the texts, the longest first. */
export function anyOf(texts: Iterable<string>): string {
  const escaped = Array.from(texts, (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return `(?:${escaped.sort((a, b) => b.length - a.length).join("|") || "(?!)"})`;
}
