import type { Declaration, Tree } from "../../syntax/tree.js";
import type { Source } from "../source.js";
import type { Literal } from "./literal.js";

const NAME = String.raw`[\w$\{%]`;
const SHARED_WITH_RUST = "struct|enum";
const OWN_DECLARATION = String.raw`(?:view\s+)?fun\s+\S{1,200}\s*[(<]|(?:contract|resource|attachment|entitlement)\s+${NAME}|event\s+\w+\s*\(|(?:let|var)\s+\w+\s*:`;

/** Spellings that no other language has. */
const SIGN = new RegExp(
  [
    String.raw`\b(?:pub|priv)\s+(?:${OWN_DECLARATION})`,
    String.raw`\baccess\([^()\n]{1,200}\)\s*(?:${OWN_DECLARATION}|(?:${SHARED_WITH_RUST})\s)`,
    String.raw`\btransaction\s*(?:\((?:[^()]|\([^()]{0,400}\)){0,4000}\)\s*)?\{\s*(?:\}|(?:let|var)\s+\w+\s*:|(?:execute|pre|post)\s*\{|prepare\b|\$)`,
    String.raw`\bprepare\s*\([\w\s]{1,200}:\s*(?:AuthAccount|auth\s*\(|&Account)`,
    String.raw`\bimport\s[^\n]{1,400}\sfrom\s+0x`,
  ].join("|"),
);

const LEAD_IN = /\s+|\/\/.*|\/\*[^]*?\*\/|\$\{\w*\}|\$\w*|%\w+%|\{[A-Z_]+\}|\{\{[^\n]{0,400}?\}\}+/y;
const OPENING =
  /(?:import\s+[\w"${%]|#[a-z]|(?:pub|priv)[\s(]|access\s*\(|transaction\s*[({]|prepare\s*\(|(?:view\s+)?fun\s|(?:contract|resource|struct)\s)/y;
const NOT_CADENCE = /`|=>|::|\b(?:const|function|func|fn|val)\s+\w/;
const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\.)*"?/g;

/** True for any host text with Cadence in it, and false for most without. */
export function mentionsCadence(text: string): boolean {
  // A keyword may follow a `\n` escape, so it needs no word boundary before it.
  return /(?:pub|priv)\s+(?:view|fun|contract|resource|attachment|event|let|var)\b|access\(|transaction(?:\s|\\[nrt])*[({]|\bAuthAccount\b|&Account\b|\sfrom\s+0x|[`~]{3}[ \t{.]*(?:[Cc]adence|CADENCE|cdc)/.test(
    text,
  );
}

/**
 * What a literal is, going by its contents. A string that is only a piece of a program counts as documentation, which
 * need not parse. None if it is not Cadence.
 */
export function originOf({ text, role }: Literal, parse: () => Tree): Source["origin"] | undefined {
  if (role === "labelled") return "documentation";
  if (!beginsLikeCadence(text)) return undefined;
  const code = text.replace(COMMENT_OR_STRING, (skipped) => (skipped.startsWith('"') ? '""' : " "));
  if (!SIGN.test(code) || (NOT_CADENCE.test(code) && parse().damaged.length > 0)) return undefined;
  return role === "string" && isWholeProgram(text, code, parse) ? "string" : "documentation";
}

function beginsLikeCadence(text: string): boolean {
  let at = (LEAD_IN.lastIndex = 0);
  while (LEAD_IN.test(text)) at = LEAD_IN.lastIndex;
  OPENING.lastIndex = at;
  return OPENING.test(text);
}

/** It has an entry point with a body, and closes every brace that it opens. It may still have mistakes. */
function isWholeProgram(text: string, code: string, parse: () => Tree): boolean {
  return code.split("{").length === code.split("}").length && parse().declarations.some((it) => isEntryPoint(it, text));
}

function isEntryPoint(declaration: Declaration, text: string): boolean {
  if (text[declaration.end - 1] !== "}") return false;
  if (declaration.kind === "composite") return declaration.compositeKind === "contract";
  if (declaration.kind === "function") return declaration.name.text === "main" && declaration.body !== undefined;
  return declaration.kind === "transaction";
}
