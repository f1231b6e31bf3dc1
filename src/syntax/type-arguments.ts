import { type IToken, tokenMatcher as is, type TokenType } from "chevrotain";
import { Gap, type Gaps } from "./gaps.js";
import * as T from "./tokens.js";

/**
 * Retypes each `<` that opens a call's type arguments: one followed by types, `>` and `(`. Any other compares.
 * A look from one `<` settles those nested in it as well, so no token is read twice and nothing backtracks.
 */
export function markCallAngles(tokens: readonly IToken[], angles: readonly number[], gaps: Gaps): void {
  let settledTo = 0;
  for (const index of angles) if (index >= settledTo) settledTo = readTypeArguments(tokens, index, gaps);
}

/** Returns the index of the first token that it did not take, which is `EOF` at the latest. */
function readTypeArguments(tokens: readonly IToken[], first: number, gaps: Gaps): number {
  let opener = tokens[first] as IToken;
  const outer: IToken[] = [];
  let isAfterType = false;
  for (let index = first + 1; ; index++) {
    const token = tokens[index] as IToken;
    const previous = (tokens[index - 1] as IToken).tokenType;
    if (closes(token, opener.tokenType)) {
      if (opener.tokenType === T.Less && tokens[index + 1]?.tokenType === T.OpenParen) retype(opener, T.CallAngle);
      const enclosing = outer.pop();
      if (enclosing === undefined) return index + 1;
      opener = enclosing;
      isAfterType = true;
    } else if (opens(token.tokenType, gaps.before(token), isAfterType)) {
      outer.push(opener);
      opener = token;
      isAfterType = false;
    } else if (isAfterType) {
      if (separates(token.tokenType, previous, opener.tokenType)) isAfterType = false;
      else if (gaps.before(token) !== Gap.none || !is(token, T.OptionalMark)) return index;
    } else if (is(token, T.Name) || (token.tokenType === T.Integer && previous === T.Semicolon)) {
      isAfterType = previous === T.Dot || !isModifier(token.tokenType, (tokens[index + 1] as IToken).tokenType);
    } else if (token.tokenType !== T.At && token.tokenType !== T.Ampersand) {
      return index;
    }
  }
}

function retype(token: IToken, type: TokenType): void {
  token.tokenType = type;
  token.tokenTypeIdx = type.tokenTypeIdx ?? 0;
}

function closes(token: IToken, opener: TokenType): boolean {
  if (opener === T.Less) return is(token, T.CloseAngle);
  if (opener === T.OpenParen) return token.tokenType === T.CloseParen;
  return token.tokenType === (opener === T.OpenBrace ? T.CloseBrace : T.CloseBracket);
}

function opens(tokenType: TokenType, gap: Gap, isAfterType: boolean): boolean {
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
