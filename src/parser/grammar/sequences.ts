import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Unparsed } from "../ast.ts";
import { DECLARATION, MEMBER } from "../messages/stuck.ts";
import type { Place } from "../recovery/recovery.ts";
import { BaseGrammar } from "./base.ts";

const EXPECTED: Readonly<Record<Place, string>> = {
  file: DECLARATION,
  snippet: "a statement",
  block: "a statement or `}`",
  case: "`case`, `default` or `}`",
  members: MEMBER,
};

/** Statements, declarations or members in a row. Here alone the grammar recovers from an error. */
export abstract class SequenceGrammar extends BaseGrammar {
  /** `takeItem` gives `undefined` for something that Cadence reads and ignores. */
  protected sequence<Item>(
    place: Place,
    takeItem: (previous: Item | Unparsed | undefined) => Item | undefined,
  ): (Item | Unparsed)[] {
    const items: (Item | Unparsed)[] = [];
    const addItem = (): true => {
      const item = takeItem(items[items.length - 1]);
      if (item) items.push(item);
      return true;
    };
    if (this.RECORDING_PHASE) {
      this.OPTION(addItem);
      return items;
    }
    const { reading } = this;
    const { recovery, template } = reading;
    const { expression, type, block } = reading.depth;
    let previous: Token | undefined;
    for (let first = this.next(); !this.endsSequence(first, place); first = this.next()) {
      if (first.tokenType === t.Semicolon) {
        this.SKIP_TOKEN();
        previous = undefined;
        continue;
      }
      try {
        if (!this.OPTION(addItem)) throw this.stuck(EXPECTED[place]);
        previous = first;
      } catch (thrown) {
        if (!recovery) throw thrown;
        const mistake = this.caught(thrown);
        const start = previous && recovery.spoils(previous, first, mistake) ? previous : first;
        if (start !== first) items.pop();
        const { node, next } = recovery.skip(start, this.next(), mistake, place);
        items.push(node);
        this.goTo(next);
        previous = undefined;
        reading.template = template;
        Object.assign(reading.depth, { expression, type, block });
      }
    }
    return items;
  }

  private endsSequence({ tokenType }: Token, place: Place): boolean {
    if (tokenType === t.CloseBrace) return place !== "file" && place !== "snippet";
    return tokenType === t.End || (place === "case" && (tokenType === t.Case || tokenType === t.Default));
  }
}
