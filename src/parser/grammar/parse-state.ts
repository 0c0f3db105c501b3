import type { Token, TokenList } from "../../lexer/tokenize.ts";
import type { Recovery } from "../recovery/recovery.ts";

interface OpenBlock {
  readonly brace: Token;
  readonly depth: number;
  readonly outer: OpenBlock | undefined;
}

/** What the rules are inside of. To go on after an error, it is put back as it was. */
interface Nesting {
  expression: number;
  type: number;
  block: OpenBlock | undefined;
  /** The start of the template that is being read. */
  template: Token | undefined;
}

/** What the rules remember while they read one source. */
export class ParseState {
  readonly tokens: TokenList;
  /** Without it, the first error ends the reading. */
  readonly recovery: Recovery | undefined;
  readonly nesting: Nesting = { expression: 0, type: 0, block: undefined, template: undefined };
  /** The closing parentheses of groups and of `()`, as opposed to those of calls. */
  readonly groupEnds = new Set<Token>();
  isSnippet = false;
  /** A function may then be native, and a keyword a name. */
  isBuiltIn = false;
  statementStart: Token;
  /** The token before which Cadence has already passed over all space, so that it counts as touching. */
  spaceSkippedBefore: Token | undefined;
  /** The token before which comment lines are ending expressions, how many have, and whether one ended the latest. */
  commented: { token: Token; passed: number; endedLatest: boolean } | undefined;
  /** How many tokens Cadence has read twice, to tell `<` from type arguments. */
  reread = 0;

  constructor(tokens: TokenList, recovery?: Recovery) {
    this.tokens = tokens;
    this.recovery = recovery;
    this.statementStart = tokens.at(0);
  }
}
