import type { Store } from "./store.ts";
import { parseWork, type Work } from "./work.ts";

/**
 * Keeps the user's work in the browser, under the fragment that opens it. The draft, each lesson, each exercise and each
 * share link so have a place of their own, and opening one never overwrites another.
 */
export class Shelf {
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  load(fragment: string): Work | undefined {
    return parseWork(this.store.read(storageKey(fragment)) ?? "");
  }

  /** Stores the work, or with `undefined` forgets it. */
  save(fragment: string, work: Work | undefined): void {
    this.store.write(storageKey(fragment), work && JSON.stringify(work));
  }
}

export function storageKey(fragment: string): string {
  return `cadnum:${fragment || "draft"}`;
}
