import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { FileError } from "./errors.js";
import { LineMap } from "./line-map.js";
import type { Document } from "./source.js";

const CAUSES: Readonly<Record<string, string>> = {
  InvalidSymbol: "this is not a JSON value; names and strings need double quotes",
  PropertyNameExpected: "a name in double quotes was expected",
  ValueExpected: "a value was expected",
  ColonExpected: "a colon was expected",
  CommaExpected: "a comma was expected",
  CloseBraceExpected: "a closing } was expected",
  CloseBracketExpected: "a closing ] was expected",
  EndOfFileExpected: "the file should end here",
  UnexpectedEndOfString: "a string is not closed",
  UnexpectedEndOfComment: "a comment is not closed",
  InvalidEscapeCharacter: "a string has an invalid escape; write \\\\ for a backslash",
  InvalidUnicode: "a string has an invalid \\u escape",
  InvalidCharacter: "a string holds a control character",
};

export type JsonObject = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Reads a JSON object, forgiving comments and trailing commas.
 * An error gives the place and the cause but never quotes the text, as JSON.parse does: it may hold private keys.
 */
export function parseJsonObject({ path, text }: Document): JsonObject {
  const value = parseStrictly(text) ?? parseLeniently({ path, text });
  if (!isObject(value)) throw new FileError(path, "The file must hold a JSON object.", 1, 1);
  return value;
}

function parseStrictly(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function parseLeniently({ path, text }: Document): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first) return value;
  const { line, column } = new LineMap(text).positionAt(first.offset);
  const cause = CAUSES[printParseErrorCode(first.error)] ?? "this is not a JSON value";
  throw new FileError(path, `Invalid JSON: ${cause}.`, line, column);
}
