import { EOF, type TokenType } from "chevrotain";

/** All indexes of token types are below this. */
export let tokenTypeCount = (EOF.tokenTypeIdx ?? 0) + 1;

/** Makes what `createToken` would, which resolves the categories anew at each call and is slow to start. */
function category(name: string, label: string): TokenType {
  return { name, LABEL: label, tokenTypeIdx: tokenTypeCount++, categoryMatches: [], categoryMatchesMap: {} };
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
/** Whatever recovery may skip: all but `}`. */
export const Stray = category("Stray", "anything");

export const keywords = new Map<string, TokenType>();
export const punctuation = new Map<string, TokenType>();

function token(name: string, label: string, ...categories: TokenType[]): TokenType {
  const index = tokenTypeCount;
  const type = category(name, label);
  for (const { categoryMatches, categoryMatchesMap } of name === "CloseBrace" ? categories : [Stray, ...categories]) {
    categoryMatches?.push(index);
    if (categoryMatchesMap) categoryMatchesMap[index] = true;
  }
  return type;
}

function keyword(word: string, ...categories: TokenType[]): TokenType {
  const type = token(word.charAt(0).toUpperCase() + word.slice(1), `\`${word}\``, Name, ...categories);
  keywords.set(word, type);
  return type;
}

function symbol(name: string, image: string, ...categories: TokenType[]): TokenType {
  const type = token(name, `\`${image}\``, ...categories);
  punctuation.set(image, type);
  return type;
}

export const Identifier = token("Identifier", "a name", Name);
/** A template marker, or a word with one inside it. */
export const Placeholder = token("Placeholder", "a placeholder", Name);
export const Integer = token("Integer", "an integer", Literal);
export const FixedPoint = token("FixedPoint", "a number", Literal);
export const PlainString = token("PlainString", "a string", Literal);
/** `"…\(` */
export const StringHead = token("StringHead", "a string");
/** `)…\(` */
export const StringMiddle = token("StringMiddle", "`)`");
/** `)…"` */
export const StringTail = token("StringTail", "`)`");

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

export const FailableAs = token("FailableAs", "`as?`", Cast);
export const ForceAs = token("ForceAs", "`as!`", Cast);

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

/** The `<` of `f<T>(…)`. */
export const CallAngle = token("CallAngle", "`<`", OpenAngle);
/**
 * The second half of `>>`, a token of its own because it may close type arguments. In a shift the grammar takes it
 * for a prefix of the right operand, which spares every other operator a test.
 */
export const SecondGreater = token("SecondGreater", "`>`", Prefix, Infix, CloseAngle);

export { EOF };
