import type { BuildListener } from "../building/builder.ts";
import type { Datum, Domain } from "./domain.ts";
import type { Random } from "./random.ts";

const MOST_KEPT = 24;
/** A way that has never worked is still tried once in this many draws. */
const RAREST = 40;
/** The greatest chance of reuse, in twentieths. It is below 20, so that some draws are always new. */
const MOST_REUSE = 18;

interface Track {
  tried: number;
  built: number;
  readonly kept: Datum[];
}

/**
 * Keeps some of the parts of inputs that could be built. Drawing a valid value anew for each of several picky `init`s would
 * hardly ever get a call as far as the function.
 */
export class BuiltData implements BuildListener {
  private readonly random: Random;
  private readonly tracks = new Map<Domain, Track>();

  constructor(random: Random) {
    this.random = random;
  }

  tried(domain: Domain): void {
    const track = this.tracks.get(domain) ?? { tried: 0, built: 0, kept: [] };
    this.tracks.set(domain, track);
    track.tried++;
  }

  built(domain: Domain, datum: Datum): void {
    const track = this.tracks.get(domain) as Track;
    const { kept } = track;
    // A reused datum says nothing of how often new ones can be built.
    if (kept.includes(datum)) {
      track.tried--;
      return;
    }
    track.built++;
    kept[kept.length < MOST_KEPT ? kept.length : this.random.below(MOST_KEPT)] = datum;
  }

  /** Whether to try this way to a value. One that has never worked is tried ever more rarely. */
  isWorthTrying(domain: Domain): boolean {
    const track = this.tracks.get(domain);
    return track === undefined || track.built > 0 || this.random.oneIn(Math.min(1 + (track.tried >> 1), RAREST));
  }

  /** One that was built before, the more often the more new ones fail. */
  reused(domain: Domain): Datum | undefined {
    const track = this.tracks.get(domain);
    if (track === undefined || track.kept.length === 0) return undefined;
    const failing = Math.min(MOST_REUSE, 20 - Math.ceil((20 * track.built) / track.tried));
    return this.random.below(20) < failing ? this.random.pick(track.kept) : undefined;
  }
}
