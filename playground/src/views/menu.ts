import { LESSONS } from "../course/course.ts";
import type { Progress } from "../course/progress.ts";
import { byId, element, fill } from "../dom.ts";
import { lessonFragment } from "../share-link.ts";
import { DRAFT, type Sheet, WORKED_SHEETS } from "../sheets.ts";

/** The masthead's list of all that can be opened, and its way into the course. */
export class Menu {
  private readonly select = byId("menu", HTMLSelectElement);
  private readonly progress: Progress;
  /** Stays in the menu, so that the user can come back to it. */
  private shared: Sheet | undefined;

  constructor(progress: Progress, onChoose: (fragment: string) => void) {
    this.progress = progress;
    this.select.addEventListener("change", () => onChoose(this.select.value));
  }

  show(sheet: Sheet): void {
    if (sheet !== DRAFT && !sheet.lesson && !WORKED_SHEETS.includes(sheet)) this.shared = sheet;
    const option = ({ fragment, title }: Pick<Sheet, "fragment" | "title">): Node =>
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
      element("optgroup", { label: "Worked examples" }, WORKED_SHEETS.map(option)),
    );
    this.select.value = sheet.lesson ? lessonFragment(sheet.lesson.name) : sheet.fragment;

    const invitation = byId("to-course", HTMLAnchorElement);
    const [next] = unsolved;
    invitation.hidden = sheet.lesson !== undefined || next === undefined;
    invitation.href = lessonFragment(next?.name ?? "");
    fill(invitation, unsolved.length === LESSONS.length ? "Start the course" : "Continue the course");
  }
}
