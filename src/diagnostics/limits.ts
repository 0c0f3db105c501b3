import type { LimitName } from "./codes.ts";
import { Halt, type Problem } from "./problem.ts";
import type { Span } from "./span.ts";
import { withCommas } from "./wording.ts";

/** Counted in UTF-8. No hand-written program comes near it. */
export const MAX_SOURCE_BYTES = 4 * 2 ** 20;
export const MAX_MARKDOWN_BYTES = 16 * 2 ** 20;
/** All that one project imports. Its syntax trees take some thirty times the memory of its text. */
export const MAX_IMPORTED_FILES = 20_000;
export const MAX_IMPORTED_LENGTH = 16 * 2 ** 20;
/** Cadence's own limit, so passing it is a syntax error. */
export const MAX_TOKENS = 2 ** 19;
/** Every phase recurses once for each block. */
export const MAX_BLOCK_DEPTH = 200;
/** Calls, members, indexes, casts, `!` and `?` in a row. The phases recurse on these, unlike on binary operators. */
export const MAX_POSTFIX_CHAIN = 500;
/** Errors past this many are not kept: each takes a kilobyte or two, and nobody reads that far. */
export const MAX_ERRORS = 10_000;
/** In one source or example. Working out the message for one takes as long as running a hundred statements. */
export const MAX_SYNTAX_ERRORS = 1_000;
/** Every test against an interface goes through all that a type inherits. */
export const MAX_INHERITED_INTERFACES = 200;
/** Checking a `return` looks at every resource variable in scope. */
export const MAX_RESOURCE_VARIABLES = 200;
/** These three keep each comparison of types, and each look inside an optional, to microseconds. */
export const MAX_TYPE_LENGTH = 8_000;
export const MAX_OPTIONAL_DEPTH = 32;
export const MAX_CONTAINER_DEPTH = 100;
/** Cadence's own limit. */
export const MAX_CALL_DEPTH = 2_000;
/** Keeps one multiplication, or one printing, of an `Int` within a fraction of a second. */
export const MAX_INTEGER_BITS = 2 ** 20;
/** The most that a JavaScript `Map` holds. Only a raised allowance pays for so many. */
export const MAX_DICTIONARY_ENTRIES = 2 ** 24 - 1;
/** A step is about one operation, or a byte or two of memory. This many take under 30 s and 1 GiB. */
export const DEFAULT_MAX_STEPS = 400_000_000;
/** For each example in a document: under 3 s. */
export const DEFAULT_EXAMPLE_MAX_STEPS = 40_000_000;

/** The verifier keeps a record of each statement and claim, and an example must end within seconds. */
export const MAX_EXAMPLE_LINES = 100_000;
export const MAX_EXAMPLE_TOKENS = 500_000;
/** Failures and skips in one document. Each takes up to a kilobyte until it is reported. */
export const MAX_FINDINGS = 200_000;

/** What a message says of each limit that is passed. */
const EXCESS: Record<LimitName, string> = {
  "source-size": `the source is larger than ${MAX_SOURCE_BYTES / 2 ** 20} MiB`,
  imports: `the imports take more than ${withCommas(MAX_IMPORTED_FILES)} files or ${MAX_IMPORTED_LENGTH / 2 ** 20} MiB`,
  "markdown-size": `the document is larger than ${MAX_MARKDOWN_BYTES / 2 ** 20} MiB`,
  tokens: `the source has more than ${withCommas(MAX_TOKENS)} tokens, which Cadence refuses`,
  "example-size": `the example has more than ${withCommas(MAX_EXAMPLE_LINES)} lines or ${withCommas(MAX_EXAMPLE_TOKENS)} tokens`,
  "syntax-errors": `the example has more than ${withCommas(MAX_SYNTAX_ERRORS)} syntax errors`,
  findings: `the document has more than ${withCommas(MAX_FINDINGS)} failures and skips`,
  "block-depth": `blocks are nested more than ${MAX_BLOCK_DEPTH} deep`,
  "postfix-chain": `more than ${MAX_POSTFIX_CHAIN} calls, members or casts follow one another`,
  nesting: `containers are nested more than ${MAX_CONTAINER_DEPTH} deep, or optionals more than ${MAX_OPTIONAL_DEPTH}`,
  "type-size": `a type or a signature has more than ${withCommas(MAX_TYPE_LENGTH)} characters`,
  interfaces: `a type has more than ${MAX_INHERITED_INTERFACES} interfaces`,
  resources: `more than ${MAX_RESOURCE_VARIABLES} resource variables are in scope at once`,
  "call-depth": `calls are nested more than ${withCommas(MAX_CALL_DEPTH)} deep, which Cadence forbids too`,
  "host-stack": "the program nests deeper than this JavaScript host's stack allows",
  "integer-size": `an integer has more than ${withCommas(MAX_INTEGER_BITS)} bits`,
  "dictionary-size": `a dictionary has more than ${withCommas(MAX_DICTIONARY_ENTRIES)} entries`,
  steps: "the program has used up its allowance of work",
};

export function limit(name: LimitName, span: Span): Problem {
  return {
    code: "limit",
    span,
    limit: name,
    message: `${name} limit reached: ${EXCESS[name]}`,
    help: name === "steps" ? "if the program does end, allow it more with --max-steps" : undefined,
  };
}

/**
 * Whether the text has more than this many bytes in UTF-8. One UTF-16 unit takes one to three bytes, so few texts need
 * counting.
 */
export function isLargerThan(text: string, bytes: number): boolean {
  return text.length > bytes || (3 * text.length > bytes && new TextEncoder().encode(text).length > bytes);
}

/** The problem behind something that a phase threw. Anything else is a bug, and is thrown on. */
export function problemFromThrown(thrown: unknown, span: Span): Problem {
  if (thrown instanceof Halt) return thrown.problem;
  if (isStackOverflow(thrown)) return limit("host-stack", span);
  throw thrown;
}

/** JavaScript engines share no error class for this, so only the message can tell. */
function isStackOverflow(thrown: unknown): boolean {
  return /call stack size|too much recursion|stack overflow/i.test(String(thrown));
}
