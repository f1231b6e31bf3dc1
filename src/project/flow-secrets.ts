import { Lines } from "../syntax/layout.js";
import { propertiesOf, spanOf, treeOf } from "./json-edits.js";

const PUBLIC_SECTIONS: readonly string[] = ["contracts", "dependencies", "networks", "deployments"];

/** The lines of a flow.json that no output may show, trimmed: those with a value in any section that may hold a key. */
export function secretLinesOf(text: string): Set<string> {
  const lines = new Set<string>();
  const sections = propertiesOf(treeOf(text)).filter(({ name }) => !PUBLIC_SECTIONS.includes(name));
  const pending = sections.map(({ value }) => value);
  const layout = new Lines(text);
  let lineEnd = -1;
  for (const node of pending) {
    if (node.type === "object") pending.push(...propertiesOf(node).map(({ value }) => value));
    else if (node.type === "array") pending.push(...(node.children ?? []));
    else if (layout.endAt(node.offset) !== lineEnd) {
      lineEnd = layout.endAt(spanOf(node).start);
      lines.add(text.slice(layout.startAt(node.offset), lineEnd).trim());
    }
  }
  // A key may also stand in a comment.
  for (const line of text.split("\n")) if (/^\s*(?:\/[/*]|\*)|\s\/[/*]/.test(line)) lines.add(line.trim());
  return lines;
}
