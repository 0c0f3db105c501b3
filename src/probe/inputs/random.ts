/** A seeded generator (sfc32). It uses integer arithmetic alone, so a seed gives the same numbers on every machine. */
export class Random {
  private a = 0x9e3779b9;
  private b = 0x243f6a88;
  private c = 0;
  private counter = 1;

  constructor(seed: string) {
    for (let index = 0; index < seed.length; index++) {
      this.c ^= seed.charCodeAt(index);
      this.word();
    }
    for (let round = 0; round < 12; round++) this.word();
  }

  /** From 0 to `bound`, which is left out. */
  below(bound: number): number {
    return Math.floor((this.word() / 2 ** 32) * bound);
  }

  /** Both ends are included. */
  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)] as Item;
  }

  /** Both ends are included. */
  within(low: bigint, high: bigint): bigint {
    const count = high - low + 1n;
    if (count <= 0x1000000n) return low + BigInt(this.below(Number(count)));
    let drawn = BigInt(this.fiftyThreeBits());
    // Eight spare bits keep the remainder's bias small.
    for (let reach = 1n << 45n; reach < count; reach <<= 53n) drawn = (drawn << 53n) | BigInt(this.fiftyThreeBits());
    return low + (drawn % count);
  }

  private fiftyThreeBits(): number {
    return (this.word() >>> 11) * 2 ** 32 + this.word();
  }

  private word(): number {
    const sum = (this.a + this.b + this.counter) | 0;
    this.counter = (this.counter + 1) | 0;
    this.a = this.b ^ (this.b >>> 9);
    this.b = (this.c + (this.c << 3)) | 0;
    this.c = (((this.c << 21) | (this.c >>> 11)) + sum) | 0;
    return sum >>> 0;
  }
}
