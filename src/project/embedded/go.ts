import type { Span } from "../../syntax/tree.js";
import type { Literal } from "./literal.js";
import { Mask } from "./mask.js";

/** Go has no nesting in its strings and comments, so one pattern tokenizes all that matters. */
const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?|`[^`]*`?|\w+|\S/g;
const VERB = /(%%|%[-+#0]{0,3}(?:\[\d{1,3}\])?\d{0,3}(?:\.\d{1,3})?(?:\[\d{1,3}\])?[svdqxXft])/;
/** A verb where `%` would hardly be Cadence's remainder. */
const SURE_VERB = new RegExp(
  String.raw`(?:0x|["/(<&@{[:,=.][ \t]{0,9}|\b(?:from|import|return|contract) +|^[ \t]*)(?!%%)${VERB.source}|\s%[svd]\b`,
  "m",
);

/** Raw strings that `+` joins, with whatever stands between them. */
interface Chain {
  readonly pieces: Span[];
  /** Something that is not a raw string comes before the first piece or after the last. */
  isOpen: boolean;
}

export function goLiterals(host: string): Literal[] {
  return chainsIn(host).map((chain) => literalOf(host, chain));
}

function chainsIn(host: string): Chain[] {
  const chains: Chain[] = [];
  /** The chain whose sum is still being read, and how deep in brackets its current operand is. */
  let chain: Chain | undefined;
  let depth = 0;
  let previous = "";
  for (const { 0: token, index } of host.matchAll(TOKEN)) {
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (token.startsWith("`") && token.endsWith("`") && token.length > 1 && (chain === undefined || depth === 0)) {
      if (chain === undefined || previous !== "+") chains.push((chain = { pieces: [], isOpen: false }));
      if (chain.pieces.length === 0) chain.isOpen = previous === "+" || host.startsWith("+= ", index - 3);
      chain.pieces.push({ start: index + 1, end: index + token.length - 1 });
    } else if (chain !== undefined) {
      const wasDeep = depth > 0;
      if ("([{".includes(token) && (wasDeep || (token !== "{" && !previous.startsWith("`")))) depth++;
      else if (")]}".includes(token) && wasDeep) depth--;
      else if (!wasDeep && !continuesSum(token, previous)) {
        chain.isOpen ||= !previous.startsWith("`");
        chain = undefined;
      }
    }
    previous = token;
  }
  if (chain !== undefined) chain.isOpen ||= !previous.startsWith("`");
  return chains;
}

function continuesSum(token: string, previous: string): boolean {
  return token === "+" || token === "." || previous === "+" || previous === ".";
}

function literalOf(host: string, { pieces, isOpen }: Chain): Literal {
  const start = pieces[0]?.start ?? 0;
  const end = pieces.at(-1)?.end ?? 0;
  const isFormat = pieces.some((piece) => SURE_VERB.test(host.slice(piece.start, piece.end)));
  const mask = new Mask();
  let at = start;
  for (const piece of pieces) {
    if (piece.start > at) mask.addHole(host.slice(at, piece.start));
    const text = host.slice(piece.start, piece.end);
    (isFormat ? text.split(VERB) : [text]).forEach((part, index) => {
      if (index % 2 === 1 && part !== "%%") mask.addHole(part);
      else mask.addText(part === "%%" ? "% " : part);
    });
    at = piece.end;
  }
  // A raw string cannot hold a backquote, and Cadence has them only in comments and strings.
  const spell = (text: string): string => (isFormat ? text.replaceAll("%", "%%") : text).replaceAll("`", "'");
  return { start, end, text: mask.text, escape: mask.escaper(spell), role: isOpen ? "piece" : "string" };
}
