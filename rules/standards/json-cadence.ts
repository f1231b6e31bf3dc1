import { findNodeAtLocation, type Node, type ParseError, parseTree } from "jsonc-parser";
import type { JsonReport, JsonRule } from "../../src/engine/rule.js";
import { spanOf } from "../../src/project/json-edits.js";
import type { Span } from "../../src/syntax/tree.js";

type Edit = Span & { readonly text: string };

const UNAUTHORIZED = '{ "kind": "Unauthorized", "entitlements": null }';
/** The key under which each kind of value carries a type. */
const TYPE_KEYS = new Map([
  ["Type", "staticType"],
  ["Capability", "borrowType"],
  ["Function", "functionType"],
]);
const SIMPLE_TYPE =
  /^(?:U?Int\d*|Word\d+|U?Fix64|String|Character|Bool|Address|Void|Any(?:Struct|Resource)|(?:Storage|Public|Private)?Path)$/;

export default {
  name: "json-cadence",
  family: "standards",
  severity: "error",
  fixes: "safe",
  summary: "A JSON-Cadence value uses a form that Cadence 1.0 no longer decodes.",
  explanation: `Arguments and fixtures in JSON-Cadence spell types and capabilities as the language does, so they changed with it.

| Before | Now | Fixed |
| --- | --- | --- |
| \`Restriction\` of \`AnyStruct\` or \`AnyResource\` | \`Intersection\` | yes |
| \`Restriction\` of another type | that type | yes |
| \`"authorized": false\` | an \`Unauthorized\` authorization | yes, unless the reference could withdraw or was to an \`AuthAccount\` |
| \`"authorized": true\` | an authorization that names entitlements | no |
| \`PublicAccount\` | a reference to \`Account\` | yes |
| \`AuthAccount\` | an entitled reference to \`Account\` | no |
| A type as a plain string | an object with a \`kind\` | built-in types |
| A capability with a \`path\`, or a \`Link\` | a capability with the \`id\` that the chain gave it | no |

A reference type must match the one in the migrated code: where that has gained entitlements, add them here too. JSON in any other format is left alone.`,
  bad: `{
  "type": "Type",
  "value": { "staticType": { "kind": "Reference", "authorized": false, "type": { "kind": "Int" } } }
}
`,
  good: `{
  "type": "Type",
  "value": {
    "staticType": {
      "kind": "Reference",
      "authorization": { "kind": "Unauthorized", "entitlements": null },
      "type": { "kind": "Int" }
    }
  }
}
`,
  checkJson({ text }): readonly JsonReport[] {
    const root = parseValid(text);
    return root === undefined ? [] : [...nodesUnder(root)].flatMap((node) => checkValue(node, text));
  },
} satisfies JsonRule;

function parseValid(text: string): Node | undefined {
  const errors: ParseError[] = [];
  try {
    const root = parseTree(text, errors, { allowTrailingComma: true });
    return errors.length === 0 ? root : undefined;
  } catch (error) {
    // The parser recurses, and no JSON-Cadence is deep enough to overflow it.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** In source order, the node first. */
function* nodesUnder(root: Node, isSkipped?: (node: Node) => boolean): Generator<Node> {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (isSkipped?.(node)) continue;
    yield node;
    for (const child of node.children?.toReversed() ?? []) pending.push(child);
  }
}

function get(node: Node | undefined, ...path: string[]): Node | undefined {
  return node && findNodeAtLocation(node, path);
}

function stringOf(node: Node | undefined): string {
  return node?.type === "string" ? String(node.value) : "";
}

function replace(node: Node, text: string): Edit {
  return { ...spanOf(node), text };
}

/** A value is an object with the keys `type` and `value`, and no other. */
function checkValue(node: Node, text: string): JsonReport[] {
  if (node.type !== "object" || node.children?.length !== 2) return [];
  const valueType = stringOf(get(node, "type"));
  const path = get(node, "value", valueType === "Link" ? "targetPath" : "path")?.parent;
  const reports: JsonReport[] = [];
  if (path !== undefined && (valueType === "Link" || valueType === "Capability") && get(node, "value", "borrowType")) {
    const message = "Since 1.0 a capability has an `id` and no path. Issue it on chain, and write the ID that it gets.";
    reports.push({ at: spanOf(path.children?.[0] ?? path), message });
  }
  const typeKey = TYPE_KEYS.get(valueType);
  const root = typeKey === undefined ? undefined : get(node, "value", typeKey);
  if (root === undefined) return reports;
  if (stringOf(root) !== "") return [...reports, typeAsString(root)];
  for (const type of nodesUnder(root, isDropped)) {
    const report = type.type === "object" ? checkType(type, root, text) : undefined;
    if (report !== undefined) reports.push(report);
  }
  return reports;
}

function typeAsString(node: Node): JsonReport {
  const report = { at: spanOf(node), message: 'A type is no longer a string. Write an object with a "kind".' };
  return SIMPLE_TYPE.test(stringOf(node))
    ? { ...report, edits: [replace(node, `{ "kind": "${stringOf(node)}" }`)] }
    : report;
}

function checkType(type: Node, root: Node, text: string): JsonReport | undefined {
  const kind = get(type, "kind");
  if (kind === undefined) return undefined;
  const name = stringOf(kind);
  if (name === "Restriction") return restriction(type, kind, root, text);
  if (name === "Reference") return reference(type, text);
  return /^(?:Auth|Public)Account(?:\.\w+)?$/.test(name) ? account(type, kind) : undefined;
}

function hasConcreteBase(type: Node | undefined): boolean {
  const base = get(type, "type");
  const name = stringOf(get(base, "kind") ?? base);
  return stringOf(get(type, "kind")) === "Restriction" && name !== "" && !/^Any(?:Struct|Resource)?$/.test(name);
}

/** The interfaces of `T{I}`, which go when it becomes `T`. */
function isDropped(node: Node): boolean {
  return node.type === "property" && stringOf(node.children?.[0]) === "restrictions" && hasConcreteBase(node.parent);
}

function restriction(type: Node, kind: Node, root: Node, text: string): JsonReport {
  const at = spanOf(kind);
  const base = get(type, "type");
  const interfaces = get(type, "restrictions");
  const key = interfaces?.parent?.children?.[0];
  if (base !== undefined && (hasConcreteBase(type) || interfaces?.children?.length === 0)) {
    const message = "1.0 removed restricted types. Write the restricted type itself.";
    return interfaces && definesUsedType(interfaces, root)
      ? { at, message }
      : { at, message, edits: unwrap(type, base, text) };
  }
  const message = '1.0 removed restricted types. Write an "Intersection", with the interfaces as its "types".';
  if (key === undefined) return { at, message };
  const edits = [replace(kind, '"Intersection"'), replace(key, '"types"')];
  if (base?.parent !== undefined) edits.push(removeProperty(base.parent));
  const id = get(type, "typeID");
  if (id !== undefined) edits.push(replace(id, JSON.stringify(stringOf(id).replace(/^\w+(?=\{)/, ""))));
  return { at, message, edits: edits.sort((a, b) => a.start - b.start) };
}

/** A composite type is spelled out once, and named by its ID after that. */
function definesUsedType(part: Node, root: Node): boolean {
  const ids = new Set([...nodesUnder(part)].map((node) => stringOf(get(node, "typeID"))));
  return [...nodesUnder(root, (node) => node === part)].some(
    (node) => stringOf(node) !== "" && ids.has(stringOf(node)) && stringOf(node.parent?.children?.[0]) !== "typeID",
  );
}

/** Leaves the inner object in the place of the outer, at its indentation. */
function unwrap(outer: Node, inner: Node, text: string): Edit[] {
  const indentOf = ({ offset, length }: Node): number =>
    /\n([ \t]*).$/.exec(text.slice(offset, offset + length))?.[1]?.length ?? 0;
  const excess = indentOf(inner) - indentOf(outer);
  const { start, end } = spanOf(inner);
  const indents = excess > 0 ? [...text.slice(start, end).matchAll(new RegExp(`(?<=\\n)[ \\t]{${excess}}`, "g"))] : [];
  return [
    { start: outer.offset, end: start, text: "" },
    ...indents.map(({ index }) => ({ start: start + index, end: start + index + excess, text: "" })),
    { start: end, end: spanOf(outer).end, text: "" },
  ];
}

/** With the comma on one side of it. The object has other properties. */
function removeProperty(property: Node): Edit {
  const siblings = property.parent?.children ?? [];
  const index = siblings.indexOf(property);
  const previous = siblings[index - 1];
  if (previous !== undefined) return { start: spanOf(previous).end, end: spanOf(property).end, text: "" };
  return { start: property.offset, end: siblings[index + 1]?.offset ?? spanOf(property).end, text: "" };
}

function reference(type: Node, text: string): JsonReport | undefined {
  const flag = get(type, "authorized");
  if (flag?.parent === undefined || get(type, "authorization") !== undefined) return undefined;
  const at = spanOf(flag.parent);
  const { start, end } = spanOf(type);
  if (flag.value !== false || /"AuthAccount|\.Provider\b/.test(text.slice(start, end))) {
    return {
      at,
      message:
        '1.0 replaced "authorized" with entitlements. Write an "authorization" with those that the migrated code has on this reference.',
    };
  }
  const message = '1.0 replaced "authorized" with entitlements. Write an "authorization" of the kind "Unauthorized".';
  return { at, message, edits: [replace(flag.parent, `"authorization": ${UNAUTHORIZED}`)] };
}

function account(type: Node, kind: Node): JsonReport {
  const at = spanOf(kind);
  const old = stringOf(kind);
  const name = old.replace(/^Auth|^Public/, "");
  const removal = `1.0 removed \`${old}\`. Write a reference to \`${name}\``;
  if (old.startsWith("Auth")) return { at, message: `${removal}, with the entitlements that the migrated code has.` };
  const isReferenced = stringOf(get(type.parent?.parent, "kind")) === "Reference";
  const text = isReferenced
    ? `"${name}"`
    : `"Reference", "authorization": ${UNAUTHORIZED}, "type": { "kind": "${name}" }`;
  return { at, message: `${removal}.`, edits: [replace(kind, text)] };
}
