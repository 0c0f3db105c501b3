import { byId, fill } from "./dom.ts";
import { readFragment } from "./share-link.ts";
import { DRAFT, type Sheet, sheetOf } from "./sheets.ts";
import { type Shelf, storageKey } from "./shelf.ts";
import { showAlert } from "./views/alerts.ts";
import type { Work } from "./work.ts";

/** `opened` is for another sheet, and `replaced` for other text on the same one. */
export type Arrival = "opened" | "replaced";

/** Opens what the address names, and keeps the user's changes to it. */
export class Desk {
  work = DRAFT.original;
  sheet: Sheet = DRAFT;
  private readonly shelf: Shelf;
  private readonly onArrival: (arrival: Arrival) => void;

  constructor(shelf: Shelf, onArrival: (arrival: Arrival) => void) {
    this.shelf = shelf;
    this.onArrival = onArrival;
    addEventListener("hashchange", () => this.openAddress());
    // Otherwise the next keystroke here would overwrite what was typed in another tab.
    addEventListener("storage", ({ key }) => {
      if (key !== storageKey(this.sheet.fragment)) return;
      const { source, args } = this.shelf.load(this.sheet.fragment) ?? this.sheet.original;
      this.work = { ...this.work, source, args };
      this.showChanges();
      onArrival("replaced");
    });
    this.onClick("to-draft", () => this.go(DRAFT.fragment));
    this.onClick("restore", () => {
      this.change(this.sheet.original);
      onArrival("replaced");
    });
  }

  change(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
    const isWorthKeeping = this.sheet === DRAFT || this.isChanged();
    this.shelf.save(this.sheet.fragment, isWorthKeeping ? this.work : undefined);
    this.showChanges();
  }

  async openAddress(): Promise<void> {
    const { hash } = location;
    const link = await readFragment(hash);
    if (hash !== location.hash) return;
    const found = sheetOf(link, hash);
    showAlert(typeof found === "string" ? `${found} Your own draft is shown instead.` : undefined);
    this.sheet = typeof found === "string" ? DRAFT : found;
    this.work = this.shelf.load(this.sheet.fragment) ?? this.sheet.original;
    this.showSheet();
    this.onArrival("opened");
  }

  go(fragment: string): Promise<void> {
    if (fragment !== location.hash) history.pushState(null, "", `${location.href.split("#")[0]}${fragment}`);
    return this.openAddress();
  }

  /** These buttons hide themselves, so the focus needs somewhere else to be. */
  private onClick(id: string, act: () => void): void {
    byId(id, HTMLButtonElement).addEventListener("click", () => {
      act();
      byId("program-title", HTMLElement).focus();
    });
  }

  private isChanged(): boolean {
    const { source, args } = this.sheet.original;
    return this.work.source !== source || JSON.stringify(this.work.args) !== JSON.stringify(args);
  }

  private showSheet(): void {
    const { title, lesson } = this.sheet;
    const subject = (lesson?.title ?? title).replaceAll("`", "");
    fill(byId("program-title", HTMLElement), title);
    document.title = this.sheet === DRAFT ? "cadnum playground" : `${subject} · cadnum playground`;
    byId("to-draft", HTMLElement).hidden = this.sheet === DRAFT || lesson !== undefined;
    this.showChanges();
  }

  private showChanges(): void {
    const isAltered = this.sheet !== DRAFT && this.isChanged();
    byId("restore", HTMLElement).hidden = !isAltered;
    fill(byId("program-note", HTMLElement), isAltered && !this.sheet.lesson && "with your changes");
  }
}
