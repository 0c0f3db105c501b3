import { type PlaygroundState, parseState } from "./state.ts";
import type { Store } from "./store.ts";

const PREFIX = "cadnum:";

/**
 * Keeps the user's changes in the browser, under the fragment that opens it. The draft, each lesson, each exercise and each
 * share link so have a place of their own, and opening one never overwrites another.
 */
export class Drafts {
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  load(fragment: string): PlaygroundState | undefined {
    return parseState(this.store.read(storageKey(fragment)) ?? "");
  }

  /** Of all that is stored but the user's own draft. */
  fragments(): string[] {
    return this.store.keys().flatMap((key) => (key.startsWith(`${PREFIX}#`) ? key.slice(PREFIX.length) : []));
  }

  /** Stores the state, or with `undefined` forgets it. */
  save(fragment: string, state: PlaygroundState | undefined): void {
    this.store.write(storageKey(fragment), state && JSON.stringify(state));
  }
}

export function storageKey(fragment: string): string {
  return PREFIX + (fragment || "draft");
}
