import { UFIX64 } from "../numbers/table.ts";
import { type Journal, Register } from "../values/journal.ts";
import type { BlockValue } from "../values/values.ts";

/** As in `flow test`, once it has made its accounts. */
export const FIRST_HEIGHT = 41n;

/** The start of 2025, in seconds. */
export const DEFAULT_TIME = 1_735_689_600n * UFIX64.scale;

/** A run of blocks that have one timestamp. */
interface Era {
  readonly from: bigint;
  readonly timestamp: bigint;
  readonly earlier: Era | undefined;
}

/** The blocks so far, and the clock. That never runs by itself. */
export class Blocks {
  /** Set where the user has said which height every run is to see. */
  readonly pinnedHeight: bigint | undefined;
  /** The timestamp that the next block will have. */
  readonly time: Register<bigint>;
  private readonly height: Register<bigint>;
  private readonly era: Register<Era>;

  constructor(journal: Journal, timestamp: bigint, pinnedHeight: bigint | undefined) {
    this.pinnedHeight = pinnedHeight;
    this.time = new Register(journal, timestamp);
    this.height = new Register(journal, pinnedHeight ?? FIRST_HEIGHT);
    this.era = new Register<Era>(journal, { from: 0n, timestamp, earlier: undefined });
  }

  /** The one that a script sees. */
  get latest(): BlockValue {
    return { kind: "block", height: this.height.value, timestamp: this.era.value.timestamp };
  }

  /** The one that a transaction sees. */
  get pending(): BlockValue {
    return { kind: "block", height: this.pinnedHeight ?? this.height.value + 1n, timestamp: this.time.value };
  }

  commit(): void {
    const { height, timestamp } = this.pending;
    const earlier = this.era.value;
    this.height.value = height;
    if (timestamp !== earlier.timestamp) this.era.value = { from: height, timestamp, earlier };
  }

  /** `undefined` if it is yet to come. */
  at(height: bigint): BlockValue | undefined {
    let era = this.era.value;
    while (era.earlier && era.from > height) era = era.earlier;
    return height > this.height.value ? undefined : { kind: "block", height, timestamp: era.timestamp };
  }
}
