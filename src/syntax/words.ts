import type { TokenType } from "chevrotain";
import { Identifier, keywords, Placeholder } from "./tokens.js";

export interface Word {
  readonly text: string;
  readonly type: TokenType;
}

const CACHE_SIZE = 1 << 15;
const cache = new Array<Word | undefined>(CACHE_SIZE);
const SLOT = /__[A-Z][A-Z0-9_]*__/;

/** The word at this place. One that was seen lately costs no allocation; `hash` may be any function of its text. */
export function wordAt(text: string, codes: Uint16Array, start: number, end: number, hash: number): Word {
  const slot = (hash ^ (hash >>> 15)) & (CACHE_SIZE - 1);
  const cached = cache[slot];
  if (cached !== undefined && cached.text.length === end - start && standsAt(cached.text, codes, start)) return cached;
  const word = intern(text.slice(start, end));
  return (cache[slot] = { text: word, type: keywords.get(word) ?? (SLOT.test(word) ? Placeholder : Identifier) });
}

function standsAt(word: string, codes: Uint16Array, start: number): boolean {
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) !== codes[start + i]) return false;
  return true;
}

/** Engines keep one copy of each property key, so keys compare by address and carry their hash. */
function intern(word: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[word] = true;
  return Object.keys(holder)[0] ?? word;
}
