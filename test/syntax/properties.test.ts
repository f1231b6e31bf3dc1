import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "../../src/syntax/parse.js";
import { keywords, punctuation } from "../../src/syntax/tokens.js";
import type { Tree } from "../../src/syntax/tree.js";
import { flawsOf, nodesOf, SAMPLE } from "./support.js";

const options = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };

const piece = fc.constantFrom(
  ...keywords.keys(),
  ...punctuation.keys(),
  ...'a 1 1.5 0xA " "s" \\( as? /* */ // ${x} {{y}} {{#z}} $ é'.split(" "),
  " ",
  "\n",
);
const soup = fc
  .array(fc.tuple(piece, fc.constantFrom("", " ", "\n")), { size: "medium" })
  .map((pieces) => pieces.flat().join(""));

const PIECES = SAMPLE.match(/"[^"\n]*"|\w+|\s+|[^]/g) as string[];
const mutant = fc
  .array(fc.tuple(fc.nat(PIECES.length - 1), fc.nat(3), fc.oneof(piece, fc.constant(""))), {
    minLength: 1,
    maxLength: 6,
  })
  .map((edits) => edits.reduce((pieces, [at, count, text]) => pieces.toSpliced(at, count, text), PIECES).join(""));

test.each([
  ["any text", fc.string({ unit: "binary", size: "medium" })],
  ["any tokens", soup],
  ["any tokens in a function", soup.map((text) => `fun f() {${text}}`)],
  ["a program with edits", mutant],
])("%s gives a sound tree, whose errors lie in damaged text", (_, texts) => {
  const property = fc.property(texts, (text) => {
    const tree = parse(text);
    expect(flawsOf(text, tree)).toEqual([]);
    for (const error of tree.errors) {
      expect(tree.damaged.some(({ start, end }) => start <= error.start && error.end <= end)).toBe(true);
    }
  });
  fc.assert(property, options);
});

test("every prefix of a program gives a sound tree", () => {
  for (let length = 0; length < SAMPLE.length; length++) {
    const text = SAMPLE.slice(0, length);
    expect(flawsOf(text, parse(text))).toEqual([]);
  }
});

test("spaces, comments and line ends do not change the tree's shape", () => {
  const shapeOf = (tree: Tree) => nodesOf(tree).map((node) => `${node.parent?.kind}>${node.kind}`);
  const expected = shapeOf(parse(SAMPLE));
  const gap = fc.record({
    space: fc.constantFrom(" ", "\t", "   ", " /* a /* b */ */ "),
    newline: fc.constantFrom("\n", "\r\n", "\n\n\t", " // c\n", " /* d\n */ "),
  });
  const property = fc.property(fc.array(gap, { minLength: 1 }), (gaps) => {
    const respace = (text: string, index: number) =>
      gaps[index % gaps.length]![text.includes("\n") ? "newline" : "space"];
    const tree = parse(PIECES.map((text, index) => (text.trim() === "" ? respace(text, index) : text)).join(""));
    expect(tree.errors).toEqual([]);
    expect(shapeOf(tree)).toEqual(expected);
  });
  fc.assert(property, { ...options, numRuns: options.numRuns / 5 });
});
