/** The lexer's patterns for names, keywords, numbers, and the placeholders that stand for them. */
import type { CustomPatternMatcherFunc } from "chevrotain";
import { markedWordEnd } from "./placeholders.js";

export type Match = [image: string] | null;

const DOLLAR = 36;
const DOT = 46;
const ZERO = 48;
const NINE = 57;
const OPEN_BRACE = 123;

export const DIGITS = "0123456789";
export const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";
const WORD_CHARACTERS = new Uint8Array(128);
for (const character of DIGITS + LETTERS) WORD_CHARACTERS[character.charCodeAt(0)] = 1;

const SLOT = /__[A-Z][A-Z0-9_]*__/;
const INTEGER = /^(?:\d[\d_]*|0x(?!_)[\da-fA-F_]+|0b(?!_)[01_]+|0o(?!_)[0-7_]+)(?<!_)$/;
const FIXED_POINT = /^\d[\d_]*\.[\d_]+$/;

/** 0 past the end. */
function codeAt(text: string, offset: number): number {
  return offset < text.length ? text.charCodeAt(offset) : 0;
}

function isWordCharacter(code: number): boolean {
  return code < 128 && WORD_CHARACTERS[code] === 1;
}

function wordEnd(text: string, start: number): number {
  let end = start;
  while (isWordCharacter(codeAt(text, end))) end++;
  return end;
}

/** Whether a word that ends here goes on with a marker, as in `Token${suffix}`. */
function isBeforeMarker(text: string, end: number): boolean {
  const code = codeAt(text, end);
  const mayBe = code === DOLLAR || (code === OPEN_BRACE && codeAt(text, end + 1) === OPEN_BRACE);
  return mayBe && markedWordEnd(text, end) > end;
}

function standsAt(word: string, text: string, start: number): boolean {
  const { length } = word;
  if (start + length > text.length) return false;
  for (let i = 0; i < length; i++) if (word.charCodeAt(i) !== text.charCodeAt(start + i)) return false;
  return true;
}

/** Chevrotain would make a regular expression of the text, which is slower to build and to run. */
export function exactly(image: string): CustomPatternMatcherFunc {
  const match: Match = [image];
  return (text, start) => (standsAt(image, text, start) ? match : null);
}

export function wholeWord(word: string): CustomPatternMatcherFunc {
  const match: Match = [word];
  const second = word.charCodeAt(1);
  return (text, start) => {
    if (start + 1 >= text.length || text.charCodeAt(start + 1) !== second || !standsAt(word, text, start)) return null;
    const end = start + word.length;
    return isWordCharacter(codeAt(text, end)) || isBeforeMarker(text, end) ? null : match;
  };
}

const CACHE_SIZE = 1 << 15;
/** Keeps a hash within the integers that engines store without allocating. */
const HASH_MASK = (1 << 24) - 1;
/** Names by a hash of their text. One that was seen lately costs no allocation. */
const recentNames = new Array<[string] | undefined>(CACHE_SIZE);

export function matchIdentifier(text: string, start: number): Match {
  let end = start;
  let hash = 0;
  // Without calls, because a short run is over before the engine inlines any.
  let code = 0;
  for (const { length } = text; end < length; end++) {
    code = text.charCodeAt(end);
    if (code >= 128 || WORD_CHARACTERS[code] === 0) break;
    hash = ((hash << 5) - hash + code) & HASH_MASK;
  }
  if (end === start || ((code === DOLLAR || code === OPEN_BRACE) && isBeforeMarker(text, end))) return null;
  const slot = (hash ^ (hash >>> 15)) & (CACHE_SIZE - 1);
  const recent = recentNames[slot];
  if (recent !== undefined && recent[0].length === end - start && standsAt(recent[0], text, start)) return recent;
  const name = text.slice(start, end);
  return SLOT.test(name) ? null : (recentNames[slot] = [intern(name)]);
}

/** Engines keep one copy of each property key, so keys compare by address and carry their hash. */
function intern(word: string): string {
  const holder = Object.create(null) as Record<string, boolean>;
  holder[word] = true;
  return Object.keys(holder)[0] ?? word;
}

/** A number takes all the letters that touch it, so that `1x` is one mistake. */
function numberEnd(text: string, start: number): number {
  const end = wordEnd(text, start);
  return codeAt(text, end) === DOT && !text.startsWith("0x", start) ? wordEnd(text, end + 1) : end;
}

export function matchInteger(text: string, start: number): Match {
  const end = numberEnd(text, start);
  if (end === start || isBeforeMarker(text, end)) return null;
  const image = text.slice(start, end);
  // `0xOWNER` and `0x%s` are placeholders.
  return image.includes(".") || (image.startsWith("0x") && !INTEGER.test(image)) ? null : [image];
}

export function matchFixedPoint(text: string, start: number): Match {
  const end = numberEnd(text, start);
  const image = text.slice(start, end);
  return image.indexOf(".") > 0 && markedWordEnd(text, end) === end ? [image] : null;
}

export function isValidNumber(image: string): boolean {
  return (image.includes(".") ? FIXED_POINT : INTEGER).test(image);
}

/** Tried last: a marker, or a word that is no keyword, name or number. */
export function matchPlaceholder(text: string, start: number): Match {
  const code = codeAt(text, start);
  if (code === OPEN_BRACE && codeAt(text, start + 1) !== OPEN_BRACE) return null;
  const end = markedWordEnd(text, code >= ZERO && code <= NINE ? numberEnd(text, start) : wordEnd(text, start));
  return end > start ? [text.slice(start, end)] : null;
}
