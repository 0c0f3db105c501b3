/** A map that forgets what was least recently used, once the weights of its entries add up to more than a bound. */
export class RecentlyUsed<Held> {
  private readonly capacity: number;
  private newer = new Map<string, Held>();
  private older = new Map<string, Held>();
  private weight = 0;

  /** An entry weighs the length of its key, plus `LEAST_WEIGHT`. */
  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string): Held | undefined {
    const recent = this.newer.get(key);
    if (recent !== undefined) return recent;
    const old = this.older.get(key);
    if (old !== undefined) this.set(key, old);
    return old;
  }

  set(key: string, value: Held): void {
    this.weight += key.length + LEAST_WEIGHT;
    if (2 * this.weight > this.capacity) [this.older, this.newer, this.weight] = [this.newer, new Map(), key.length];
    this.newer.set(key, value);
  }
}

const LEAST_WEIGHT = 200;
