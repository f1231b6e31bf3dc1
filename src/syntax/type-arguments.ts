import type { TokenType } from "chevrotain";
import { type Cst, END, Gap, is } from "./cst.js";
import * as T from "./tokens.js";

/**
 * Retypes each `<` that opens a call's type arguments: one followed by types, `>` and `(`. Any other compares.
 * A look from one `<` settles those nested in it as well, so no token is read twice and nothing backtracks.
 */
export function markCallAngles(tokens: readonly Cst[], angles: readonly number[]): void {
  let settledTo = 0;
  for (const index of angles) if (index >= settledTo) settledTo = readTypeArguments(tokens, index);
}

/** Returns the index of the first token that it did not take. */
function readTypeArguments(tokens: readonly Cst[], first: number): number {
  let opener = tokens[first] ?? END;
  const outer: Cst[] = [];
  let isAfterType = false;
  for (let index = first + 1; ; index++) {
    const token = tokens[index] ?? END;
    const previous = (tokens[index - 1] ?? END).tokenType;
    if (closes(token, opener.tokenType)) {
      if (opener.tokenType === T.Less && tokens[index + 1]?.tokenType === T.OpenParen) opener.tokenType = T.CallAngle;
      const enclosing = outer.pop();
      if (enclosing === undefined) return index + 1;
      opener = enclosing;
      isAfterType = true;
    } else if (opens(token, isAfterType)) {
      outer.push(opener);
      opener = token;
      isAfterType = false;
    } else if (isAfterType) {
      if (separates(token.tokenType, previous, opener.tokenType)) isAfterType = false;
      else if (token.gap !== Gap.none || !is(token, T.OptionalMark)) return index;
    } else if (is(token, T.Name) || (token.tokenType === T.Integer && previous === T.Semicolon)) {
      isAfterType = previous === T.Dot || !isModifier(token.tokenType, (tokens[index + 1] ?? END).tokenType);
    } else if (token.tokenType !== T.At && token.tokenType !== T.Ampersand) {
      return index;
    }
  }
}

function closes(token: Cst, opener: TokenType): boolean {
  if (opener === T.Less) return is(token, T.CloseAngle);
  if (opener === T.OpenParen) return token.tokenType === T.CloseParen;
  return token.tokenType === (opener === T.OpenBrace ? T.CloseBrace : T.CloseBracket);
}

function opens({ tokenType, gap }: Cst, isAfterType: boolean): boolean {
  if (isAfterType) return gap === Gap.none && (tokenType === T.Less || tokenType === T.OpenBrace);
  return tokenType === T.OpenParen || tokenType === T.OpenBracket || tokenType === T.OpenBrace;
}

/** Whether this token, after a type or a list of entitlements, leads on to another type. */
function separates(type: TokenType, previous: TokenType, opener: TokenType): boolean {
  if (type === T.Colon) return previous === T.CloseParen || opener === T.OpenBrace;
  if (type === T.Ampersand) return previous === T.CloseParen;
  if (type === T.Bar) return opener === T.OpenParen;
  if (type === T.Semicolon) return opener === T.OpenBracket;
  return type === T.Comma || type === T.Dot;
}

function isModifier(type: TokenType, next: TokenType): boolean {
  if (type === T.Auth) return next === T.OpenParen || next === T.Ampersand;
  if (type === T.View) return next === T.Fun;
  return type === T.Fun || (type === T.Mapping && next === T.Identifier);
}
