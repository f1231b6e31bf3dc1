import type { Span } from "../../syntax/tree.js";

/** The longest `${…}` that the scanner takes for one marker. */
const LONGEST_MARKER = 400;

/** Builds what the parser reads from a literal, part by part, without changing its length. */
export class Mask {
  private masked = "";
  private readonly holesByMarker = new Map<string, string>();

  get text(): string {
    return this.masked;
  }

  /** Masks a literal whose holes are known. `decode` turns the text between them into as much Cadence. */
  static of(host: string, contents: Span, holes: readonly Span[], decode = (text: string): string => text): Mask {
    const mask = new Mask();
    let at = contents.start;
    for (const { start, end } of holes) {
      mask.addText(decode(host.slice(at, start)));
      mask.addHole(host.slice(start, end));
      at = end;
    }
    mask.addText(decode(host.slice(at, contents.end)));
    return mask;
  }

  addText(text: string): void {
    this.masked += text;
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
    this.masked += marker;
  }

  /** Makes an `escape` that spells text with `spell`, and puts the host's own code back where a fix repeats a marker. */
  escaper(spell: (text: string) => string): (text: string) => string {
    return (text) =>
      text
        .split(/(\$\{\w+\}|\$\w+)/)
        .map((part) => this.holesByMarker.get(part) ?? this.restoreShort(part, spell))
        .join("");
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
