import { byId, element, fill } from "./dom.ts";
import { LESSONS, WELCOME } from "./lessons.ts";
import { type Link, lessonFragment, readFragment } from "./share-link.ts";
import { Shelf, storageKey } from "./shelf.ts";
import { showAlert } from "./views/alerts.ts";
import { type Work, workOn } from "./work.ts";

/** Something that the page can have open: the draft, a lesson or a shared program. */
interface Sheet {
  readonly fragment: string;
  readonly title: string;
  readonly original: Work;
}

const DRAFT: Sheet = { fragment: "", title: "My draft", original: workOn(WELCOME) };

const LESSON_SHEETS: readonly Sheet[] = LESSONS.map(({ name, title, source }) => ({
  fragment: lessonFragment(name),
  title,
  original: workOn(source),
}));

/** `opened` is for another sheet, and `replaced` for other text on the same one. */
export type Arrival = "opened" | "replaced";

/** Opens what the address names, and keeps the user's changes to it. */
export class Desk {
  work = DRAFT.original;
  private sheet = DRAFT;
  private readonly shelf = new Shelf(() => localStorage);
  private readonly menu = byId("menu", HTMLSelectElement);
  /** Stays in the menu, so that the user can come back to it. */
  private shared: Sheet | undefined;
  private hasWarned = false;
  private readonly onArrival: (arrival: Arrival) => void;

  constructor(onArrival: (arrival: Arrival) => void) {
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
    this.menu.addEventListener("change", () => this.go(this.menu.value));
    this.onClick("to-draft", () => this.go(DRAFT.fragment));
    this.onClick("restore", () => {
      this.change(this.sheet.original);
      onArrival("replaced");
    });
  }

  change(changes: Partial<Work>): void {
    this.work = { ...this.work, ...changes };
    const isWorthKeeping = this.sheet === DRAFT || this.isChanged();
    if (!this.shelf.save(this.sheet.fragment, isWorthKeeping ? this.work : undefined) && !this.hasWarned) {
      this.hasWarned = true;
      showAlert("This browser will not store your changes, so a reload would lose them. Use Share to keep a link.");
    }
    this.showChanges();
  }

  async openAddress(): Promise<void> {
    const { hash } = location;
    const link = await readFragment(hash);
    if (hash !== location.hash) return;
    const found = sheetOf(link, hash);
    showAlert(typeof found === "string" ? `${found} Your own draft is shown instead.` : undefined);
    this.hasWarned = false;
    this.sheet = typeof found === "string" ? DRAFT : found;
    if (link.kind === "shared") this.shared = this.sheet;
    this.work = this.shelf.load(this.sheet.fragment) ?? this.sheet.original;
    this.showSheet();
    this.onArrival("opened");
  }

  private go(fragment: string): void {
    history.pushState(null, "", `${location.href.split("#")[0]}${fragment}`);
    void this.openAddress();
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
    const option = ({ fragment, title }: Sheet, number = ""): Node =>
      element("option", { value: fragment }, number, title);
    const lessons = LESSON_SHEETS.map((lesson, index) => option(lesson, `${index + 1}. `));
    fill(
      this.menu,
      option(DRAFT),
      this.shared && option(this.shared),
      element("optgroup", { label: "Lessons" }, lessons),
    );
    this.menu.value = this.sheet.fragment;
    fill(byId("program-title", HTMLElement), this.sheet.title);
    document.title = this.sheet === DRAFT ? "cadnum playground" : `${this.sheet.title} · cadnum playground`;
    byId("to-draft", HTMLElement).hidden = this.sheet === DRAFT;
    this.showChanges();
  }

  private showChanges(): void {
    const isAltered = this.sheet !== DRAFT && this.isChanged();
    byId("restore", HTMLElement).hidden = !isAltered;
    fill(byId("program-note", HTMLElement), isAltered && "with your changes");
  }
}

/** The sheet, or why there is none. */
function sheetOf(link: Link, fragment: string): Sheet | string {
  switch (link.kind) {
    case "draft":
      return DRAFT;
    case "shared":
      return { fragment, title: "Shared program", original: link.work };
    case "lesson":
      return (
        LESSON_SHEETS.find((lesson) => lesson.fragment === lessonFragment(link.name)) ??
        "This link names a lesson that is not in the menu."
      );
    case "unreadable":
      return link.reason;
  }
}
