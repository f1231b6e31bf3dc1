import { expect, test } from "vitest";
import rule from "../rules/standards/json-cadence.js";

const check = (text: string) => rule.checkJson({ path: "/arguments.json", text });
const print = (value: unknown) => JSON.stringify(value, null, 2);
const typeValue = (staticType: unknown) => [{ type: "Type", value: { staticType } }];

function fix(text: string) {
  const edits = check(text).flatMap((report) => report.edits ?? []);
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((it, edit) => it.slice(0, edit.start) + edit.text + it.slice(edit.end), text);
}

const composite = (kind: string, name: string) => ({
  kind,
  type: "",
  typeID: `A.0000000000000001.${name}`,
  fields: [],
  initializers: [],
});
const box = composite("Resource", "Shop.Box");
const named = composite("ResourceInterface", "Shop.Named");
const unauthorized = (type: object) => ({
  kind: "Reference",
  authorization: { kind: "Unauthorized", entitlements: null },
  type,
});

test.each([
  [{ kind: "Reference", authorized: false, type: box }, unauthorized(box)],
  [
    {
      kind: "Restriction",
      typeID: `AnyResource{${named.typeID}}`,
      type: { kind: "AnyResource" },
      restrictions: [named],
    },
    { kind: "Intersection", typeID: `{${named.typeID}}`, types: [named] },
  ],
  [
    { type: { kind: "AnyStruct" }, restrictions: [named], kind: "Restriction" },
    { types: [named], kind: "Intersection" },
  ],
  [
    { kind: "Reference", authorized: false, type: { kind: "Restriction", type: box, restrictions: [named] } },
    unauthorized(box),
  ],
  [
    { kind: "Optional", type: { kind: "PublicAccount.Keys" } },
    { kind: "Optional", type: unauthorized({ kind: "Account.Keys" }) },
  ],
  [{ kind: "Reference", authorized: false, type: { kind: "PublicAccount" } }, unauthorized({ kind: "Account" })],
  ["UInt64", { kind: "UInt64" }],
])("fixes %j", (before, after) => {
  const fixed = fix(print(typeValue(before)));
  expect(JSON.parse(fixed)).toEqual(typeValue(after));
  expect(check(fixed)).toEqual([]);
});

test("a type that takes the place of its restriction takes its indentation", () => {
  expect(fix(print(typeValue({ kind: "Restriction", type: box, restrictions: [named] })))).toBe(print(typeValue(box)));
});

test.each([
  [typeValue({ kind: "Reference", authorized: true, type: box }), '"authorized": true'],
  [
    typeValue({ kind: "Reference", authorized: false, type: composite("ResourceInterface", "FungibleToken.Provider") }),
    '"authorized": false',
  ],
  [typeValue({ kind: "AuthAccount" }), '"AuthAccount"'],
  [
    typeValue({
      kind: "Dictionary",
      key: { kind: "Restriction", type: box, restrictions: [named] },
      value: named.typeID,
    }),
    '"Restriction"',
  ],
  [{ type: "Capability", value: { path: { type: "Path" }, address: "0x1", borrowType: "" } }, '"path"'],
  [{ type: "Link", value: { targetPath: "/storage/a", borrowType: "" } }, '"targetPath"'],
])("reports without a fix %j", (value, place) => {
  const text = print(value);
  expect(check(text).map(({ at, edits }) => [text.slice(at.start, at.end), edits])).toEqual([[place, undefined]]);
});

test.each(
  [
    print({ kind: "Restriction", type: "age" }),
    print({ type: "Capability", value: { path: "/api" } }),
    print({ type: "Type", name: "a", value: { staticType: "Int" } }),
    print({ type: "Capability", value: { id: "1", address: "0x1", borrowType: unauthorized(box) } }),
    rule.bad.slice(0, -3),
    "[".repeat(100_000),
    rule.good,
  ].map((text, index) => [index, text] as const),
)("leaves other JSON alone (%i)", (_, text) => {
  expect(check(text)).toEqual([]);
});

test("the bad example is fixed to the good one", () => {
  expect(JSON.parse(fix(rule.bad))).toEqual(JSON.parse(rule.good));
});
