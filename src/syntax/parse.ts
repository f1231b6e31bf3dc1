import { Builder } from "./build/builder.js";
import { buildProgram } from "./build/declarations.js";
import { CadenceGrammar } from "./grammar/declarations.js";
import { LimitError, Problems } from "./problems.js";
import { certainErrors } from "./templates.js";
import { type Scan, scan } from "./lexer.js";
import type { Tree } from "./tree.js";

let grammar: CadenceGrammar | undefined;

/** Parses Cadence of any age. Whatever the text is, there is a tree; what was wrong is in its `errors`. */
export function parse(text: string): Tree {
  const problems = new Problems();
  let scanned: Scan | undefined;
  try {
    scanned = scan(text, problems);
    const builder = new Builder(problems, scanned.gaps);
    const declarations = buildProgram(builder, (grammar ??= new CadenceGrammar()).parse(scanned, problems));
    const isBuiltIn = (name: string): boolean => builder.usedAccountTypes.has(name) && !builder.declaredTypes.has(name);
    return {
      declarations,
      comments: scanned.comments,
      errors: certainErrors(text, problems.firstErrors(text), scanned),
      toleratedSyntax: problems.toleratedSyntax,
      damaged: problems.damagedLines(text),
      placeholders: scanned.placeholders,
      expressionCount: builder.expressionCount,
      hasOldSyntax: builder.hasOldSyntax || isBuiltIn("AuthAccount") || isBuiltIn("PublicAccount"),
      hasNewSyntax: builder.hasNewSyntax || isBuiltIn("Account"),
    };
  } catch (error) {
    if (error instanceof LimitError) return refusal(text, scanned, error);
    throw error;
  }
}

function refusal(text: string, scanned: Scan | undefined, { at, message }: LimitError): Tree {
  const { comments = [], placeholders = [] } = scanned ?? {};
  return {
    declarations: [],
    comments,
    errors: [{ start: at.start, end: at.end, message }],
    toleratedSyntax: [],
    damaged: [{ start: 0, end: text.length }],
    placeholders,
    isRefused: true,
    expressionCount: 0,
    hasOldSyntax: false,
    hasNewSyntax: false,
  };
}
