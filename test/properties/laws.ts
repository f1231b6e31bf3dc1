/** What must hold for any input. Each law throws where it does not. */
import assert from "node:assert/strict";
import fc from "fast-check";
import type { Finding } from "../../src/engine/results.js";
import { parse } from "../../src/syntax/parse.js";
import { countWhile, isWithin } from "../../src/syntax/spans.js";
import { layOut, layouts, nodesOf, shapeOf, tokensOf, type Layout } from "./layouts.js";
import { mutated } from "./mutations.js";
import { fix, lint, mapTexts, type Texts } from "./tool.js";

/** Fixing settles, makes no syntax error, and keeps the comments. */
export function checkFixing(texts: Texts, unsafe: boolean): ReturnType<typeof fix> {
  const findings = lint(texts);
  const fixed = fix(texts, unsafe);
  assert.deepEqual(fix(fixed.texts, unsafe).texts, fixed.texts);
  for (const [name, text] of Object.entries(texts)) {
    const output = fixed.texts[name] ?? "";
    if (output === text) continue;
    const [error] = parse(text).damaged.length === 0 ? parse(output).damaged : [];
    assert.ok(!error, `${name} no longer parses: ${output.slice(error?.start, error?.end)}`);
    const own = findings.filter(({ path }) => path === name);
    for (const comment of lastingCommentsOf(text, own))
      assert.ok(output.includes(comment), `${name} lost a comment: ${comment}`);
  }
  return fixed;
}

/** The first line of each comment, but for those that go with a destructor, a required enum or unreachable code. */
function lastingCommentsOf(text: string, findings: readonly Finding[]): string[] {
  const tree = parse(text);
  const tokens = tokensOf(text);
  const removable = nodesOf(tree)
    .filter(
      (node) =>
        (node.kind === "function" && node.role === "destroy") ||
        (node.kind === "composite" &&
          node.compositeKind === "enum" &&
          node.parent?.kind === "composite" &&
          node.parent.isInterface),
    )
    .map(({ start, end }) => ({ start: tokens[countWhile(tokens, (it) => it.end <= start) - 1]?.end ?? 0, end }));
  const gone = [...removable, ...findings.filter(({ rule }) => rule === "unreachable-code")];
  return tree.comments
    .filter((comment) => !gone.some((span) => isWithin(comment, span)))
    .map(({ start, end }) => text.slice(start, end).replace(/\s*\n[^]*/, ""));
}

/** Another layout has the same findings at the same tokens, and as many are left after fixing. */
export function checkLayout(texts: Texts, layout: Layout): void {
  const other = mapTexts(texts, (text) => {
    // A layout moves and drops comments, and these two kinds have a meaning.
    if (/lint-disable|deprecated/i.test(text)) return text;
    const laidOut = layOut(text, layout);
    // Line ends separate some things that a semicolon cannot.
    return laidOut !== undefined && shapeOf(laidOut) === shapeOf(text) ? laidOut : text;
  });
  fc.pre(Object.keys(texts).some((name) => other[name] !== texts[name]));
  try {
    compareLayouts(texts, other, layout);
  } catch (error) {
    throw Object.assign(error as Error, { input: other });
  }
}

function compareLayouts(texts: Texts, other: Texts, layout: Layout): void {
  // This rule keeps quiet on a line where another has found an error.
  const isComparable = ({ rule }: Finding): boolean => rule !== "type-error" || layout.style === "crlf";
  const placesIn = (project: Texts): string[] => {
    const tokens = new Map(
      Object.entries(project).map(([name, text]) => [name, tokensOf(text).filter(({ image }) => image !== ";")]),
    );
    return lint(project)
      .filter(isComparable)
      .map(({ path, start, rule, severity, fix: offer }) => {
        const index = countWhile(tokens.get(path) ?? [], ({ end }) => end <= start);
        return `${path}, token ${index}: ${severity} ${rule}${offer ? ", with a fix" : ""}`;
      })
      .sort();
  };
  assertSameItems(placesIn(other), placesIn(texts), "findings");
  const rulesOf = ({ left }: ReturnType<typeof fix>): string[] =>
    left
      .filter(isComparable)
      .map(({ rule }) => rule)
      .sort();
  assertSameItems(rulesOf(checkFixing(other, true)), rulesOf(fix(texts, true)), "findings left after fixing");
}

function assertSameItems(actual: readonly string[], expected: readonly string[], what: string): void {
  const surplus = new Map<string, number>();
  for (const item of actual) surplus.set(item, (surplus.get(item) ?? 0) + 1);
  for (const item of expected) surplus.set(item, (surplus.get(item) ?? 0) - 1);
  const differences = [...surplus]
    .filter(([, count]) => count !== 0)
    .map(([item, count]) => `${count > 0 ? "+" : "-"} ${item}`);
  assert.ok(differences.length === 0, `The ${what} differ:\n${differences.slice(0, 10).join("\n")}`);
}

/** The laws over some projects, by what they say. */
export function lawsOver(projects: fc.Arbitrary<Texts>): Record<string, fc.IProperty<[Texts, unknown]>> {
  const fixing = (inputs: fc.Arbitrary<Texts>) =>
    fc.property(inputs, fc.boolean(), (texts, unsafe) => void checkFixing(texts, unsafe));
  return {
    "fixing settles, parses and keeps comments": fixing(projects),
    "so it does after random edits": fixing(mutated(projects)),
    "layout changes no finding": fc.property(projects, layouts, checkLayout),
  } as Record<string, fc.IProperty<[Texts, unknown]>>;
}
