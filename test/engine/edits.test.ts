import { describe, expect, test } from "vitest";
import { insert, ordered, remove, replace, droppingComments, wrap } from "../../src/engine/fix.js";
import type { Rule } from "../../src/engine/rule.js";
import { engineWith } from "../support/jobs.js";
import { fixing, script } from "./toy-rules.js";

const replacing = (from: string, to: string) => fixing(`to-${to}`, from, (module, at) => [replace(module, at, to)]);

function fix(rules: Rule[], text: string, name = "a.cdc") {
  const { texts, failures, ...rest } = engineWith(rules).fix({ [name]: text });
  expect(failures).toEqual([]);
  return { text: texts[name], ...rest };
}

describe("edits of several fixes", () => {
  const swap = fixing("swap", "pair(one, 2)", (module, { start }) => [
    replace(
      module,
      { start, end: start + 12 },
      "swapped(",
      { start: start + 10, end: start + 11 },
      ", ",
      { start: start + 5, end: start + 8 },
      ")",
    ),
  ]);

  test("an edit inside quoted text moves with it", () => {
    const { text, applied } = fix([swap, replacing("one", "1")], script("pair(one, 2)"));
    expect(text).toBe(script("swapped(2, 1)"));
    expect(applied.map(({ rule }) => rule)).toEqual(["swap", "to-1"]);
  });

  test("a fix inside text that another replaces is dropped whole", () => {
    const inner = fixing("inner", "one", (module, at) => [replace(module, at, "1"), insert(module, 0, "// inner\n")]);
    const { text, applied } = fix([inner, replacing("pair(one)", "nil")], script("pair(one)"));
    expect(text).toBe(script("nil"));
    expect(applied.map(({ rule }) => rule)).toEqual(["to-nil"]);
  });

  test("of two that overlap, one waits for the next pass", () => {
    const rules = [replacing("one + two", "1 + two"), replacing("two + three", "2 + 3")];
    expect(fix(rules, script("log(one + two + three)")).text).toBe(script("log(1 + 2 + 3)"));
  });

  test("of two that replace the same text, only the first is applied and recorded", () => {
    const { text, applied } = fix([replacing("one", "1"), replacing("one", "2")], script("log(one)"));
    expect(text).toBe(script("log(1)"));
    expect(applied).toHaveLength(1);
  });

  test("an edit that several fixes share is made once", () => {
    const rule = fixing("import", "one", (module, at) => [
      replace(module, at, "1"),
      insert(module, 0, "import Crypto\n"),
    ]);
    expect(fix([rule], script("log(one + one)")).text).toBe(`import Crypto\n${script("log(1 + 1)")}`);
  });

  test("wrappers of one expression nest by their order, around its replacement", () => {
    const wrapping = (name: string, order: number) =>
      fixing(name, "one", (module, at) => [ordered(wrap(module, at, `${name}(`, ")"), order)]);
    const rules = [wrapping("outer", 2), replacing("one", "1"), wrapping("inner", 1)];
    expect(fix(rules, script("one")).text).toBe(script("outer(inner(1))"));
  });

  test("new lines take the file's line ends", () => {
    const crlf = (text: string) => text.replaceAll("\n", "\r\n");
    expect(fix([replacing("both", "log(1)\n    log(2)")], crlf(script("both"))).text).toBe(
      crlf(script("log(1)", "log(2)")),
    );
  });
});

describe("a comment in replaced text", () => {
  const sum = "1 /* why */ + 2";

  test("moves to the line above", () => {
    expect(fix([replacing(sum, "3")], script(`log(${sum})`)).text).toBe(script("/* why */", "log(3)"));
  });

  test("moves above the earlier edits of its line", () => {
    const rules = [replacing("say", "log"), replacing(sum, "3")];
    expect(fix(rules, script(`say(${sum})`)).text).toBe(script("/* why */", "log(3)"));
  });

  test("moves above an earlier edit that ends on its line", () => {
    const rules = [replacing("say(\n    0,", "log("), replacing(sum, "3")];
    expect(fix(rules, script("say(", `0,${sum})`)).text).toBe(script("/* why */", "log(3)"));
  });

  test.each([".concat", "?? max", "+ max"])("never stands above `%s`, where Cadence refuses it", (next) => {
    const { text } = fix([replacing(sum, "3")], script("let a = b", `    ${next}(${sum})`));
    expect(text).toBe(script("/* why */", "let a = b", `    ${next}(3)`));
  });

  test("never lands inside another comment", () => {
    const { text } = fix([replacing(sum, "3")], script("/* first", `second */ log(${sum})`));
    expect(text).toBe(script("/* why */", "/* first", "second */ log(3)"));
  });

  test("goes only where the fix says that it describes the code", () => {
    const rule = fixing("drop", sum, (module, at) => [droppingComments(remove(module, at))]);
    expect(fix([rule], script(`log(${sum})`)).text).toBe(script("log()"));
  });
});

describe("text that no fix touches", () => {
  test("a placeholder", () => {
    const text = script("pay(${amount})");
    const result = fix([replacing("pay(${amount})", "pay(1)")], text);
    expect(result.text).toBe(text);
    expect(result.findings[0]?.message).toContain("would change a template's placeholder");
  });

  test("a placeholder may move with a quote", () => {
    const rule = fixing("quote", "pay(${amount})", (module, at) => [
      replace(module, at, "send(to: 1, ", { start: at.start + 4, end: at.end }),
    ]);
    expect(fix([rule], script("pay(${amount})")).text).toBe(script("send(to: 1, ${amount})"));
  });

  test("damaged text, while the rest is fixed", () => {
    const broken = script("let = one one");
    const { text, findings } = fix([replacing("one", "1")], broken + script("log(one)"));
    expect(text).toBe(broken + script("log(1)"));
    expect(findings[0]?.message).toContain("waits until the syntax error is mended");
  });

  test("the host file around embedded Cadence", () => {
    const host = (word: string) => `const one = \`\n${script(`log(${word}, \${one})`)}\`;\n`;
    const rule = fixing("number", "(one", (module, at) => [replace(module, at, "(1")]);
    expect(fix([rule], host("one"), "a.js").text).toBe(host("1"));
  });
});
