import { abridge } from "../../../src/diagnostics/wording.ts";
import { LESSONS } from "../course/course.ts";
import type { Progress } from "../course/progress.ts";
import { DRAFT, type PlaygroundDocument, SHARED_TITLE, WORKED_DOCUMENTS } from "../documents.ts";
import { byId, element, fill } from "../dom.ts";
import type { Drafts } from "../drafts.ts";
import { isShareFragment, lessonFragment } from "../share-link.ts";

const MAX_TITLE_LENGTH = 40;

/** The masthead's list of all that can be opened, and its way into the course. */
export class Menu {
  private readonly select = byId("menu", HTMLSelectElement);
  private readonly progress: Progress;
  private readonly drafts: Drafts;
  /** The shared programs that this tab has opened, by fragment. They stay in the menu, as do all that were edited. */
  private readonly opened = new Map<string, string>();

  constructor(progress: Progress, drafts: Drafts, onChoose: (fragment: string) => void) {
    this.progress = progress;
    this.drafts = drafts;
    this.select.addEventListener("change", () => onChoose(this.select.value));
  }

  show(current: PlaygroundDocument): void {
    if (isShareFragment(current.fragment)) this.opened.set(current.fragment, current.original.source);
    const option = ({ fragment, title }: Pick<PlaygroundDocument, "fragment" | "title">): Node =>
      element("option", { value: fragment }, title);
    const unsolved = LESSONS.filter(({ name }) => !this.progress.of(name).isSolved);
    const lessons = LESSONS.map((lesson, index) => {
      const title = `${index + 1}. ${lesson.title.replaceAll("`", "")}${unsolved.includes(lesson) ? "" : " ✓"}`;
      return option({ fragment: lessonFragment(lesson.name), title });
    });
    fill(
      this.select,
      option(DRAFT),
      this.sharedPrograms().map(option),
      element("optgroup", { label: "The course" }, lessons),
      element("optgroup", { label: "Worked examples" }, WORKED_DOCUMENTS.map(option)),
    );
    this.select.value = current.lesson ? lessonFragment(current.lesson.name) : current.fragment;

    const invitation = byId("to-course", HTMLAnchorElement);
    const [next] = unsolved;
    invitation.hidden = current.lesson !== undefined || next === undefined;
    invitation.href = lessonFragment(next?.name ?? "");
    fill(invitation, unsolved.length === LESSONS.length ? "Start the course" : "Continue the course");
  }

  /** Each is told from the others by its first line. */
  private sharedPrograms(): { fragment: string; title: string }[] {
    const fragments = new Set([...this.drafts.fragments().filter(isShareFragment), ...this.opened.keys()]);
    return [...fragments].sort().map((fragment) => {
      const source = this.drafts.load(fragment)?.source ?? this.opened.get(fragment) ?? "";
      const opening = /[^\s/].*/.exec(source)?.[0];
      return { fragment, title: opening ? `${SHARED_TITLE}: ${abridge(opening, MAX_TITLE_LENGTH)}` : SHARED_TITLE };
    });
  }
}
