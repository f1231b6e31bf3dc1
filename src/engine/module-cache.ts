import type { Document, ParsedSource } from "../project/source.js";
import { parsedSourcesOf } from "../project/sources.js";
import { Program, type ProgramContext } from "../semantics/program.js";

interface Entry {
  readonly text: string;
  readonly sources: readonly ParsedSource[];
}

/** Keeps parsed and checked files between runs, so that only what changed is done again. */
export class ModuleCache {
  private entries = new Map<string, Entry>();
  private latest: Program | undefined;

  parse(document: Document): readonly ParsedSource[] {
    let entry = this.entries.get(document.path);
    if (entry?.text !== document.text) {
      entry = {
        text: document.text,
        sources: parsedSourcesOf(document),
      };
      this.entries.set(document.path, entry);
    }
    return entry.sources;
  }

  programOf(documents: readonly Document[], surroundings: ProgramContext): Program {
    const sources = documents.flatMap((document) => this.parse(document));
    const paths = new Set(documents.map(({ path }) => path));
    for (const path of this.entries.keys()) if (!paths.has(path)) this.entries.delete(path);
    return (this.latest = new Program(sources, surroundings, this.latest));
  }
}
