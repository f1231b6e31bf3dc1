import { describe, expect, test } from "vitest";
import { shapes } from "../../bench/support/shapes.js";
import { parse } from "../../src/syntax/parse.js";
import { MAX_TOKENS } from "../../src/syntax/problems.js";
import { fix, lint } from "../properties/tool.js";

const rulesOf = (findings) => [...new Set(findings.map(({ rule }) => rule))];
const errorsOf = (findings) => rulesOf(findings.filter(({ severity }) => severity === "error"));

describe("a chain that is longer than the stack is deep", () => {
  test.each([
    ["concat-chain", 12_000],
    ["concat-chain-in-condition", 12_000],
    ["cast-chain", 12_000],
    ["binary-chain", 12_000],
    ["divisions", 12_000],
    ["nested-fixes", 4000],
    ["wrapped-variables", 8000],
    ["else-if", 6000],
    ["variable-chain", 12_000],
    ["array-of-references", 12_000],
    ["link-chain", 4000],
    ["nested-destructors", 3000],
    ["call-chain-in-condition", 6000],
    ["conditions-on-a-call-chain", 2000],
    ["import-cycle", 3000],
  ])("is migrated: %s", (name, size) => {
    expect(errorsOf(fix(shapes[name].generate(size), true).left)).toEqual([]);
  });

  // Cadence's own parser takes each `??` for a level, and stops at 16.
  test.each([
    ["coalescing-chain", 12_000],
    ["coalescing-references", 8000],
  ])("is migrated, and reported as too deep for Cadence: %s", (name, size) => {
    expect(errorsOf(fix(shapes[name].generate(size), true).left)).toEqual(["type-error"]);
  });

  test("is reported where it is a loop of links", () => {
    const { left } = fix(shapes["link-loop"].generate(4000), true);
    expect(left.filter(({ rule }) => rule === "capability-link")).toHaveLength(4000);
  });
});

test("a long chain of calls that ends in a write is not made `view`, from whichever link a condition calls it", () => {
  const { "main.cdc": pure } = shapes["conditions-on-a-call-chain"].generate(300);
  const text = pure.replace("return true", "self.n = 1; return true");
  const { texts, left } = fix({ "main.cdc": text.replace("{", "{\npub var n: Int\ninit() { self.n = 0 }") }, true);
  expect(texts["main.cdc"]).not.toContain("view");
  expect(errorsOf(left)).toEqual([]);
});

test("types that hold each other in many ways are each looked at once", () => {
  expect(errorsOf(fix(shapes["type-lattice"].generate(60), true).left)).toEqual([]);
});

describe("past a limit", () => {
  test("of tokens, a file is refused as a whole", () => {
    const tree = parse(`let a = [${"1,".repeat(MAX_TOKENS / 2)}]`);
    expect(tree.declarations).toEqual([]);
    expect(tree.errors.map(({ message }) => message)).toEqual([expect.stringContaining("more than 4 million tokens")]);
  });

  test("that only a fix would pass, the file is left as it is, and its findings say why", () => {
    const wrapped = (depth) => `pub fun main(a: Int?) { let b = ${"(".repeat(depth)}&a as &Int${")".repeat(depth)} }`;
    let depth = 150;
    while (parse(wrapped(depth + 1)).errors.length === 0) depth++;
    const { texts, left } = fix({ "a.cdc": wrapped(depth) }, true);
    expect(texts["a.cdc"]).toBe(wrapped(depth));
    expect(left[0].message).toContain("past the limit");
  });

  test("of nesting, a file is left as it is, and the others are fixed", () => {
    const files = {
      "deep.cdc": `pub fun main(): Int { return ${"(".repeat(201)}1${")".repeat(201)} }`,
      "plain.cdc": "pub fun main() {}",
    };
    const { texts, left } = fix(files, true);
    expect(texts).toEqual({ ...files, "plain.cdc": "access(all) fun main() {}" });
    expect(left).toMatchObject([{ path: "deep.cdc", message: expect.stringContaining("200 levels") }]);
  });
});

test.each([
  ["blocks", (inner) => `if true { ${inner} }`, "log(1)"],
  ["closures", (inner) => `let f = fun () { ${inner} }`, "log(1)"],
  ["calls", (inner) => `log(${inner})`, "1"],
])("the deepest %s that parse go through every rule", (_, wrap, innermost) => {
  const script = (body) => `pub fun main() { ${body} }`;
  let body = innermost;
  while (parse(script(wrap(body))).errors.length === 0) body = wrap(body);
  expect(rulesOf(lint({ "a.cdc": script(body) }))).toEqual(["pub-priv"]);
});
