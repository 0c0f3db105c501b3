import { type Code, isCode, OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import type { Span } from "../../diagnostics/span.ts";
import { parseExpression, parseType } from "../../parser/parse.ts";
import { CONDITION, CONJUNCTION, MEASURE, PHRASE_END, SPELLINGS, type Spelling } from "../spellings.ts";
import { isLiteral } from "./shapes.ts";

export type Claim = ValueClaim | TypeClaim | SuccessClaim | ErrorClaim;

/** A value or a type as written. Its span leaves out any backticks. */
export interface Written extends Span {
  readonly text: string;
  readonly isBackticked: boolean;
}

export interface ValueClaim extends Span {
  readonly kind: "value";
  readonly name: string | undefined;
  readonly written: Written;
  /** Whether the value is all there is to it, as in `// nil`. */
  readonly isAlone: boolean;
}

export interface TypeClaim extends Span {
  readonly kind: "type";
  readonly name: string | undefined;
  readonly written: Written;
}

export interface SuccessClaim extends Span {
  readonly kind: "success";
  readonly name?: undefined;
}

export interface ErrorClaim extends Span {
  readonly kind: "error";
  readonly name?: undefined;
  readonly expected: "static" | "runtime" | "any" | Code;
  readonly looksForward: boolean;
  /** It says that the error can happen, not that it does. */
  readonly isConditional: boolean;
}

const sticky = (pattern: string): RegExp => new RegExp(pattern, "iy");

const OPENINGS = SPELLINGS.map((spelling) => {
  const words = spelling.words.source.replaceAll(" ", "\\s+").replace("END", PHRASE_END.source);
  return { spelling, pattern: sticky(`(?:${words})(?![\\w'’]|-\\w)`) };
});
const ENDS_PHRASE = sticky(PHRASE_END.source);
const JOINS = sticky(CONJUNCTION.source);
const IS_CONDITIONAL = sticky(CONDITION.source);
const IS_MEASURE = sticky(MEASURE.source);

const NAME = /`([A-Za-z_]\w*)`\s+|([A-Za-z_]\w*)\s+/y;
const BACKTICKED = /`([^`]+)`/y;
/** Not the start of `1,000`, `0.33...`, `8-bit`, `1/3` or `2nd`. */
const SCALAR = /(?:-?\d\w*(?:\.\d\w*)?|true|false|nil)(?![\w'’…]|[-,./:^]\w|\.\.)/y;
const TYPE_NAME = /@?[A-Z]\w*(?:<\w+>)?(?![\w<]|\.\w)/y;

/** The claims that one line of a comment makes. `text` starts after the slashes, at `offset` in the document. */
export function readClaims(text: string, offset: number, isDeclared: (name: string) => boolean): Claim[] {
  const reader = new ClaimReader(text, offset);
  const [, quoted, name = quoted] = reader.take(NAME) ?? [];
  const named = name !== undefined && isDeclared(name) ? reader.readAll(name) : [];
  return named.length > 0 ? named : new ClaimReader(text, offset).readAll(undefined);
}

class ClaimReader {
  private readonly text: string;
  private readonly offset: number;
  private at = 0;

  constructor(text: string, offset: number) {
    this.text = text;
    this.offset = offset;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  readAll(name: string | undefined): Claim[] {
    const first = this.read(0, name, name !== undefined);
    if (first?.kind === "success" || first?.kind === "error") return [first];
    if (!first || this.peek(IS_CONDITIONAL)) return [];
    if (!this.take(JOINS)) return [first];
    const second = this.read(this.at, name, true);
    // "is 1 and is 2 afterwards" speaks of two moments.
    return second && second.kind !== first.kind && !this.peek(IS_CONDITIONAL) ? [first, second] : [first];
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

  private complete({ claims, looksForward }: Spelling, start: number, name: string | undefined): Claim | undefined {
    const error = (expected: ErrorClaim["expected"]): Claim => ({
      kind: "error",
      ...this.spanFrom(start),
      expected,
      looksForward: looksForward ?? false,
      isConditional: this.peek(IS_CONDITIONAL) !== undefined,
    });
    const value = (written: Written | undefined, isAlone = false): Claim | undefined =>
      written && { kind: "value", ...this.spanFrom(start), name, written, isAlone };
    switch (claims) {
      case "value":
        return value(this.take(/\s+/y) && this.readValue());
      case "nil":
        return value({ ...this.spanFrom(start), text: "nil", isBackticked: false }, true);
      case "success": {
        const success: Claim = { kind: "success", ...this.spanFrom(start) };
        const written = this.take(/[,:]?\s+/y) && this.readValue();
        const isValue = written && this.peek(ENDS_PHRASE) && isLiteralText(written.text);
        return isValue ? value(written) : success;
      }
      case "type": {
        const written = this.take(/\s+/y) && this.readType();
        return written && { kind: "type", ...this.spanFrom(start), name, written };
      }
      case "static-error":
        return error("static");
      case "runtime-error":
        return error("runtime");
      case "error": {
        const [whole = "", word = ""] = this.peek(/:\s*`?([\w-]+)`?/y) ?? [];
        const code = word.toLowerCase();
        if (!isCode(code) || OUTCOME_OF_CODE[code] === "ok") return error("any");
        this.at += whole.length;
        return error(code);
      }
    }
  }

  private readValue(): Written | undefined {
    const start = this.at;
    const written =
      this.readBackticked() ??
      ((this.take(SCALAR) || this.takeString() || this.takeBrackets()) && this.bare(start, isLiteralText));
    return written && !(/^-?\d/.test(written.text) && this.peek(IS_MEASURE)) ? written : undefined;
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
    if (!this.take(/\[/y)) return undefined;
    for (let depth = 1; depth > 0; ) {
      if (this.take(/\[/y)) depth++;
      else if (this.take(/\]/y)) depth--;
      else if (!this.take(/[^[\]"]+/y) && !this.takeString()) return undefined;
    }
    return true;
  }
}

export function isLiteralText(text: string): boolean {
  const parsed = parseExpression(text);
  return parsed.ok && isLiteral(parsed.expression);
}
