import { isDeepStrictEqual } from "node:util";
import { describe, expect, test } from "vitest";
import { builtinDeclarations } from "../../src/semantics/declarations/builtins.js";
import { CadenceGrammar } from "../../src/syntax/grammar/declarations.js";
import { createLexer } from "../../src/syntax/lexer.js";
import { jsonOf, treeFrom } from "../../src/syntax/tree-json.js";
import type { Span } from "../../src/syntax/tree.js";
import { walk } from "../../src/syntax/walk.js";
import { bracketed, childrenOf, first, flawsOf, nodesOf, parseValid, SAMPLE } from "./support.js";

const plain = (text: string) => text.replace(/[⟨⟩]/g, "");
const slices = (text: string, spans: readonly Span[]) => spans.map(({ start, end }) => text.slice(start, end));

function statementsOf(body: string) {
  const text = `fun f() {\n${body}\n}`;
  return slices(text, first("block", text).statements);
}

test("the tokens and the grammar pass Chevrotain's validation", () => {
  expect(() => createLexer([], true)).not.toThrow();
  expect(() => new CadenceGrammar(true)).not.toThrow();
});

test("a tree comes back from its JSON as it was, parents included", () => {
  for (const tree of [SAMPLE, builtinDeclarations].map(parseValid)) {
    expect(isDeepStrictEqual(treeFrom(JSON.parse(jsonOf(tree))), tree)).toBe(true);
  }
});

test("the sample has every kind of node but the opaque ones, each in its place", () => {
  const tree = parseValid(SAMPLE);
  expect(flawsOf(SAMPLE, tree)).toEqual([]);
  expect(new Set(nodesOf(tree).map((node) => node.kind)).size).toBe(57);
});

test.each([
  "a + ⟨b * c⟩",
  "⟨a - b⟩ - c",
  "a ?? ⟨b ?? c⟩",
  "⟨a ?? b⟩ == c",
  "a || ⟨b && ⟨c < ⟨d | ⟨e ^ ⟨f & ⟨g >> ⟨h + i⟩⟩⟩⟩⟩⟩⟩",
  "⟨a > b⟩ ? c : ⟨d ? e : f⟩",
  "-⟨⟨a.b⟩!⟩",
  "a * ⟨⟨-b⟩ as T⟩",
  "⟨&⟨⟨a[b]⟩!⟩⟩ as ⟨&T⟩",
  "⟨⟨&a⟩ as! ⟨&T⟩⟩ as ⟨&U⟩",
  "⟨⟨&a⟩ as ⟨⟨&T⟩?⟩⟩ ?? b",
  "⟨a as? T⟩ ?? b",
  "<-⟨a as! ⟨@T⟩⟩",
  "destroy ⟨a ?? b⟩",
  "⟨create ⟨⟨A.B⟩()⟩⟩.c",
  "⟨a.b⟩<⟨C<⟨&D⟩>⟩>(e)",
  "f<⟨auth(A | B) &⟨{I}⟩⟩, ⟨[T; 2]⟩, ⟨{K: ⟨V?⟩}⟩, ⟨fun(A): B⟩, ⟨((A): B)⟩>()",
  "⟨a < b⟩ && ⟨c > ⟨(d)⟩⟩",
  "f(x: ⟨a < b⟩, y: ⟨c > ⟨(d)⟩⟩)",
  "⟨a < 1⟩ > ⟨(b)⟩",
  '"a \\(⟨f(⟨(b)⟩)⟩) c \\(d)"',
])("expression %s", (expected) => {
  const text = `let x = ${plain(expected)}`;
  expect(bracketed(text, first("variable", text).value)).toBe(expected);
});

test.each([
  "@⟨⟨T{I, J}⟩?⟩",
  "⟨auth &⟨A.B{I}⟩⟩?",
  "⟨⟨&T⟩?⟩?",
  "&⟨C<⟨&T⟩>⟩",
  "&⟨(⟨T?⟩)⟩",
  "fun(): ⟨T?⟩",
  "⟨(⟨fun(A)⟩)⟩?",
])("type %s", (expected) => {
  const text = `let x: ${plain(expected)} = y`;
  expect(bracketed(text, first("variable", text).type!)).toBe(expected);
});

test("a brace restricts a type only if no space follows it", () => {
  expect(first("function", "fun f(): T{I} { }").returnType?.kind).toBe("intersectionType");
  expect(first("function", "fun f(): T{ I }").returnType?.kind).toBe("nominalType");
});

test("a new line ends a statement before `(`, `[` and `!`, and after `return`", () => {
  expect(statementsOf("a\n(b)\n[c]\n!d\nreturn\ne")).toEqual(["a", "(b)", "[c]", "!d", "return", "e"]);
  expect(statementsOf("a\n.b\n?? c\nas T")).toHaveLength(1);
});

test("keywords are names where they could be before 1.0", () => {
  const lines = [
    "let contract = event",
    "view = from.to",
    "remove(for: in)",
    "guard(x)",
    "attach.pre = execute",
    "let auth = default",
  ];
  expect(statementsOf(lines.join("\n"))).toEqual(lines);
  const { parameters } = first("function", "fun create(\nfor owner: A,\nif: B) {}");
  expect(parameters.items.map(({ label, name }) => [label?.text, name.text])).toEqual([
    ["for", "owner"],
    [undefined, "if"],
  ]);
});

test("a parameter knows that its comma is missing", () => {
  const { parameters } = first("event", "event E(a: A\n b: B, c: C,)");
  expect(parameters.items.map((it) => it.lacksComma)).toEqual([true, false, false]);
});

test("comments nest, and are not found in strings", () => {
  const text = '/* a /* b */ c */ let x = "// no" // yes\r\n';
  expect(slices(text, parseValid(text).comments)).toEqual(["/* a /* b */ c */", "// yes"]);
});

test.each([
  ['import A from "../A.cdc"', "string", "../A.cdc"],
  ["import A from 0x0f", "address", "0x0f"],
  ["import Test", "identifier", "Test"],
  ["import A from 0xFEEDER", "placeholder", "0xFEEDER"],
  ["import A from 0x{{.A}}", "placeholder", "0x{{.A}}"],
  ["import A from {{{ addresses.A }}}", "placeholder", "{{{ addresses.A }}}"],
  ["import __NAME__ from __ADDR__;", "placeholder", "__ADDR__"],
  ["import A from ${address({ a })}", "placeholder", "${address({ a })}"],
  ["import A from 0x%s", "placeholder", "0x%s"],
])("%s", (text, locationKind, location) => {
  expect(parseValid(text).declarations).toMatchObject([{ locationKind, location: { text: location } }]);
});

test("placeholders stand for names, values, statements, members and parameters", () => {
  const text = `\${imports}
    pub contract {{ name }}Shop {
      __MEMBERS__
      {{#if fees}} pub let fee: {{.Token}}.Vault {{/if}}
      init(\${parameters}) {
        \${setUp}
        f({{#if a}}b{{else}}c{{/if}}, 0xOWNER, \${n}.0, /storage/\${path}, "at \${here}, for $5")
      }
    }`;
  const tree = parseValid(text);
  expect(slices(text, tree.placeholders).join(" ")).toBe(
    "${imports} {{ name }}Shop __MEMBERS__ {{#if fees}} {{.Token}} {{/if}} ${parameters} ${setUp} {{#if a}} {{else}}c{{/if}} 0xOWNER ${n}.0 ${path} ${here}",
  );
  expect(first("composite", text).members.map((it) => it.kind)).toEqual(["field", "function"]);
  expect(
    slices(
      text,
      nodesOf(tree).filter((it) => it.kind === "opaque"),
    ),
  ).toEqual(["${setUp}", "0xOWNER", "${n}.0"]);
});

describe("the age of the spelling", () => {
  const ageOf = (text: string) => (({ hasOldSyntax, hasNewSyntax }) => [hasOldSyntax, hasNewSyntax])(parseValid(text));

  test.each([
    "pub let a = 1",
    "resource R { destroy() {} }",
    "fun f(a: T{I})",
    "fun f(a: auth &T)",
    "fun f(a: ((): T))",
    "fun f(a: AuthAccount)",
  ])("old: %s", (text) => expect(ageOf(text)).toEqual([true, false]));
  test.each([
    "entitlement E",
    "access(E) fun f()",
    "fun f(a: auth(E) &T)",
    "fun f(a: fun())",
    "let a = *b",
    "fun f(a: &Account)",
    'let a = "\\(b)"',
    "import A as B from 0x1",
  ])("new: %s", (text) => expect(ageOf(text)).toEqual([false, true]));
  test.each(["access(all) view fun f(a: &{I})", "resource Account {} fun f(a: &Account)"])("either: %s", (text) =>
    expect(ageOf(text)).toEqual([false, false]),
  );
});

test.each([
  ["contract C { stray\n pub fun f() {} }", "stray", ""],
  ["contract C { pub view let a: A }", "view", ""],
  ["contract C { view access(all) let a: A }", "view", ""],
  ["contract C { pub static fun f() {} }", "static", ""],
  ["contract C { init() {}\n pub set }", "pub set", ""],
  ['fun f() { pre { a: "b")\n } }', ")", ""],
  ['fun f() { pre { a: "b".concat(c()\n } }', "", ")"],
])("a mistake that the old parser let pass: %s", (text, tolerated, replacement) => {
  const { toleratedSyntax } = parseValid(text);
  expect(slices(text, toleratedSyntax)).toEqual([tolerated]);
  expect(toleratedSyntax[0]).toMatchObject({ replacement, hidCondition: replacement === ")" });
  expect(
    parseValid(text.slice(0, toleratedSyntax[0]!.start) + replacement + text.slice(toleratedSyntax[0]!.end))
      .toleratedSyntax,
  ).toEqual([]);
});

test.each([
  "view access(all) fun f() {}",
  "struct S { view access(A.B | C) fun f() {} }",
  "struct S { view\n access(all) init() {} }",
])("`view` before the access modifier: %s", (text) => {
  const { view, access, start } = first("function", text);
  expect(parseValid(text).toleratedSyntax).toEqual([]);
  expect(slices(text, [view!])).toEqual(["view"]);
  expect(start).toBe(view!.start);
  expect(access).toBeDefined();
});

test("line breaks may stand inside an interpolation", () => {
  const text = 'let a = "x \\(\n  f(")")\n) y \\(b // )\n)!"';
  expect(slices(text, first("string", text).interpolations)).toEqual(['f(")")', "b"]);
});

test("a mapping keeps its rules", () => {
  const { rules } = first("entitlement", "entitlement mapping M { A -> C.B\n include N }");
  expect(rules.map(({ from, to }) => [from?.names[0]?.text, to.names.at(-1)?.text])).toEqual([
    ["A", "B"],
    [undefined, "N"],
  ]);
});

test("`guard` is a statement only where an `else` belongs to it", () => {
  const text = "fun f() { guard (fun(): Bool { return a })() else { return } }";
  expect(first("block", text).statements).toMatchObject([{ kind: "guard" }]);
  expect(statementsOf("guard(a)\nif b {} else {}")).toEqual(["guard(a)", "if b {} else {}"]);
});

test("walk goes in source order, and skips the children on `false`", () => {
  const declaration = first("variable", "let x = f(a + b, [c])");
  const kinds: string[] = [];
  walk(declaration, (node) => (kinds.push(node.kind), node.kind !== "binary"));
  expect(kinds).toEqual(["variable", "call", "identifier", "binary", "array", "identifier"]);
  expect(childrenOf(declaration)).toEqual([declaration.value]);
});
