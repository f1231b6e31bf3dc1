import { resolve } from "node:path";
import { expect } from "vitest";
import { compare, type CompareOptions } from "../../src/index.js";
import type { Texts } from "../support/cases.js";

const cwd = resolve("/project");

/** Compares two versions in memory. A single text is the file C.cdc. */
export async function compareTexts(
  old: string | Texts,
  current: string | Texts,
  options: Partial<CompareOptions> = {},
) {
  const version = (texts: string | Texts) => ({ files: typeof texts === "string" ? { "C.cdc": texts } : texts });
  const result = await compare({ cwd, old: version(old), new: version(current), ...options });
  return { ...result, findings: result.files.flatMap(({ findings }) => findings) };
}

/** The messages of one rule. Anything that kept the comparison from being made fails the test. */
export async function messagesOf(rule: string, old: string | Texts, current: string | Texts): Promise<string[]> {
  const { findings, problems } = await compareTexts(old, current, { select: [rule] });
  expect(problems.filter(({ kind }) => kind !== "note")).toEqual([]);
  expect(findings.filter((it) => it.rule !== rule)).toEqual([]);
  return findings.map(({ message }) => message);
}

/** Both versions in one text: `«old¦new»` is what differs. */
export function versionsOf(text: string): [string, string] {
  const side = (which: string) => text.replace(/«([^«»¦]*)¦([^«»]*)»/g, which);
  return [side("$1"), side("$2")];
}
