import { type PlaygroundState, parseState } from "./state.ts";
import type { Store } from "./store.ts";

const PREFIX = "cadnum:";

/**
 * Keeps the user's changes to each document in the browser, under the fragment that opens that document. So opening a
 * lesson or a share link never overwrites the draft, or another document.
 */
export class Drafts {
  private readonly store: Store;

  constructor(store: Store) {
    this.store = store;
  }

  load(fragment: string): PlaygroundState | undefined {
    return parseState(this.store.read(storageKey(fragment)) ?? "");
  }

  /** The documents that have stored changes, apart from the draft. */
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
