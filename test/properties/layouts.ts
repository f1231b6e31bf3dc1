/** Lays the same tokens out in other ways. */
import fc from "fast-check";
import { spanOf } from "../../src/syntax/cst.js";
import { parse } from "../../src/syntax/parse.js";
import { Problems } from "../../src/syntax/problems.js";
import { scan } from "../../src/syntax/lexer.js";
import type { Node, Span, Tree } from "../../src/syntax/tree.js";
import { walk } from "../../src/syntax/walk.js";

export interface Token extends Span {
  readonly image: string;
}

export function tokensOf(text: string): Token[] {
  const { tokens } = scan(text, new Problems());
  return tokens.filter(({ image }) => image !== "").map((token) => ({ image: token.image, ...spanOf(token) }));
}

export function nodesOf({ declarations }: Tree): Node[] {
  const nodes: Node[] = [];
  for (const declaration of declarations) walk(declaration, (node) => void nodes.push(node));
  return nodes;
}

export const layouts = fc.record({
  style: fc.constantFrom("spaces", "comments", "comments", "crlf", "one line"),
  /** Taken in turn, one for each gap between two tokens. */
  choices: fc.array(fc.noBias(fc.nat(11)), { minLength: 1, maxLength: 37, size: "max" }),
});
export type Layout = typeof layouts extends fc.Arbitrary<infer Value> ? Value : never;

/** Where a space has a meaning: in `T{I}`, `T?`, `T<U>`, paths, `>>` and string templates, and after a dot. */
function mustTouch(before: Token, after: Token, nodes: readonly Span[]): boolean {
  return (
    /^(\{|\?+|\?\.|<|>|\/)$/.test(after.image) ||
    /^(\{|\/|\??\.)$/.test(before.image) ||
    nodes.some(({ start, end }) => start < after.start && after.start < end)
  );
}

/** Undefined for a text whose layout matters: one with errors, placeholders or suppression comments. */
export function layOut(text: string, { style, choices }: Layout): string | undefined {
  const tree = parse(text);
  if (
    tree.damaged.length + tree.toleratedSyntax.length + tree.placeholders.length > 0 ||
    text.includes("cadence-migrate-")
  )
    return undefined;
  if (style === "crlf") return text.replace(/\r?\n/g, "\r\n");
  const nodes = nodesOf(tree);
  const templates = nodes.filter((node) => node.kind === "string" && node.interpolations.length > 0);
  const isItem = ({ kind, parent }: Node): boolean =>
    kind === "condition" || (kind !== "nominalType" && ["block", "composite", undefined].includes(parent?.kind));
  const cases = nodes.flatMap((node) => (node.kind === "case" ? node.statements : []));
  const itemEnds = new Set([...nodes.filter(isItem), ...cases].map(({ end }) => end));

  const gapBetween = (before: Token, after: Token, i: number): string => {
    const gap = text.slice(before.end, after.start);
    const choice = choices[i % choices.length] ?? 0;
    const isBreak = gap.includes("\n");
    if (style === "one line") return isBreak && itemEnds.has(before.end) ? "; " : gap && " ";
    if (gap === "" && mustTouch(before, after, templates)) return gap;
    if (style === "spaces") return (isBreak ? ["\n", "\n\n\t", " \n  "] : [gap, " ", "\t  "])[choice % 3] ?? gap;
    return (
      (isBreak ? [` // c${i}.\n`, `\n// c${i}.\n`, `\n/* c${i}. */ `, ` /* c${i}.\n*/\n`] : [` /* c${i}. */ `])[
        choice
      ] ?? gap
    );
  };
  const tokens = tokensOf(text);
  return tokens
    .map((token, i) => token.image + (tokens[i + 1] ? gapBetween(token, tokens[i + 1] as Token, i) : ""))
    .join("");
}

/** What the parser made of a text, apart from places. */
export function shapeOf(text: string): string {
  const tree = parse(text);
  return [
    tree.damaged.length,
    tree.toleratedSyntax.length,
    ...nodesOf(tree).map(({ kind, parent }) => `${parent?.kind}>${kind}`),
  ].join();
}
