import { overlapping } from "../../syntax/spans.js";
import type { Span } from "../../syntax/tree.js";
import type { Embedding } from "../source.js";
import type { Notation } from "./escapes.js";

/** The longest `${…}` that the scanner takes for one marker. */
const LONGEST_MARKER = 400;
/** As long as the escape `\n`, and one line end to the edits. */
const LINE_END = "\r\n";

/** A stretch that is longer than what it stands for, and is padded with spaces on one side. */
interface Escape extends Span {
  readonly isPaddedAfter: boolean;
}

/** Builds what the parser reads from a literal, part by part, without changing its length. */
export class Mask {
  private masked = "";
  private readonly holesByMarker = new Map<string, string>();
  private readonly escapes: Escape[] = [];
  private readonly pattern: RegExp | undefined;
  /** Where Cadence's own reading has got to. */
  private isInString = false;
  private isEscaped = false;
  private last = "";

  constructor(private readonly notations: readonly Notation[] = []) {
    if (notations.length > 0) this.pattern = new RegExp(notations.map((it) => `(${it.pattern})`).join("|"), "g");
  }

  get text(): string {
    return this.masked;
  }

  /** Adds the contents of a string, with the holes that the host's tokenizer found in it. */
  addContents(host: string, contents: Span, holes: readonly Span[] = []): this {
    let at = contents.start;
    for (const { start, end } of holes) {
      this.addText(host.slice(at, start));
      this.addHole(host.slice(start, end));
      at = end;
    }
    this.addText(host.slice(at, contents.end));
    return this;
  }

  /** Equal holes get equal markers, so that a name made by the host is the same name wherever it stands. */
  addHole(hole: string): void {
    const isBraced = hole.length >= 4 && hole.length <= LONGEST_MARKER;
    const inner = hole.slice(2, isBraced ? -1 : undefined).replace(/\W/g, "_");
    const markerOf = (name: string): string => (isBraced ? `\${${name}}` : `$_${name}`);
    let marker = /^\$\w+$/.test(hole) && !isBraced ? hole : markerOf(inner);
    if (inner !== "" && (this.holesByMarker.get(marker) ?? hole) !== hole) {
      marker = markerOf(this.holesByMarker.size.toString(36).padStart(inner.length, "_").slice(-inner.length));
    }
    this.holesByMarker.set(marker, hole);
    this.addPlain(marker);
  }

  /** The `" + "` between two strings. After a `\n` it counts as part of that line end, and so not as indentation. */
  addSeam(length: number): void {
    const previous = this.escapes.at(-1);
    if (previous?.end !== this.masked.length || this.last !== "\n") return this.addEscape(length, "");
    this.escapes.pop();
    this.masked = this.masked.slice(0, previous.start);
    this.addEscape(previous.end - previous.start + length, "\n");
  }

  /** `quote` spells new text for the literal's delimiters, once the notations have been seen to. */
  embedding(quote: (text: string) => string = (text) => text): Embedding {
    const spell = (text: string): string => quote(this.notations.reduce((it, notation) => notation.spell(it), text));
    return {
      // Where a fix repeats a marker, the host's own code is put back.
      escape: (text) =>
        text
          .split(/(\$\{\w+\}|\$\w+)/)
          .map((part) => this.holesByMarker.get(part) ?? this.restoreShort(part, spell))
          .join(""),
      outsideEscapes: (offset) => {
        const [around] = overlapping(this.escapes, { start: offset, end: offset });
        return around ? (around.isPaddedAfter ? around.end : around.start) : offset;
      },
    };
  }

  private addText(text: string): void {
    let at = 0;
    for (const match of this.pattern ? text.matchAll(this.pattern) : []) {
      this.addPlain(text.slice(at, match.index));
      const meaning = this.notations.find((_, i) => match[i + 1] !== undefined)?.meaningOf(match[0]);
      if (meaning === undefined) this.addHole(match[0]);
      else this.addEscape(match[0].length, meaning);
      at = match.index + match[0].length;
    }
    this.addPlain(text.slice(at));
  }

  private addPlain(text: string): void {
    this.masked += text;
    this.follow(text);
  }

  private addEscape(length: number, meaning: string): void {
    const start = this.masked.length;
    const visible = meaning === "\n" ? LINE_END : meaning;
    const isPaddedAfter = this.clingsToPrevious(meaning);
    this.escapes.push({ start, end: start + length, isPaddedAfter });
    this.masked += isPaddedAfter ? visible.padEnd(length) : visible.padStart(length);
    this.follow(meaning);
  }

  /** Padding must not part `&&` or `\"`, and goes inside Cadence's strings so that their tokens cover whole escapes. */
  private clingsToPrevious(meaning: string): boolean {
    if (this.isEscaped) return true;
    return meaning === '"' ? !this.isInString : ["&&", "<<", "->"].includes(this.last + meaning);
  }

  private follow(text: string): void {
    for (const character of text) {
      if (character === "\n") this.isInString = false;
      else if (character === '"' && !this.isEscaped) this.isInString = !this.isInString;
      this.isEscaped = character === "\\" && !this.isEscaped;
      this.last = character;
    }
  }

  /** A marker without braces runs on into the rest of its word. */
  private restoreShort(part: string, spell: (text: string) => string): string {
    if (part.startsWith("$")) {
      for (const [marker, hole] of this.holesByMarker) {
        if (part.startsWith(marker)) return hole + spell(part.slice(marker.length));
      }
    }
    return spell(part);
  }
}
