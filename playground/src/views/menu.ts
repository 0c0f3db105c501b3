import { LESSONS } from "../course/course.ts";
import type { Progress } from "../course/progress.ts";
import { DRAFT, type PlaygroundDocument, WORKED_DOCUMENTS } from "../documents.ts";
import { byId, element, fill } from "../dom.ts";
import { lessonFragment } from "../share-link.ts";

/** The masthead's list of all that can be opened, and its way into the course. */
export class Menu {
  private readonly select = byId("menu", HTMLSelectElement);
  private readonly progress: Progress;
  /** Stays in the menu, so that the user can come back to it. */
  private shared: PlaygroundDocument | undefined;

  constructor(progress: Progress, onChoose: (fragment: string) => void) {
    this.progress = progress;
    this.select.addEventListener("change", () => onChoose(this.select.value));
  }

  show(doc: PlaygroundDocument): void {
    if (doc !== DRAFT && !doc.lesson && !WORKED_DOCUMENTS.includes(doc)) this.shared = doc;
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
      this.shared && option(this.shared),
      element("optgroup", { label: "The course" }, lessons),
      element("optgroup", { label: "Worked examples" }, WORKED_DOCUMENTS.map(option)),
    );
    this.select.value = doc.lesson ? lessonFragment(doc.lesson.name) : doc.fragment;

    const invitation = byId("to-course", HTMLAnchorElement);
    const [next] = unsolved;
    invitation.hidden = doc.lesson !== undefined || next === undefined;
    invitation.href = lessonFragment(next?.name ?? "");
    fill(invitation, unsolved.length === LESSONS.length ? "Start the course" : "Continue the course");
  }
}
