/** Small edits of a JSON text that leave every other byte as it was. */
import { parseTree, type Node } from "jsonc-parser";
import { indentAt, startsLine } from "../syntax/layout.js";
import type { Span } from "../syntax/tree.js";

export interface JsonEdit extends Span {
  readonly text: string;
}

export interface Property {
  readonly name: string;
  /** The name, the colon and the value. */
  readonly node: Node;
  readonly key: Node;
  readonly value: Node;
}

export function treeOf(text: string): Node | undefined {
  return parseTree(text, [], { allowTrailingComma: true });
}

export function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}

/** None for anything but an object. */
export function propertiesOf(object: Node | undefined): Property[] {
  return (object?.type === "object" ? (object.children ?? []) : []).flatMap((node) => {
    const [key, value] = node.children ?? [];
    return key && value ? [{ name: String(key.value), node, key, value }] : [];
  });
}

/** Of two properties with one name, the last counts. */
export function valueOf(object: Node | undefined, name: string): Node | undefined {
  return propertiesOf(object).findLast((property) => property.name === name)?.value;
}

export function stringOf(node: Node | undefined): string | undefined {
  return node?.type === "string" ? String(node.value) : undefined;
}

export function withEdits(text: string, edits: readonly JsonEdit[]): string {
  return edits
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .reduceRight((result, edit) => result.slice(0, edit.start) + edit.text + result.slice(edit.end), text);
}

/** Takes properties out of an object, or items out of an array, with their commas. */
export function removal(parent: Node, removed: readonly Node[]): JsonEdit[] {
  const children = parent.children ?? [];
  const lastKept = children.findLastIndex((child) => !removed.includes(child));
  if (lastKept < 0) return [{ start: parent.offset + 1, end: spanOf(parent).end - 1, text: "" }];
  return children.flatMap((child, i) => {
    if (!removed.includes(child)) return [];
    return i < lastKept
      ? [{ start: child.offset, end: spanOf(children[i + 1] ?? child).start, text: "" }]
      : [{ start: spanOf(children[i - 1] ?? child).end, end: spanOf(child).end, text: "" }];
  });
}

/** Writes new properties in the layout of a text. */
export class JsonWriter {
  private readonly lineEnd: string;
  private readonly unit: string;
  private readonly space: string;

  constructor(private readonly text: string) {
    this.lineEnd = /\r\n?|\n/.exec(text.trim())?.[0] ?? "";
    this.unit = this.lineEnd && (/^[ \t]+(?=")/m.exec(text)?.[0] ?? "\t");
    this.space = this.lineEnd || text.includes('": ') ? " " : "";
  }

  /** Adds properties to an object, after one of its own or else at its end. What is no object becomes one. */
  addition(object: Node, properties: object, after = object.children?.at(-1)): JsonEdit[] {
    if (Object.keys(properties).length === 0) return [];
    const outer = indentAt(this.text, object.offset);
    if (object.type !== "object" || !after) return [{ ...spanOf(object), text: this.value(properties, outer) }];
    const indent = startsLine(this.text, after.offset) ? indentAt(this.text, after.offset) : outer + this.unit;
    const gap = this.lineEnd ? this.lineEnd + indent : this.space;
    const written = Object.entries(properties).map(
      ([name, value]) => `,${gap}${JSON.stringify(name)}:${this.space}${this.value(value, indent)}`,
    );
    const { end } = spanOf(after);
    return [{ start: end, end, text: written.join("") }];
  }

  private value(value: unknown, indent: string): string {
    return JSON.stringify(value, undefined, this.unit).replaceAll("\n", this.lineEnd + indent);
  }
}
