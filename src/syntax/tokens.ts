import { createToken, type CustomPatternMatcherFunc, EOF, type ITokenConfig, Lexer, type TokenType } from "chevrotain";
import { commentEnd } from "./comments.js";
import { matchPlainString, matchStringHead, matchStringMiddle, matchStringTail } from "./interpolations.js";
import { directiveEnd } from "./placeholders.js";
import {
  DIGITS,
  exactly,
  LETTERS,
  matchFixedPoint,
  matchIdentifier,
  matchInteger,
  matchPlaceholder,
  wholeWord,
} from "./words.js";

type Pattern = NonNullable<ITokenConfig["pattern"]>;

function define(
  name: string,
  label: string,
  pattern: Pattern,
  firstCharacters: string,
  categories: TokenType[],
  group?: string,
): TokenType {
  const config: ITokenConfig = {
    name,
    label,
    pattern,
    categories,
    start_chars_hint: firstCharacters.split(""),
    line_breaks: false,
  };
  if (group !== undefined) config.group = group;
  return createToken(config);
}

export const allCategories: TokenType[] = [];

function category(name: string, label: string): TokenType {
  const type = define(name, label, Lexer.NA, "", []);
  allCategories.push(type);
  return type;
}

/** Any word: before 1.0, keywords could be names. */
export const Name = category("Name", "a name");
export const Binding = category("Binding", "`let` or `var`");
export const CompositeKind = category("CompositeKind", "`contract`, `resource`, `struct` or `enum`");
export const SpecialFunction = category("SpecialFunction", "`init` or `prepare`");
export const ConditionKind = category("ConditionKind", "`pre` or `post`");
export const Jump = category("Jump", "`break` or `continue`");
export const Literal = category("Literal", "a literal");
export const Transfer = category("Transfer", "`=` or `<-`");
export const Prefix = category("Prefix", "an operator");
export const Infix = category("Infix", "an operator");
export const Cast = category("Cast", "`as`");
export const MemberAccess = category("MemberAccess", "`.`");
export const OptionalMark = category("OptionalMark", "`?`");
export const EntitlementSeparator = category("EntitlementSeparator", "`,` or `|`");
export const OpenAngle = category("OpenAngle", "`<`");
export const CloseAngle = category("CloseAngle", "`>`");
/** Whatever recovery may skip: all but `}`. Only the lookahead knows that, since a category so large is slow to make. */
export const Stray = category("Stray", "anything");

export const keywords = new Map<string, TokenType>();
export const punctuation = new Map<string, TokenType>();

function token(
  name: string,
  label: string,
  pattern: Pattern,
  firstCharacters: string,
  ...categories: TokenType[]
): TokenType {
  return define(name, label, pattern, firstCharacters, categories);
}

function keyword(word: string, ...categories: TokenType[]): TokenType {
  const first = word.charAt(0);
  const type = token(first.toUpperCase() + word.slice(1), `\`${word}\``, wholeWord(word), first, Name, ...categories);
  keywords.set(word, type);
  return type;
}

function symbol(name: string, image: string, ...categories: TokenType[]): TokenType {
  const type = token(name, `\`${image}\``, image.length === 1 ? image : exactly(image), image.charAt(0), ...categories);
  punctuation.set(image, type);
  return type;
}

/** A pattern from a function that returns the end of a match, or its start if there is none. */
function upTo(endOf: (text: string, start: number) => number): CustomPatternMatcherFunc {
  return (text, start) => {
    const end = endOf(text, start);
    return end > start ? [text.slice(start, end)] : null;
  };
}

const Space = define("Space", "a space", /[ \t\r\n]+/, " \t\r\n", [], Lexer.SKIPPED);
const Comment = define("Comment", "a comment", upTo(commentEnd), "/", [], "comments");
/** `{{#if x}}` and its like, which stand for no token. */
const Directive = define("Directive", "a directive", upTo(directiveEnd), "{", [], "directives");
/** A character that begins no token, with any beyond ASCII that follow it. */
// eslint-disable-next-line no-control-regex -- Chevrotain cannot find the first characters of `[^]`.
const Unknown = createToken({ name: "Unknown", pattern: /[\u0000-\uffff][\u0080-\uffff]*/, group: "unknown" });

export const Identifier = token("Identifier", "a name", matchIdentifier, LETTERS, Name);
/** A template marker, or a word with one inside it. */
export const Placeholder = token("Placeholder", "a placeholder", matchPlaceholder, `${LETTERS}${DIGITS}\${`, Name);
export const Integer = token("Integer", "an integer", matchInteger, DIGITS, Literal);
export const FixedPoint = token("FixedPoint", "a number", matchFixedPoint, DIGITS, Literal);
export const PlainString = token("PlainString", "a string", matchPlainString, '"', Literal);
/** `"…\(` */
export const StringHead = token("StringHead", "a string", matchStringHead, '"');
/** `)…\(` */
export const StringMiddle = token("StringMiddle", "`)`", matchStringMiddle, ")");
/** `)…"` */
export const StringTail = token("StringTail", "`)`", matchStringTail, ")");

export const Access = keyword("access");
export const As = keyword("as", Cast);
export const Attach = keyword("attach");
export const Attachment = keyword("attachment", CompositeKind);
export const Auth = keyword("auth");
export const Break = keyword("break", Jump);
export const Case = keyword("case");
export const Continue = keyword("continue", Jump);
export const Contract = keyword("contract", CompositeKind);
export const Create = keyword("create");
export const Default = keyword("default");
export const Destroy = keyword("destroy", SpecialFunction);
export const Else = keyword("else");
export const Emit = keyword("emit");
export const Entitlement = keyword("entitlement");
export const Enum = keyword("enum", CompositeKind);
export const Event = keyword("event");
export const Execute = keyword("execute");
export const False = keyword("false", Literal);
export const For = keyword("for");
export const From = keyword("from");
export const Fun = keyword("fun");
export const Guard = keyword("guard");
export const If = keyword("if");
export const Import = keyword("import");
export const In = keyword("in");
export const Init = keyword("init", SpecialFunction);
export const Interface = keyword("interface");
export const Let = keyword("let", Binding);
export const Mapping = keyword("mapping");
export const Nil = keyword("nil", Literal);
export const Post = keyword("post", ConditionKind);
export const Pre = keyword("pre", ConditionKind);
export const Prepare = keyword("prepare", SpecialFunction);
export const Priv = keyword("priv");
export const Pub = keyword("pub");
export const Remove = keyword("remove");
export const Resource = keyword("resource", CompositeKind);
export const Return = keyword("return");
export const Struct = keyword("struct", CompositeKind);
export const Switch = keyword("switch");
export const To = keyword("to");
export const Transaction = keyword("transaction");
export const True = keyword("true", Literal);
export const Var = keyword("var", Binding);
export const View = keyword("view");
export const While = keyword("while");

export const FailableAs = token("FailableAs", "`as?`", exactly("as?"), "a", Cast);
export const ForceAs = token("ForceAs", "`as!`", exactly("as!"), "a", Cast);

export const OpenParen = symbol("OpenParen", "(");
export const CloseParen = symbol("CloseParen", ")");
export const OpenBracket = symbol("OpenBracket", "[");
export const CloseBracket = symbol("CloseBracket", "]");
export const OpenBrace = symbol("OpenBrace", "{");
export const CloseBrace = symbol("CloseBrace", "}");
export const Comma = symbol("Comma", ",", EntitlementSeparator);
export const Colon = symbol("Colon", ":");
export const Semicolon = symbol("Semicolon", ";");
export const Dot = symbol("Dot", ".", MemberAccess);
export const QuestionDot = symbol("QuestionDot", "?.", MemberAccess);
export const Question = symbol("Question", "?", OptionalMark);
export const DoubleQuestion = symbol("DoubleQuestion", "??", OptionalMark, Infix);
export const At = symbol("At", "@");
export const Hash = symbol("Hash", "#");
export const Arrow = symbol("Arrow", "->");
export const Swap = symbol("Swap", "<->");
export const Equals = symbol("Equals", "=", Transfer);
export const Move = symbol("Move", "<-", Transfer, Prefix);
export const ForceMove = symbol("ForceMove", "<-!", Transfer);
export const Bang = symbol("Bang", "!", Prefix);
export const Minus = symbol("Minus", "-", Prefix, Infix);
export const Star = symbol("Star", "*", Prefix, Infix);
export const Ampersand = symbol("Ampersand", "&", Prefix, Infix);
export const Slash = symbol("Slash", "/", Infix);
export const Bar = symbol("Bar", "|", Infix, EntitlementSeparator);
export const Less = symbol("Less", "<", Infix, OpenAngle);
export const Greater = symbol("Greater", ">", Infix, CloseAngle);
for (const image of ["||", "&&", "==", "!=", "<=", ">=", "^", "<<", "+", "%"]) symbol(image, image, Infix);

/** The `<` of `f<T>(…)`. The lexer takes it for `Less`, until `markCallAngles` has seen what follows. */
export const CallAngle = token("CallAngle", "`<`", Lexer.NA, "", OpenAngle);

const matchSecondGreater: CustomPatternMatcherFunc = (text, start) =>
  text[start - 1] === ">" && text[start + 1] !== "=" ? [">"] : null;
/**
 * The second half of `>>`, a token of its own because it may close type arguments. In a shift the grammar takes it
 * for a prefix of the right operand, which spares every other operator a test.
 */
export const SecondGreater = token("SecondGreater", "`>`", matchSecondGreater, ">", Prefix, Infix, CloseAngle);

/** In the order in which the lexer tries them. It tries a pattern only at one of its first characters. */
// prettier-ignore
export const vocabulary: readonly TokenType[] = [
  Space, Comment,
  FailableAs, ForceAs, ...keywords.values(), Identifier, Integer, FixedPoint, Placeholder, Directive,
  PlainString, StringHead, StringMiddle, StringTail,
  SecondGreater, CallAngle, ...[...punctuation].sort(([a], [b]) => b.length - a.length).map(([, type]) => type),
  Unknown,
];

export { EOF };
