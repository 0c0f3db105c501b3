import type { Random } from "../inputs/random.ts";
import type { Point, Trail } from "../runs/trail.ts";

/** An input that is worth varying. */
export interface Entry<Input> {
  input: Input;
  /** How near it came to a fault. The higher, the nearer. */
  score: number;
  /** The comparisons that it passed. */
  readonly points: readonly Point[];
  picks: number;
}

/** The outcomes that all calls so far have had at a point. */
interface History<Input> {
  outcomes: number;
  /** While a wanted outcome has not been seen: the input that brought the two sides closest. */
  closest: Input;
  distance: number;
}

/** Past this many, a new combination of known outcomes is no longer kept. */
const MOST_PATHS = 600;

/** Keeps the inputs that did something new, or came nearest to doing so. */
export class Corpus<Input> {
  readonly entries: Entry<Input>[] = [];
  private readonly random: Random;
  private readonly byPath = new Map<number, Entry<Input>>();
  private readonly histories = new Map<Point, History<Input>>();
  private readonly passed = new Set<Point>();
  private open: Point[] = [];

  constructor(random: Random) {
    this.random = random;
  }

  /** Gives the input's entry, if the call had an outcome at some point that none had before. */
  consider(input: Input, score: number, trail: Trail): Entry<Input> | undefined {
    const isNew = this.record(input, trail);
    const path = trail.pathHash();
    const known = this.byPath.get(path);
    if (known) {
      if (score > known.score) [known.input, known.score] = [input, score];
      return undefined;
    }
    if (!isNew && this.entries.length >= MOST_PATHS) return undefined;
    const points = trail.passedPoints().filter(({ type }) => type !== undefined);
    const entry = { input, score, points, picks: 0 };
    this.entries.push(entry);
    this.byPath.set(path, entry);
    return isNew ? entry : undefined;
  }

  /** For a call that was too long to be worth varying. Its branches still count as taken. */
  markPassed(trail: Trail): void {
    for (const point of trail.passedPoints()) this.passed.add(point);
  }

  /** Whether some outcome that is wanted at the point has not been seen. */
  isOpen(point: Point): boolean {
    return (point.wanted & ~(this.histories.get(point)?.outcomes ?? 0)) !== 0;
  }

  /** The branches that no call took, of the statements that some call reached. */
  untaken(): Point[] {
    const reached = new Set([...this.passed].flatMap(({ arm }) => arm?.siblings ?? []));
    return [...reached].filter((point) => !this.passed.has(point));
  }

  /** An input to vary: one that came near a fault, near an unseen outcome, or that has had few turns. */
  pick(): Input {
    const { random, entries } = this;
    const way = random.below(4);
    if (way === 0 && this.open.length > 0)
      return (this.histories.get(random.pick(this.open)) as History<Input>).closest;
    let entry = random.pick(entries);
    for (let rivals = way === 1 ? 8 : 1; rivals > 0; rivals--) {
      const rival = random.pick(entries);
      if (way === 1 ? rival.score > entry.score : rival.picks < entry.picks) entry = rival;
    }
    entry.picks++;
    return entry.input;
  }

  private record(input: Input, trail: Trail): boolean {
    let isNew = false;
    for (let index = 0; index < trail.length; index++) {
      const point = trail.points[index] as Point;
      let history = this.histories.get(point);
      if (history === undefined) {
        history = { outcomes: 0, closest: input, distance: Number.POSITIVE_INFINITY };
        this.histories.set(point, history);
        this.passed.add(point);
        this.open.push(point);
      }
      if ((point.outcomes & ~history.outcomes) !== 0) {
        isNew = true;
        history.outcomes |= point.outcomes;
        if (!this.isOpen(point)) this.open = this.open.filter((each) => each !== point);
      }
      if ((point.wanted & ~history.outcomes) === 0) continue;
      const distance = Math.abs(Number(point.left - point.right));
      if (distance <= history.distance) [history.closest, history.distance] = [input, distance];
    }
    return isNew;
  }
}
