import { describe, expect, it } from "vitest";
import { Suppressions } from "../src/engine/suppressions.js";

const RULES = ["pub-priv", "account-types", "hard-coded-path"];

function read(text: string) {
  const comments = Array.from(text.matchAll(/\/\/[^\r\n]*|\/\*[^]*?\*\//g), (match) => ({
    start: match.index,
    end: match.index + match[0].length,
  }));
  const suppressions = new Suppressions(text, comments);
  return {
    /** Which of the letters A to D in the text are suppressed. */
    covered: (rule: string) =>
      Array.from(text.matchAll(/\b[A-D]\b/g))
        .filter((letter) => suppressions.covers(rule, letter.index))
        .join(""),
    unused: () =>
      suppressions
        .unused((rule) => rule !== "hard-coded-path", RULES)
        .map(({ at, message }) => [text.slice(at.start, at.end), message]),
  };
}

describe.each(["\n", "\r\n", "\r"])("with line ends %j", (lineEnd) => {
  it.each([
    ["A\n// cadence-migrate-disable-next-line\nB\nC", "B", "B"],
    ["A\nB // cadence-migrate-disable-line pub-priv\nC", "B", ""],
    ["/* cadence-migrate-disable-line */ A\nB", "A", "A"],
    ["/* cadence-migrate-disable-next-line pub-priv,\n * account-types */\nA\nB", "A", "A"],
    ["A\n// cadence-migrate-disable pub-priv -- not account-types\nB\nC", "BC", ""],
    ["/*cadence-migrate-disable*/ A\n// cadence-migrate-enable\nB", "A", "A"],
    ["// cadence-migrate-disable\nA\n// cadence-migrate-enable pub-priv\nB", "A", "AB"],
    ["// cadence-migrate-disable pub-priv account-types\nA\n// cadence-migrate-enable account-types\nB", "AB", "A"],
    ["A // cadence-migrate-disable-next-line", "", ""],
    ["// see cadence-migrate-disable\nA", "", ""],
  ])("%j", (text, pubPriv, accountTypes) => {
    const { covered } = read(text.replaceAll("\n", lineEnd));
    expect([covered("pub-priv"), covered("account-types")]).toEqual([pubPriv, accountTypes]);
  });
});

it("reports each rule of a comment that suppressed nothing, unless the rule is off", () => {
  const { covered, unused } = read("A // cadence-migrate-disable-line pub-priv, account-types, hard-coded-path");
  covered("pub-priv");
  expect(unused()).toEqual([["account-types", expect.stringContaining("reports nothing here")]]);
});

it("reports a bare directive and an enable that did nothing", () => {
  expect(read("// cadence-migrate-enable\n// cadence-migrate-disable\n").unused()).toEqual([
    ["// cadence-migrate-enable", expect.stringContaining("Nothing is disabled")],
    ["// cadence-migrate-disable", expect.stringContaining("suppresses nothing")],
  ]);
});

it("suggests the rule or the directive that was meant", () => {
  expect(read("// cadence-migrate-disable pub-prv\n// cadence-migrate-disable-nextline").unused()).toEqual([
    ["pub-prv", 'There is no rule "pub-prv". Did you mean "pub-priv"?'],
    [expect.any(String), expect.stringContaining('Did you mean "cadence-migrate-disable-next-line"?')],
  ]);
});

describe.each(["\n", "\r\n"])("the official linter's comment, with line ends %j", (lineEnd) => {
  it.each([
    ["A\n  // lint-disable-next\nB\nC", "if-let", "B"],
    ["// lint-disable-next unused-result , if-let\nA", "if-let", "A"],
    ["// lint-disable-next unused-result\nA", "if-let", ""],
    ["// lint-disable-next unused-result if-let\nA", "if-let", ""],
    ["A // lint-disable-next\nB", "if-let", ""],
    ["// lint-disable-next\n\nA", "if-let", ""],
    ["// lint-disable-next public-account-param\nA", "account-parameter", "A"],
    ["// lint-disable-next authority-leak\nA", "public-capability-field", "A"],
    ["// lint-disable-next cadence-v1\nA", "account-types", "A"],
    ["// lint-disable-next\nA", "exposed-member", ""],
    ["// lint-disable-next type-error\nA", "type-error", ""],
  ])("%j and %s", (text, rule, letters) => {
    const { covered, unused } = read(text.replaceAll("\n", lineEnd));
    expect(unused()).toEqual([]);
    expect(covered(rule)).toBe(letters);
  });
});
