import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Snapshot } from "../../values/journal.ts";
import type { Blockchain } from "../blockchain.ts";
import { refuseTest } from "./refusals.ts";

interface CommittedBlock {
  readonly height: bigint;
  readonly snapshot: Snapshot;
  readonly earlier: CommittedBlock | undefined;
}

/** The state at the end of each block of a test's chain, to go back to. */
export class BlockHistory {
  private readonly chain: Blockchain;
  private named = new Map<string, CommittedBlock>();
  private last: CommittedBlock;

  constructor(chain: Blockchain) {
    this.chain = chain;
    this.last = this.present(undefined);
  }

  /** The state at the end of the last block. */
  get committed(): Snapshot {
    return this.last.snapshot;
  }

  add(): void {
    this.last = this.present(this.last);
  }

  name(name: string): void {
    this.named.set(name, this.last);
  }

  returnToName(name: string, span: Span): void {
    const message = `there is no snapshot ${quote(name)}`;
    this.returnTo(this.named.get(name) ?? refuseTest(span, message, `panic: snapshot ${name} does not exist`));
  }

  returnToHeight(height: bigint, span: Span): void {
    let block: CommittedBlock | undefined = this.last;
    if (height > block.height)
      refuseTest(span, `block ${height} is yet to come`, "rollback height should be less then current height", true);
    while (block && block.height > height) block = block.earlier;
    if (block === undefined)
      throw new Halt(unsupported("going back before the chain's first accounts were made", span));
    this.returnTo(block);
  }

  /** Gives the way back to the blocks that it has now. */
  checkpoint(): () => void {
    const { last } = this;
    const named = [...this.named];
    return () => {
      this.last = last;
      this.named = new Map(named);
    };
  }

  private returnTo(block: CommittedBlock): void {
    this.chain.journal.restore(block.snapshot);
    this.last = block;
  }

  private present(earlier: CommittedBlock | undefined): CommittedBlock {
    const { blocks, journal } = this.chain;
    return { height: blocks.latest.height, snapshot: journal.snapshot(), earlier };
  }
}
