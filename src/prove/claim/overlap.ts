import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Slot } from "../encoding/paths.ts";

/**
 * The formula gives `self` a slot of its own, but in `C.pool.take()` it is the very struct that the field holds. That shows
 * only once one of the two changes, and then this throws a `Halt`. Code is encoded in the order in which it runs, so a run
 * that both uses such a field and changes `self` is stopped at the later of the two.
 */
export class Overlap {
  private readonly self: Slot;
  /** The names of the fields that have been used and may hold `self`. */
  private readonly holders = new Map<Slot, string>();
  private hasSelfChanged = false;

  constructor(self: Slot) {
    this.self = self;
  }

  use(holder: Slot, name: string, span: Span): void {
    this.holders.set(holder, name);
    if (this.hasSelfChanged) throw mayHoldSelf(name, span);
  }

  change(slot: Slot, span: Span): void {
    const isSelf = slot === this.self;
    this.hasSelfChanged ||= isSelf;
    const [name] = isSelf ? this.holders.values() : [this.holders.get(slot)];
    if (name !== undefined) throw mayHoldSelf(name, span);
  }
}

function mayHoldSelf(name: string, span: Span): Halt {
  return new Halt(unsupported(`${quote(name)}, which may hold \`self\``, span));
}
