/** One step of history. It holds the other state of one place: the earlier one or, once it is undone, the later. */
export interface Revision {
  /** Exchanges what it holds with what the place holds. Doing that twice changes nothing. */
  swap(): void;
}

/** A state that can be returned to. It knows only the way to the present, so history that nobody can ask for is garbage. */
export class Snapshot {
  /** Swapped last to first, they lead from the state of `next`, or from the present if there is none, to this one. */
  revisions: Revision[] = [];
  next: Snapshot | undefined;
}

/**
 * The history of one state, as a tree of snapshots whose root is the present. To restore a snapshot is to make it the root,
 * which costs as much as the changes between the two, and leaves every other snapshot good.
 */
export class Journal {
  /** Grows with each snapshot and restore. What was made or saved whole in this epoch needs no further record. */
  epoch = 0;
  private latest = new Snapshot();
  private readonly counts = new Map<object, number>();

  record(revision: Revision): void {
    this.latest.revisions.push(revision);
  }

  /**
   * Counts a change to `subject`, and gives its count in this epoch. To save time, it gives 0 while there are few
   * revisions.
   */
  tally(subject: object): number {
    if (this.latest.revisions.length < FEW_REVISIONS) return 0;
    const count = (this.counts.get(subject) ?? 0) + 1;
    this.counts.set(subject, count);
    return count;
  }

  snapshot(): Snapshot {
    this.beginEpoch();
    if (this.latest.revisions.length > 0) {
      this.latest.next = new Snapshot();
      this.latest = this.latest.next;
    }
    return this.latest;
  }

  restore(snapshot: Snapshot): void {
    const path = this.pathFrom(snapshot);
    let root = path.pop() as Snapshot;
    swapAll(root);
    for (let older = path.pop(); older; older = path.pop()) {
      root.revisions = swapAll(older);
      root.next = older;
      root = older;
    }
    root.next = undefined;
    this.latest = root;
    this.beginEpoch();
  }

  /** What has happened since a snapshot, in order. Each revision holds what was there before it. */
  since(snapshot: Snapshot): readonly Revision[] {
    return snapshot === this.latest
      ? snapshot.revisions
      : this.pathFrom(snapshot).flatMap(({ revisions }) => revisions);
  }

  private pathFrom(snapshot: Snapshot): Snapshot[] {
    const path = [snapshot];
    for (let later = snapshot.next; later; later = later.next) path.push(later);
    if (path.at(-1) !== this.latest) throw new Error("This snapshot was taken of another chain");
    return path;
  }

  private beginEpoch(): void {
    this.epoch++;
    if (this.counts.size > 0) this.counts.clear();
  }
}

const FEW_REVISIONS = 64;

/** Empties the snapshot, and gives the revisions that lead back. */
function swapAll(snapshot: Snapshot): Revision[] {
  const { revisions } = snapshot;
  if (revisions.length === 0) return [];
  snapshot.revisions = [];
  for (const revision of revisions.reverse()) revision.swap();
  return revisions;
}

/** A map whose changes are in a journal. Its values must not change, and its order means nothing. */
export class Table<Key, Held> {
  private readonly journal: Journal;
  private readonly map = new Map<Key, Held>();

  constructor(journal: Journal) {
    this.journal = journal;
  }

  get size(): number {
    return this.map.size;
  }

  get(key: Key): Held | undefined {
    return this.map.get(key);
  }

  entries(): [Key, Held][] {
    return [...this.map];
  }

  /** `undefined` removes the key. */
  set(key: Key, value: Held | undefined): void {
    const revision = new TableRevision(this.map, key, value);
    revision.swap();
    this.journal.record(revision);
  }
}

class TableRevision<Key, Held> implements Revision {
  private readonly map: Map<Key, Held>;
  private readonly key: Key;
  private value: Held | undefined;

  constructor(map: Map<Key, Held>, key: Key, value: Held | undefined) {
    this.map = map;
    this.key = key;
    this.value = value;
  }

  swap(): void {
    const { map, key, value } = this;
    this.value = map.get(key);
    if (value === undefined) map.delete(key);
    else map.set(key, value);
  }
}

/** One value whose changes are in a journal. The value itself must not change. */
export class Register<Held> {
  private readonly journal: Journal;
  private held: Held;
  private epoch = -1;

  constructor(journal: Journal, value: Held) {
    this.journal = journal;
    this.held = value;
  }

  get value(): Held {
    return this.held;
  }

  set value(value: Held) {
    if (this.epoch !== this.journal.epoch) {
      let other = this.held;
      const swap = (): void => {
        [this.held, other] = [other, this.held];
      };
      this.journal.record({ swap });
      this.epoch = this.journal.epoch;
    }
    this.held = value;
  }
}
