/** What the sections of the migration's review have in common. */
import { append } from "../../util/maps.js";
import type { FixResult } from "../result.js";
import { placeOf, type View } from "../view.js";
import type { Block, Inline, Line } from "./blocks.js";

export type FixView = View & { readonly result: FixResult };
export type Place = Parameters<typeof placeOf>[1];

export function at({ cwd }: View, place: Place): Inline {
  return { code: placeOf(cwd, place) };
}

export function paragraph(...line: Line): Block {
  return { kind: "paragraph", line };
}

/** Collects, by file, links to what the sections say about it. */
export class FileIndex {
  private readonly links = new Map<string, Inline[]>();
  private count = 0;

  /** An id for a card. */
  newId(): string {
    return `item-${++this.count}`;
  }

  add(path: string, text: string, id = this.newId()): string {
    append(this.links, path, { text, target: id });
    return id;
  }

  linksOf(path: string): readonly Inline[] {
    return this.links.get(path) ?? [];
  }
}
