import { describe, expect, test } from "vitest";
import { parse } from "../../src/syntax/parse.js";
import { flawsOf, nodesOf, parseValid } from "./support.js";

describe("a half-typed line costs one error and spares the code around it", () => {
  test.each([
    ["let a =", "Expected an expression, but found `let`."],
    ["let", "Expected a name, but found `let`."],
    ["let a: Int", "Expected `=` or `<-`, and a value."],
    ["let a: = 1", "Expected a type, but found `=`."],
    ["self.", "Expected a name straight after the dot, but found `let`."],
    ["f(a, g(b)", "Expected `)`, but found `let`."],
    ["f(a b)", "Expected `,` after this."],
    ["[1, 2", "Expected `]`, but found `let`."],
    ["if a", "Expected `{`, but found `let`."],
    ["if a = 1 { b() }", "Expected `{`, but found `=`."],
    ["if a {", "Expected `}`, but found `pub`."],
    ["for a", "Expected `in`, but found `let`."],
    ["a() b()", "Expected a new line or `;` before this statement."],
    [") )", "Expected a statement, but found `)`."],
    ['log("a', 'Expected `"` to close this string before the end of the line.'],
    ["a = ‘b’", "The character U+2018 may stand only in a string or a comment."],
    ["a = 1_", "This is not a valid number."],
    ['a = "b \\(c', "Expected `)`, but found `let`."],
    ["a = 1x", "This is not a valid number."],
  ])("%s", (line, message) => {
    const text = `pub contract C {\n  pub fun f() {\n    ${line}\n    let after = 1\n  }\n  pub fun g() {}\n}\n`;
    const tree = parse(text);
    expect(tree.errors.map((error) => error.message)).toEqual([message]);
    expect(flawsOf(text, tree)).toEqual([]);
    expect(tree.declarations).toMatchObject([{ members: [{ name: { text: "f" } }, { name: { text: "g" } }] }]);
    const after = nodesOf(tree).find((node) => node.kind === "variable" && node.name.text === "after")!;
    expect(after).toBeDefined();
    expect(tree.damaged).toHaveLength(1);
    expect(tree.damaged.some(({ start, end }) => start < after.end && after.start < end)).toBe(false);
  });
});

test.each([
  ["contract C { let a: Int = 1 }", "=", "A field takes its first value in `init`, not where it is declared."],
  ["fun f() {}\n}\n", "}", "Expected a declaration, but found `}`."],
  ["fun f() { a()\n pre { b } }", "pre { b }", "Conditions belong at the start of a function, `pre` before `post`."],
  ["let a = 1 /* /* */", "/*", "Expected `*/` to close this comment. Comments nest."],
  ["let a: auth(A, B | C) &R = b", "|", "Entitlements are joined by `,` or by `|`, not by both."],
  ["entitlement mapping M { A B }", "A", "Expected `A -> B` or `include M`."],
  ['let a = "\\("\\(b)")"', "\\(", "A string inside `\\(…)` cannot have a `\\(…)` of its own."],
  ["let a: [@R] = b", "@", "`@` may stand only at the start of the whole type."],
])("%s", (text, place, message) => {
  expect(parse(text).errors.map((error) => [text.slice(error.start, error.end), error.message])).toEqual([
    [place, message],
  ]);
});

test("an error that a placeholder might cure is not reported, but its line is not to be fixed", () => {
  const tree = parse("fun f() {\n  if a ${operator} b { }\n}");
  expect(tree.errors).toEqual([]);
  expect(tree.damaged).toHaveLength(1);
});

describe("nesting", () => {
  const forms: Record<string, (n: number) => string> = {
    parentheses: (n) => `let a = ${"(".repeat(n)}1${")".repeat(n)}`,
    calls: (n) => `let a = ${"f(x: 1 + ".repeat(n)}1${")".repeat(n)}`,
    dictionaries: (n) => `let a = ${"{1: ".repeat(n)}1${"}".repeat(n)}`,
    prefixes: (n) => `let a = ${"!".repeat(n)}b`,
    blocks: (n) => `fun f() {${"if a {} else if b {".repeat(n - 1)} c ${"}".repeat(n)}`,
    switches: (n) => `fun f() {${"switch a { case b: ".repeat(n - 1)} c ${"}".repeat(n)}`,
    functions: (n) => `${"fun f() {".repeat(n)}${"}".repeat(n)}`,
    composites: (n) => `${"struct S {".repeat(n)}${"}".repeat(n)}`,
    types: (n) => `let a = f<${"A<".repeat(n - 1)}B${">".repeat(n)}()`,
    optionals: (n) => `let a: T${"?".repeat(n)} = b`,
  };

  test.each(Object.entries(forms))("of %s parses up to the limit, and is one error past it", (_, form) => {
    parseValid(form(200));
    const { errors, declarations } = parse(form(50_000));
    expect(errors.map((error) => error.message)).toEqual([
      "This code is nested more than 200 levels deep, which is the limit.",
    ]);
    expect(declarations).toEqual([]);
  });
});

test.each([
  ["member chain", "let a = b", ".concat(c)", ""],
  ["sum", "let a = b", " + c", ""],
  ["chain of `??`", "let a = b", " ?? c", ""],
  ["chain of `<`", "let a = b", "<c", ""],
  ["list of comparisons", "let a = [", "b<c, ", "]"],
  ["`else if`", "fun f() { if a {}", " else if b {}", "}"],
])("a long %s is not nesting", (_, before, link, after) => {
  expect(nodesOf(parseValid(before + link.repeat(50_000) + after)).length).toBeGreaterThan(100_000);
});
