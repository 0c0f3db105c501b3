import type { Place } from "../../chain/deployment/places.ts";
import { ACCOUNTS } from "./page-effects.ts";
import { foremost, type WhyUnknown } from "./results.ts";

/** Places that have a value, but perhaps not the one that the author counts on. All accounts count as one. */
export class SuspectValues {
  private readonly places: Map<Place, WhyUnknown>;

  constructor(parent?: SuspectValues) {
    this.places = new Map(parent?.places);
  }

  get isEmpty(): boolean {
    return this.places.size === 0;
  }

  why(places: Iterable<Place>): WhyUnknown | undefined {
    return foremost(Array.from(places, (place) => this.places.get(keyOf(place))));
  }

  add(places: Iterable<Place>, why: WhyUnknown): void {
    for (const place of places) if (!this.places.has(keyOf(place))) this.places.set(keyOf(place), why);
  }

  adopt({ places }: SuspectValues): void {
    for (const [place, why] of places) this.add([place], why);
  }
}

function keyOf(place: Place): Place {
  return place.kind === "account" ? ACCOUNTS : place;
}
