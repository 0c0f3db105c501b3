import { parseWork, type Work } from "./work.ts";

const PREFIX = "cadnum:";

/**
 * Keeps the user's work in the browser, under the fragment that opens it. The draft, each lesson and each share link
 * so have a place of their own, and opening one never overwrites another.
 */
export class Shelf {
  private readonly storage: () => Pick<Storage, "getItem" | "setItem" | "removeItem">;
  /** What the browser refused to store, so that it lasts at least as long as the page. */
  private readonly unsaved = new Map<string, Work | undefined>();

  /** Takes a function because merely naming `localStorage` throws where storage is blocked. */
  constructor(storage: Shelf["storage"]) {
    this.storage = storage;
  }

  load(fragment: string): Work | undefined {
    if (this.unsaved.has(fragment)) return this.unsaved.get(fragment);
    try {
      return parseWork(this.storage().getItem(storageKey(fragment)) ?? "");
    } catch {
      return undefined;
    }
  }

  /** Stores the work, or with `undefined` forgets it. False if it will not survive a reload. */
  save(fragment: string, work: Work | undefined): boolean {
    try {
      if (work) this.storage().setItem(storageKey(fragment), JSON.stringify(work));
      else this.storage().removeItem(storageKey(fragment));
      this.unsaved.delete(fragment);
      return true;
    } catch {
      this.unsaved.set(fragment, work);
      return work === undefined;
    }
  }
}

export function storageKey(fragment: string): string {
  return `${PREFIX}${fragment || "draft"}`;
}
