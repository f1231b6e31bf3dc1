import type * as engine from "../engine/results.js";
import { LineMap } from "../project/line-map.js";
import type { Edit, Finding, Fix, Range } from "./result.js";

const NOTHING_RELATED: Finding["related"] = [];

/** Turns the engine's offsets into lines and columns. */
export class Locator {
  private readonly lineMaps = new Map<string, LineMap>();

  /** `textOf` has no text for the declarations that we bundle. */
  constructor(private readonly textOf: (path: string) => string | undefined) {}

  finding(finding: engine.Finding): Finding {
    const { rule, severity, message, fix } = finding;
    const { line, column, endLine, endColumn } = this.range(finding);
    const related = finding.related.length > 0 ? this.related(finding.related) : NOTHING_RELATED;
    return { rule, severity, message, line, column, endLine, endColumn, related, fix: fix && new LazyFix(fix, this) };
  }

  range({ path, start, end }: engine.Place): Range {
    let lineMap = this.lineMaps.get(path);
    if (!lineMap) this.lineMaps.set(path, (lineMap = new LineMap(this.textOf(path) ?? "")));
    const [from, to] = [lineMap.positionAt(start), lineMap.positionAt(end)];
    return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column };
  }

  private related(places: readonly engine.RelatedPlace[]): Finding["related"] {
    return places
      .filter(({ path }) => this.textOf(path) !== undefined)
      .map((place) => ({ path: place.path, message: place.message, ...this.range(place) }));
  }
}

class LazyFix implements Fix {
  readonly title: string;
  readonly unsafe: string | undefined;
  readonly blocked: string | undefined;
  readonly #offered: engine.OfferedFix;
  readonly #locator: Locator;

  constructor(offered: engine.OfferedFix, locator: Locator) {
    this.title = offered.title;
    this.unsafe = offered.unsafe;
    this.blocked = offered.blocked;
    this.#offered = offered;
    this.#locator = locator;
  }

  edits(): readonly Edit[] {
    return this.#offered.edits().map((edit) => {
      const { path, start, end, text } = edit;
      return { path, start, end, text, ...this.#locator.range(edit) };
    });
  }
}
