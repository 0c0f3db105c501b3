import { DRAFT, documentOf, type PlaygroundDocument } from "./documents.ts";
import { byId, fill } from "./dom.ts";
import { type Drafts, storageKey } from "./drafts.ts";
import { readFragment } from "./share-link.ts";
import type { PlaygroundState } from "./state.ts";
import { showAlert } from "./views/alerts.ts";

/** `opened` is for another document, and `replaced` for other text on the same one. */
export type DocumentEvent = "opened" | "replaced";

/** Opens what the address names, and keeps the user's changes to it. */
export class DocumentManager {
  state = DRAFT.original;
  doc: PlaygroundDocument = DRAFT;
  private readonly drafts: Drafts;
  private readonly onEvent: (event: DocumentEvent) => void;

  constructor(drafts: Drafts, onEvent: (event: DocumentEvent) => void) {
    this.drafts = drafts;
    this.onEvent = onEvent;
    addEventListener("hashchange", () => this.openAddress());
    // Otherwise the next keystroke here would overwrite what was typed in another tab.
    addEventListener("storage", ({ key }) => {
      if (key !== storageKey(this.doc.fragment)) return;
      const { source, args } = this.drafts.load(this.doc.fragment) ?? this.doc.original;
      this.state = { ...this.state, source, args };
      this.showChanges();
      onEvent("replaced");
    });
    this.onClick("to-draft", () => this.go(DRAFT.fragment));
    this.onClick("restore", () => {
      this.change(this.doc.original);
      onEvent("replaced");
    });
  }

  change(changes: Partial<PlaygroundState>): void {
    this.state = { ...this.state, ...changes };
    const isWorthKeeping = this.doc === DRAFT || this.isChanged();
    this.drafts.save(this.doc.fragment, isWorthKeeping ? this.state : undefined);
    this.showChanges();
  }

  async openAddress(): Promise<void> {
    const { hash } = location;
    const link = await readFragment(hash);
    if (hash !== location.hash) return;
    const found = documentOf(link, hash);
    showAlert(typeof found === "string" ? `${found} Your own draft is shown instead.` : undefined);
    this.doc = typeof found === "string" ? DRAFT : found;
    this.state = this.drafts.load(this.doc.fragment) ?? this.doc.original;
    this.showDocument();
    this.onEvent("opened");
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
    const { source, args } = this.doc.original;
    return this.state.source !== source || JSON.stringify(this.state.args) !== JSON.stringify(args);
  }

  private showDocument(): void {
    const { title, lesson } = this.doc;
    const subject = (lesson?.title ?? title).replaceAll("`", "");
    fill(byId("program-title", HTMLElement), title);
    document.title = this.doc === DRAFT ? "cadnum playground" : `${subject} · cadnum playground`;
    byId("to-draft", HTMLElement).hidden = this.doc === DRAFT || lesson !== undefined;
    this.showChanges();
  }

  private showChanges(): void {
    const isAltered = this.doc !== DRAFT && this.isChanged();
    byId("restore", HTMLElement).hidden = !isAltered;
    fill(byId("program-note", HTMLElement), isAltered && !this.doc.lesson && "with your changes");
  }
}
