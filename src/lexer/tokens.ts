import { createToken, type ITokenConfig, Lexer, type TokenType } from "chevrotain";
import { blockComment, parenthesis, stringMatcher, unclosedComment } from "./matchers.ts";

/**
 * What the lexer tries, in order: where one token begins another, the longer is defined first. To define a token below
 * adds it here, so one that no rule names is still in use.
 */
export const LEXED: TokenType[] = [];
/** Categories of tokens, and `End`. */
export const UNLEXED: TokenType[] = [];
/** The lexer reads every word as an `Identifier`; one look-up here is cheaper than trying each keyword. */
export const KEYWORD_TYPES = new Map<string, TokenType>();

function unlexed(name: string, label: string): TokenType {
  const type = createToken({ name, label, pattern: Lexer.NA });
  UNLEXED.push(type);
  return type;
}

function lexed(config: ITokenConfig): TokenType {
  const type = createToken(config);
  LEXED.push(type);
  return type;
}

function custom(name: string, starts: string, pattern: NonNullable<ITokenConfig["pattern"]>, label = name): TokenType {
  return lexed({ name, label, pattern, start_chars_hint: [...starts], line_breaks: true });
}

function symbol(text: string, ...categories: TokenType[]): TokenType {
  return lexed({ name: text, label: `\`${text}\``, pattern: text, categories });
}

function keyword(text: string, ...categories: TokenType[]): TokenType {
  const type = createToken({ name: text.toUpperCase(), label: `\`${text}\``, categories: [Word, ...categories] });
  KEYWORD_TYPES.set(text, type);
  return type;
}

/** Any identifier or keyword: Cadence reserves its keywords only where a name is declared. */
export const Word = unlexed("Word", "a name");
export const PrefixOperator = unlexed("PrefixOperator", "an operator");
export const BinaryOperator = unlexed("BinaryOperator", "an operator");
export const CastOperator = unlexed("CastOperator", "`as`");
export const MemberOperator = unlexed("MemberOperator", "`.`");
export const TransferOperator = unlexed("TransferOperator", "`=`");
export const OptionalMark = unlexed("OptionalMark", "`?`");
export const EntitlementSeparator = unlexed("EntitlementSeparator", "`,` or `|`");
export const VariableKeyword = unlexed("VariableKeyword", "`let` or `var`");
export const CompositeKeyword = unlexed("CompositeKeyword", "`struct` or `resource`");
export const JumpKeyword = unlexed("JumpKeyword", "`break` or `continue`");
export const BoolKeyword = unlexed("BoolKeyword", "`true` or `false`");
export const End = unlexed("End", "the end of the source");

lexed({ name: "Space", pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED });
export const LineComment = lexed({ name: "LineComment", pattern: /\/\/[^\n]*/ });
export const BlockComment = custom("BlockComment", "/", blockComment);
export const UnclosedComment = custom("UnclosedComment", "/", unclosedComment);

export const AsOptional = symbol("as?", CastOperator);
export const AsForced = symbol("as!", CastOperator);
export const Identifier = lexed({ name: "Identifier", pattern: /[A-Za-z_]\w*/, categories: Word });
/** Takes in near misses such as `0x`, `0X1` and `1.`, so that the parser can say what is wrong with them. */
export const Numeral = lexed({
  name: "Numeral",
  label: "a number",
  pattern: /0b[01_]*|0o[0-7_]*|0x[\da-fA-F_]*|0[a-zA-Z]\w*|\d[\d_]*(?:\.[\d_]*)?/,
});

export const PlainString = custom("PlainString", '"', stringMatcher('"', "quote"), "a string");
export const TemplateHead = custom("TemplateHead", '"', stringMatcher('"', "interpolation"));
export const TemplateMiddle = custom("TemplateMiddle", ")", stringMatcher(")", "interpolation"));
export const TemplateTail = custom("TemplateTail", ")", stringMatcher(")", "quote"), "`)`");
export const UnclosedString = custom("UnclosedString", '")', stringMatcher("either", "unclosed"));
export const OpenParen = custom("(", "(", parenthesis("("), "`(`");
export const CloseParen = custom(")", ")", parenthesis(")"), "`)`");

export const Swap = symbol("<->");
export const ForceMove = symbol("<-!", TransferOperator);
export const Move = symbol("<-", TransferOperator, PrefixOperator);
export const ShiftLeft = symbol("<<", BinaryOperator);
export const LessOrEqual = symbol("<=", BinaryOperator);
export const Less = symbol("<", BinaryOperator);
export const GreaterOrEqual = symbol(">=", BinaryOperator);
/** `>>` is two of these, because it may also close two lists of type arguments. */
export const Greater = symbol(">", BinaryOperator);
export const Equal = symbol("==", BinaryOperator);
export const Assign = symbol("=", TransferOperator);
export const NotEqual = symbol("!=", BinaryOperator);
export const Bang = symbol("!", PrefixOperator);
export const Coalesce = symbol("??", BinaryOperator, OptionalMark);
export const QuestionDot = symbol("?.", MemberOperator);
export const Question = symbol("?", OptionalMark);
export const And = symbol("&&", BinaryOperator);
export const Ampersand = symbol("&", BinaryOperator, PrefixOperator);
export const Or = symbol("||", BinaryOperator);
export const Bar = symbol("|", BinaryOperator, EntitlementSeparator);
export const Caret = symbol("^", BinaryOperator);
export const Plus = symbol("+", BinaryOperator);
export const Arrow = symbol("->");
export const Minus = symbol("-", BinaryOperator, PrefixOperator);
export const Star = symbol("*", BinaryOperator, PrefixOperator);
export const Slash = symbol("/", BinaryOperator);
export const Percent = symbol("%", BinaryOperator);
export const Dot = symbol(".", MemberOperator);
export const Comma = symbol(",", EntitlementSeparator);
export const Colon = symbol(":");
export const Semicolon = symbol(";");
export const At = symbol("@");
export const Hash = symbol("#");
export const OpenBracket = symbol("[");
export const CloseBracket = symbol("]");
export const OpenBrace = symbol("{");
export const CloseBrace = symbol("}");

/** Any other code point. */
export const Stray = lexed({ name: "Stray", pattern: /[\ud800-\udbff][\udc00-\udfff]|[!-\uffff]|[\0- ]/ });

export const Access = keyword("access");
export const As = keyword("as", CastOperator);
export const Attach = keyword("attach");
export const Attachment = keyword("attachment");
export const Auth = keyword("auth");
export const Break = keyword("break", JumpKeyword);
export const Case = keyword("case");
export const Continue = keyword("continue", JumpKeyword);
export const Contract = keyword("contract", CompositeKeyword);
export const Create = keyword("create");
export const Default = keyword("default");
export const Destroy = keyword("destroy");
export const Else = keyword("else");
export const Emit = keyword("emit");
export const Entitlement = keyword("entitlement");
export const Enum = keyword("enum", CompositeKeyword);
export const Event = keyword("event");
export const Execute = keyword("execute");
export const False = keyword("false", BoolKeyword);
export const For = keyword("for");
export const From = keyword("from");
export const Fun = keyword("fun");
export const Guard = keyword("guard");
export const If = keyword("if");
export const Import = keyword("import");
export const In = keyword("in");
export const Include = keyword("include");
export const Interface = keyword("interface");
export const Let = keyword("let", VariableKeyword);
export const Mapping = keyword("mapping");
export const Nil = keyword("nil");
export const Post = keyword("post");
export const Pre = keyword("pre");
export const Prepare = keyword("prepare");
export const Priv = keyword("priv");
export const Pub = keyword("pub");
export const Remove = keyword("remove");
export const Resource = keyword("resource", CompositeKeyword);
export const Return = keyword("return");
export const Struct = keyword("struct", CompositeKeyword);
export const Switch = keyword("switch");
export const To = keyword("to");
export const Transaction = keyword("transaction");
export const True = keyword("true", BoolKeyword);
export const Var = keyword("var", VariableKeyword);
export const View = keyword("view");
export const While = keyword("while");
