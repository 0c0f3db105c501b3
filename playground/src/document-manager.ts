import { haveSameArguments } from "./arguments.ts";
import { DRAFT, documentOf, type PlaygroundDocument } from "./documents.ts";
import { byId, fill } from "./dom.ts";
import { type Drafts, storageKey } from "./drafts.ts";
import { readFragment } from "./share-link.ts";
import type { PlaygroundState } from "./state.ts";
import { showAlert } from "./views/alerts.ts";

/** `opened` is for another document, `replaced` for another program in the same one, and `settings` for its views alone. */
export type DocumentEvent = "opened" | "replaced" | "settings";

/** Opens what the address names, and keeps the user's changes to it. */
export class DocumentManager {
  state = DRAFT.original;
  current: PlaygroundDocument = DRAFT;
  private readonly drafts: Drafts;
  private readonly onEvent: (event: DocumentEvent) => void;

  constructor(drafts: Drafts, onEvent: (event: DocumentEvent) => void) {
    this.drafts = drafts;
    this.onEvent = onEvent;
    addEventListener("hashchange", () => this.openAddress());
    // Otherwise the next keystroke here would overwrite what was typed in another tab.
    addEventListener("storage", ({ key }) => {
      if (key !== storageKey(this.current.fragment)) return;
      const theirs = this.drafts.load(this.current.fragment);
      const program = theirs ?? this.current.original;
      const isSame = this.hasProgram(program);
      const { source, args, argNames } = isSame ? this.state : program;
      this.amend({ ...theirs, view: this.state.view, source, args, argNames });
      this.showChanges();
      onEvent(isSame ? "settings" : "replaced");
    });
    this.onClick("to-draft", () => this.go(DRAFT.fragment));
    this.onClick("restore", () => {
      this.change({ argNames: undefined, ...this.current.original });
      onEvent("replaced");
    });
  }

  change(changes: Partial<PlaygroundState>): void {
    this.amend(changes);
    const isWorthKeeping = this.current === DRAFT || this.isChanged();
    this.drafts.save(this.current.fragment, isWorthKeeping ? this.state : undefined);
    this.showChanges();
  }

  /** For a change that the user did not make. It is stored with the next that they do, so it overwrites no other tab's. */
  amend(changes: Partial<PlaygroundState>): void {
    this.state = { ...this.state, ...changes };
  }

  async openAddress(): Promise<void> {
    const { hash } = location;
    const link = await readFragment(hash);
    if (hash !== location.hash) return;
    const { found, notice } = documentOf(link, hash);
    showAlert(notice);
    this.current = found;
    this.state = this.drafts.load(found.fragment) ?? found.original;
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
    return !this.hasProgram(this.current.original);
  }

  private hasProgram(other: PlaygroundState): boolean {
    return this.state.source === other.source && haveSameArguments(this.state, other);
  }

  private showDocument(): void {
    const { title, lesson } = this.current;
    const subject = (lesson?.title ?? title).replaceAll("`", "");
    fill(byId("program-title", HTMLElement), title);
    document.title = this.current === DRAFT ? "cadnum playground" : `${subject} · cadnum playground`;
    byId("to-draft", HTMLElement).hidden = this.current === DRAFT || lesson !== undefined;
    this.showChanges();
  }

  private showChanges(): void {
    const isAltered = this.current !== DRAFT && this.isChanged();
    byId("restore", HTMLElement).hidden = !isAltered;
    fill(byId("program-note", HTMLElement), isAltered && !this.current.lesson && "with your changes");
  }
}
