import { type Code, isCode, OUTCOME_OF_CODE, type Outcome } from "../../diagnostics/codes.ts";
import type { Span } from "../../diagnostics/span.ts";
import { parseType } from "../../parser/parse.ts";
import {
  ADMITS_NIL,
  ASIDE,
  CONDITION,
  CONJUNCTION,
  KEYWORD_END,
  LOOSE_ERROR,
  PHRASE_END,
  POINTS_BELOW,
  QUANTITY,
  RESULT,
  SEPARATOR,
  SPELLINGS,
  type Spelling,
  VALUE_END,
} from "../spellings.ts";
import { type Claim, type ErrorClaim, isLiteralText, type Written } from "./claims.ts";

const sticky = (pattern: string): RegExp => new RegExp(pattern, "iy");

const OPENINGS = SPELLINGS.map((spelling) => {
  const words = spelling.words.source.replaceAll(" ", "\\s+").replace("END", PHRASE_END.source);
  return { spelling, pattern: sticky(`(?:${words})(?:(?<!\\w)|(?![\\w'’]|-\\w))`) };
});
const ENDS_PHRASE = sticky(PHRASE_END.source);
const JOINS = sticky(CONJUNCTION.source);
const IS_CONDITIONAL = sticky(CONDITION.source);
const SEPARATES = sticky(SEPARATOR.source);
const ENDS_VALUE = sticky(VALUE_END.source);
const ENDS_KEYWORD = sticky(KEYWORD_END.source);
const IS_ASIDE = sticky(ASIDE.source);
const IS_RESULT = sticky(RESULT.source);
const IS_QUANTITY = sticky(QUANTITY.source);
const IS_LOOSE_ERROR = new RegExp(LOOSE_ERROR, "iuy");

const NAME = /`([A-Za-z_]\w*)`\s+|([A-Za-z_]\w*)\s+/y;
const SENTENCE = /.*?[.!]\s+/y;
const BACKTICKED = /`([^`]+)`/y;
/** Not the start of `1,000`, `0.33...`, `8-bit`, `1/3` or `2nd`. */
const SCALAR = /(?:[-−]?\d\w*(?:\.\d\w*)?|true|false|nil)(?![\w'’…]|[-,./:^]\w|\.\.)/iy;
const TYPE_NAME = /@?[A-Z]\w*(?:<\w+>)?(?![\w<]|\.\w)/y;

/** The claims that one line of a comment makes. `text` starts after the slashes, at `offset` in the document. */
export function readClaims(text: string, offset: number, isDeclared: (name: string) => boolean): Claim[] {
  const reader = (): ClaimReader => new ClaimReader(text, offset);
  const named = reader().readNamed(isDeclared);
  if (named.length > 0) return named;
  const nameless = reader().readAll(0, undefined);
  if (nameless.length > 0) return nameless;
  const bare = reader().readBareValue();
  return bare.length > 0 ? bare : reader().readLooseError();
}

class ClaimReader {
  private readonly text: string;
  private readonly offset: number;
  private at = 0;

  constructor(text: string, offset: number) {
    this.text = text;
    this.offset = offset;
  }

  /** The claims about one variable after another. A name that comes again speaks of another moment. */
  readNamed(isDeclared: (name: string) => boolean): Claim[] {
    const claims = new Map<string, Claim[]>();
    do {
      const start = this.at;
      const [, quoted, name = quoted] = this.take(NAME) ?? [];
      if (name === undefined || !isDeclared(name) || claims.has(name)) break;
      const own = this.readAll(start, name);
      if (own.length === 0) break;
      claims.set(name, own);
    } while (this.take(SEPARATES));
    return [...claims.values()].flat();
  }

  /** Firm only where the line holds a literal and no more. */
  readBareValue(): Claim[] {
    const written = this.readValue();
    if (!written || !this.endsAfter(written)) return [];
    const isTentative = this.at < this.text.length || !isLiteralText(written.text);
    const form = { name: undefined, written, isAlone: false, manner: "bare", isTentative } as const;
    return [{ kind: "value", ...this.spanFrom(0), ...form }];
  }

  /** At the start of any sentence. */
  readLooseError(): Claim[] {
    do {
      const start = this.at;
      if (this.take(IS_LOOSE_ERROR))
        return [{ kind: "error", ...this.spanFrom(start), expected: "any", looks: "both-ways", isTentative: true }];
    } while (this.take(SENTENCE));
    return [];
  }

  readAll(start: number, name: string | undefined): Claim[] {
    const first = this.read(start, name, name !== undefined);
    if (first?.kind === "success" || first?.kind === "error") return [first];
    if (!first || this.peek(IS_CONDITIONAL)) return [];
    const end = this.at;
    if (!this.take(JOINS)) return [first];
    const second = this.read(this.at, name, true);
    // "is 1 and is 2 afterwards" speaks of two moments.
    if (second && second.kind !== first.kind && !this.peek(IS_CONDITIONAL)) return [first, second];
    this.at = end;
    return [first];
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  private peek(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text) ?? undefined;
  }

  private spanFrom(start: number): Span {
    return { start: this.offset + start, end: this.offset + this.at };
  }

  private read(start: number, name: string | undefined, hasSubject: boolean): Claim | undefined {
    const from = this.at;
    for (const { spelling, pattern } of OPENINGS) {
      if (hasSubject && spelling.claims !== "value" && spelling.claims !== "type") continue;
      const claim = this.take(pattern) && this.complete(spelling, start, name);
      if (claim) return claim;
      this.at = from;
    }
    return undefined;
  }

  private complete(spelling: Spelling, start: number, name: string | undefined): Claim | undefined {
    const { claims, looksForward } = spelling;
    // With no name before it, `=` is an arrow, and looks like no code.
    const manner = this.text.slice(start, this.at) === "=" ? "pointed" : (spelling.manner ?? "stated");
    const error = (expected: ErrorClaim["expected"], isAboutData = false): Claim => ({
      kind: "error",
      ...this.spanFrom(start),
      expected,
      looks: POINTS_BELOW.test(this.text) ? "below" : looksForward ? "forward" : "back",
      isTentative: isAboutData || this.peek(IS_CONDITIONAL) !== undefined,
    });
    const value = (written: Written | undefined, isAlone = false): Claim | undefined =>
      written && {
        kind: "value",
        ...this.spanFrom(start),
        name,
        written,
        isAlone,
        manner,
        isTentative: !isAlone && !this.endsAfter(written),
      };
    switch (claims) {
      case "value":
        return value(this.take(/\s+|(?<!\w)/y) && this.readValue());
      case "nil":
        return value({ ...this.spanFrom(start), text: "nil", isBackticked: false }, true);
      case "success": {
        const success: Claim = { kind: "success", ...this.spanFrom(start), admitsNil: ADMITS_NIL.test(this.text) };
        const written = this.take(/[,:]?\s+/y) && this.readValue();
        const isValue = written && this.endsAfter(written) && isLiteralText(written.text);
        return isValue ? value(written) : success;
      }
      case "type": {
        const written = this.take(/\s+/y) && this.readType();
        return written && { kind: "type", ...this.spanFrom(start), name, written };
      }
      case "static-error":
        return error("static", this.peek(IS_RESULT) !== undefined);
      case "runtime-error":
        return error(
          this.takeCode((outcome) => outcome === "runtime-error" && this.peek(ENDS_PHRASE) !== undefined) ?? "runtime",
        );
      case "error": {
        const code = this.takeCode((outcome) => outcome !== "ok");
        return code ? error(code) : error("any", (this.peek(IS_QUANTITY) ?? this.peek(IS_RESULT)) !== undefined);
      }
    }
  }

  /** The code after a colon. `isMeant` is asked with the reader past it. */
  private takeCode(isMeant: (outcome: Outcome) => boolean): Code | undefined {
    const from = this.at;
    const code = this.take(/:\s*`?([\w-]+)`?/y)?.[1]?.toLowerCase() ?? "";
    if (isCode(code) && isMeant(OUTCOME_OF_CODE[code])) return code;
    this.at = from;
    return undefined;
  }

  /** Whether the phrase ends after the value that was just read. */
  private endsAfter({ text }: Written): boolean {
    if (this.peek(ENDS_VALUE)) return true;
    if (this.peek(IS_ASIDE)) return isLiteralText(text);
    return /^(?:nil|true|false)$/i.test(text) && this.peek(ENDS_KEYWORD) !== undefined;
  }

  private readValue(): Written | undefined {
    const start = this.at;
    return (
      this.readBackticked() ??
      ((this.take(SCALAR) || this.takeString() || this.takeBrackets()) && this.bare(start, isLiteralText))
    );
  }

  private readType(): Written | undefined {
    const start = this.at;
    const isType = (text: string): boolean => parseType(text).ok;
    const backticked = this.readBackticked();
    if (backticked) return isType(backticked.text) ? backticked : undefined;
    return (this.take(TYPE_NAME) || this.takeBrackets()) && this.take(/\?*/y) ? this.bare(start, isType) : undefined;
  }

  private readBackticked(): Written | undefined {
    const [, text] = this.take(BACKTICKED) ?? [];
    if (text === undefined) return undefined;
    const end = this.offset + this.at - 1;
    return { start: end - text.length, end, text, isBackticked: true };
  }

  private bare(start: number, isValid: (text: string) => boolean): Written | undefined {
    const text = this.text.slice(start, this.at);
    return isValid(text) ? { ...this.spanFrom(start), text, isBackticked: false } : undefined;
  }

  private takeString(): true | undefined {
    if (!this.take(/"/y)) return undefined;
    while (this.take(/[^"\\]+|\\./y));
    return this.take(/"/y) && true;
  }

  private takeBrackets(): true | undefined {
    if (!this.take(/[[{]/y)) return undefined;
    for (let depth = 1; depth > 0; ) {
      if (this.take(/[[{]/y)) depth++;
      else if (this.take(/[\]}]/y)) depth--;
      else if (!this.take(/[^[\]{}"]+/y) && !this.takeString()) return undefined;
    }
    return true;
  }
}
