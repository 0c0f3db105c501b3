/** The browser's storage, which may be blocked or full. */
export class Store {
  private readonly storage: () => Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;
  private readonly onRefusal: () => void;
  /** What the browser refused to store, so that it lasts at least as long as the page. */
  private readonly unsaved = new Map<string, string | undefined>();

  /** Takes a function because merely naming `localStorage` throws where storage is blocked. */
  constructor(storage: Store["storage"], onRefusal: () => void) {
    this.storage = storage;
    this.onRefusal = onRefusal;
  }

  read(key: string): string | undefined {
    if (this.unsaved.has(key)) return this.unsaved.get(key);
    try {
      return this.storage().getItem(key) ?? undefined;
    } catch {
      return undefined;
    }
  }

  keys(): string[] {
    const keys = new Set(this.unsaved.keys());
    try {
      const storage = this.storage();
      for (let index = 0; index < storage.length; index++) keys.add(storage.key(index) ?? "");
    } catch {
      // Storage is blocked, and holds nothing.
    }
    return [...keys].filter((key) => this.read(key) !== undefined);
  }

  /** Stores the text, or with `undefined` forgets it. */
  write(key: string, text: string | undefined): void {
    try {
      if (text === undefined) this.storage().removeItem(key);
      else this.storage().setItem(key, text);
      this.unsaved.delete(key);
    } catch {
      this.unsaved.set(key, text);
      if (text !== undefined) this.onRefusal();
    }
  }
}
