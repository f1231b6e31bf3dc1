import { applyEdits, findNodeAtLocation, parseTree, type Node } from "jsonc-parser";

export interface FlowDependency {
  readonly contract: string;
  readonly source: string;
  readonly aliases: Readonly<Record<string, string>>;
}

/** The text of a flow.json with entries added to `dependencies`. Nothing that was there is moved or reformatted. */
export function addDependencies(text: string, dependencies: readonly FlowDependency[]): string {
  let result = text;
  for (const { contract, source, aliases } of dependencies) {
    const root = parseTree(result, [], { allowTrailingComma: true });
    if (!root) break;
    const section = findNodeAtLocation(root, ["dependencies"]);
    // The Flow CLI fills the hash in when it installs the contract.
    const entry = { source, hash: "", aliases };
    if (section?.type === "object") result = append(result, section, 1, contract, entry);
    else if (!section) result = append(result, root, 0, "dependencies", { [contract]: entry });
    else result = applyEdits(result, [{ ...section, content: JSON.stringify({ [contract]: entry }) }]);
  }
  return result;
}

function append(text: string, object: Node, depth: number, key: string, value: object): string {
  const lineEnd = /\r\n?|\n/.exec(text.trim())?.[0];
  const unit = lineEnd === undefined ? "" : (/^[ \t]+(?=")/m.exec(text)?.[0] ?? "\t");
  const newLine = (level: number): string => (lineEnd ?? "") + unit.repeat(level);
  const written = JSON.stringify(value, undefined, unit).replaceAll("\n", newLine(depth + 1));
  const property = `${newLine(depth + 1)}${JSON.stringify(key)}:${lineEnd ? " " : ""}${written}`;

  const last = object.children?.at(-1);
  if (last) return applyEdits(text, [{ offset: last.offset + last.length, length: 0, content: `,${property}` }]);
  const content = property + (object.length === "{}".length ? newLine(depth) : "");
  return applyEdits(text, [{ offset: object.offset + 1, length: 0, content }]);
}
