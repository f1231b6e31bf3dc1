import { expect, it } from "vitest";
import { marksIn, unmetMessages, withoutMarks } from "./support/markers.js";

const MARKED = 'a\nb // expect: one "x, \\"y\\"", two\nc // a remark // expect: one';

it("reads rules and pinned messages, and takes only the markers out", () => {
  expect(marksIn(MARKED)).toEqual([
    { line: 2, rule: "one", message: 'x, "y"' },
    { line: 2, rule: "two" },
    { line: 3, rule: "one" },
  ]);
  expect(withoutMarks(MARKED)).toBe("a\nb\nc // a remark");
});

it.each(["one two", 'one "open', "one,", "", '"words"'])("refuses the marker `%s`", (list) => {
  expect(() => marksIn(`a\nb // expect: ${list}`)).toThrow("Line 2 has a marker that cannot be read");
});

it("wants a pinned message from the same rule on the same line", () => {
  const mark = { file: "a.cdc", line: 2, rule: "one", message: "is unused" };
  const finding = { ...mark, message: "`x` is unused." };
  expect(unmetMessages([mark], [finding])).toEqual([]);
  const others = [
    { ...finding, line: 3 },
    { ...finding, rule: "two" },
    { ...finding, message: "Something else." },
  ];
  expect(unmetMessages([mark], others)).toEqual(['a.cdc:2 one should say "is unused", and says: Something else.']);
});
