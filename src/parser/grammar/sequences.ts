import { limit, MAX_BLOCK_DEPTH } from "../../diagnostics/limits.ts";
import { spanOf } from "../../diagnostics/span.ts";
import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Unparsed } from "../ast.ts";
import { DECLARATION, MEMBER } from "../messages/expected.ts";
import type { SequenceKind } from "../recovery/recovery.ts";
import { BaseGrammar } from "./base.ts";

const EXPECTED: Readonly<Record<SequenceKind, string>> = {
  file: DECLARATION,
  snippet: "a statement",
  block: "a statement or `}`",
  case: "`case`, `default` or `}`",
  members: MEMBER,
};

/** Statements, declarations or members in a row, and the braces around them. Here alone the grammar recovers. */
export abstract class SequenceGrammar extends BaseGrammar {
  /** `takeItem` gives `undefined` for something that Cadence reads and ignores. */
  protected sequence<Item>(
    place: SequenceKind,
    takeItem: (previous: Item | Unparsed | undefined) => Item | undefined,
  ): (Item | Unparsed)[] {
    const items: (Item | Unparsed)[] = [];
    const addItem = (): true => {
      const item = takeItem(items.at(-1));
      if (item) items.push(item);
      return true;
    };
    if (this.RECORDING_PHASE) {
      this.OPTION(addItem);
      return items;
    }
    const { parseState } = this;
    const { recovery, nesting } = parseState;
    const brace = nesting.block?.brace;
    const outer = { ...nesting };
    let previous: Token | undefined;
    for (let first = this.next(); !this.endsSequence(first, place, brace); first = this.next()) {
      if (first.tokenType === t.Semicolon) {
        this.SKIP_TOKEN();
        previous = undefined;
        continue;
      }
      try {
        if (!this.OPTION(addItem)) throw this.stuck(EXPECTED[place]);
        previous = items.length > 0 ? first : undefined;
      } catch (thrown) {
        if (!recovery) throw thrown;
        const { node, next, takesPrevious } = recovery.goOn({
          mistake: this.caught(thrown),
          first,
          previous,
          place,
          brace,
        });
        if (takesPrevious) items.pop();
        if (node) items.push(node);
        this.goTo(next);
        Object.assign(nesting, outer);
        previous = undefined;
      }
    }
    return items;
  }

  private endsSequence(token: Token, place: SequenceKind, brace: Token | undefined): boolean {
    const { tokenType } = token;
    if (tokenType === t.End || (place === "case" && (tokenType === t.Case || tokenType === t.Default))) return true;
    return brace !== undefined && (this.parseState.recovery?.endsBlock(brace, token) ?? tokenType === t.CloseBrace);
  }

  /** Gives the start of the block. */
  protected openBlock(): number {
    const brace = this.take(t.OpenBrace);
    if (this.RECORDING_PHASE) return 0;
    const { nesting } = this.parseState;
    const depth = (nesting.block?.depth ?? 0) + 1;
    if (depth > MAX_BLOCK_DEPTH) this.refuse(limit("block-depth", spanOf(brace)));
    nesting.block = { brace, depth, outer: nesting.block };
    return brace.start;
  }

  /** Gives its end. */
  protected closeBlock(expected = EXPECTED.block): number {
    const { nesting, recovery } = this.parseState;
    if (nesting.block) recovery?.checkClose(nesting.block.brace, this.next());
    nesting.block = nesting.block?.outer;
    return this.expect(t.CloseBrace, expected).end;
  }
}
