import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rules } from "../src/index.js";
import { casesOf, mapTexts, readTexts, rulesWithCases, toolWith } from "./support/cases.js";
import { withoutMarks } from "./support/markers.js";

const antiPatterns = rules.filter(({ family }) => family === "anti-patterns").map(({ name }) => name);
const cases = rulesWithCases().flatMap((rule) =>
  casesOf(rule).map(({ name, folder }) => {
    const input = mapTexts(readTexts(join(folder, "input")), withoutMarks);
    return { name: `${rule}/${name}`, input, code: Object.values(input).join("\n") };
  }),
);

describe("the signers that a migration writes", () => {
  const old = cases.filter(({ code }) => /prepare\([^)]*AuthAccount/.test(code) && !/prepare\([^)]*auth\(/.test(code));

  test.each(old)("need no narrowing in $name", async ({ input }) => {
    const { applied, left } = await toolWith([]).fix(input, true);
    expect([...applied, ...left].filter(({ rule }) => rule === "broad-account-entitlements")).toEqual([]);
  });
});

describe("the functions that a migration adds", () => {
  test.each(cases.filter(({ code }) => /\bpub\b.*\bcontract\b/.test(code)))(
    "are no anti-patterns in $name",
    async ({ input, code }) => {
      const { texts, left } = await toolWith([]).fix(input, true);
      const reported = left
        .filter(({ rule }) => antiPatterns.includes(rule))
        .flatMap(({ file, line }) => /\bfun (\w+)/.exec(texts[file]?.split("\n")[line - 1] ?? "")?.[1] ?? []);
      expect(reported.filter((name) => !code.includes(`fun ${name}`))).toEqual([]);
    },
  );
});
