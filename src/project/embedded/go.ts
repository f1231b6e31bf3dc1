import type { Span } from "../../syntax/tree.js";
import { mentionsCadence } from "./detect.js";
import { BACKSLASHES, FORMAT_VERBS, hasFormatVerbs } from "./escapes.js";
import type { Literal } from "./literal.js";
import { Mask } from "./mask.js";
import { PLUS, quotedLiterals, stringsMatching, type Quoting } from "./quoted.js";

/** Go has no nesting in its strings and comments, so one pattern tokenizes all that matters. */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|(?<opening>")(?<contents>(?:[^"\\\n]+|\\.)*)"?|'(?:[^'\\\n]+|\\.)*'?|`[^`]*`?|\w+|\S/g;

const INTERPRETED: Quoting = {
  seam: PLUS,
  styleOf: (_, contents) => ({ notations: hasFormatVerbs(contents) ? [BACKSLASHES, FORMAT_VERBS] : [BACKSLASHES] }),
};

/** Raw strings that `+` joins, with whatever stands between them. */
interface Chain {
  readonly pieces: Span[];
  /** Something that is not a raw string comes before the first piece or after the last. */
  isOpen: boolean;
}

export function goLiterals(host: string): Literal[] {
  const raw = chainsIn(host).filter(({ pieces }) => pieces.some((it) => mentionsCadence(host.slice(it.start, it.end))));
  return [
    ...raw.map((chain) => literalOf(host, chain)),
    ...quotedLiterals(host, stringsMatching(host, TOKEN), INTERPRETED),
  ];
}

function chainsIn(host: string): Chain[] {
  const reader = new ChainReader(host);
  for (const { 0: token, index } of host.matchAll(TOKEN))
    if (!token.startsWith("//") && !token.startsWith("/*")) reader.read(token, index);
  reader.endChain();
  return reader.chains;
}

class ChainReader {
  readonly chains: Chain[] = [];
  /** The chain whose sum is still being read, and how deep in brackets its current operand is. */
  private chain: Chain | undefined;
  private depth = 0;
  private previous = "";

  constructor(private readonly host: string) {}

  read(token: string, index: number): void {
    const isRaw = token.length > 1 && token.startsWith("`") && token.endsWith("`");
    if (isRaw && (this.chain === undefined || this.depth === 0)) this.addPiece(token, index);
    else if (this.chain !== undefined) this.readOperand(token);
    this.previous = token;
  }

  endChain(): void {
    if (this.chain !== undefined) this.chain.isOpen ||= !this.previous.startsWith("`");
    this.chain = undefined;
  }

  private addPiece(token: string, index: number): void {
    const isAdded = this.previous === "+";
    if (this.chain === undefined || !isAdded) {
      this.chain = { pieces: [], isOpen: isAdded || this.host.startsWith("+= ", index - 3) };
      this.chains.push(this.chain);
    }
    this.chain.pieces.push({ start: index + 1, end: index + token.length - 1 });
  }

  private readOperand(token: string): void {
    const isDeep = this.depth > 0;
    if ("([{".includes(token) && (isDeep || (token !== "{" && !this.previous.startsWith("`")))) this.depth++;
    else if (")]}".includes(token) && isDeep) this.depth--;
    else if (!isDeep && !continuesSum(token, this.previous)) this.endChain();
  }
}

function continuesSum(token: string, previous: string): boolean {
  return token === "+" || token === "." || previous === "+" || previous === ".";
}

function literalOf(host: string, { pieces, isOpen }: Chain): Literal {
  const start = pieces[0]?.start ?? 0;
  const end = pieces.at(-1)?.end ?? 0;
  const isFormat = pieces.some((piece) => hasFormatVerbs(host.slice(piece.start, piece.end)));
  const between = pieces.slice(1).map((piece, i) => ({ start: pieces[i]?.end ?? 0, end: piece.start }));
  const mask = new Mask(isFormat ? [FORMAT_VERBS] : []).addContents(host, { start, end }, between);
  // A raw string cannot hold a backquote, and Cadence has them only in comments and strings.
  const embedding = mask.embedding((text) => text.replaceAll("`", "'"));
  return { start, end, text: mask.text, ...embedding, role: isOpen ? "piece" : "string" };
}
