import { LESSONS } from "../course/course.ts";
import type { Lesson } from "../course/lesson.ts";
import type { Progress } from "../course/progress.ts";
import { type PlaygroundDocument, WORKED_DOCUMENTS } from "../documents.ts";
import { byId, type Child, element, fill, prose } from "../dom.ts";
import { exerciseFragment, lessonFragment } from "../share-link.ts";
import { drawText } from "./text.ts";

/** As in layout.css. */
const ONE_COLUMN = matchMedia("(max-width: 56rem), (max-height: 30rem)");

/** A lesson's text, its place in the course, and the ways on. */
export class LessonView {
  private readonly pane = byId("lesson", HTMLElement);
  private readonly progress: Progress;
  private lesson: Lesson | undefined;
  /** The fragment of the document on show; `undefined` until the first has opened. */
  private fragment: string | undefined;

  constructor(progress: Progress) {
    this.progress = progress;
    ONE_COLUMN.addEventListener("change", () => this.arrange());
    this.arrange();
  }

  show({ lesson, fragment }: PlaygroundDocument): void {
    const isAnother = lesson !== this.lesson;
    const previous = this.fragment;
    this.fragment = fragment;
    this.lesson = lesson;
    document.body.classList.toggle("in-lesson", lesson !== undefined);
    for (const id of ["lesson", "exercise", "pager"]) byId(id, HTMLElement).hidden = lesson === undefined;
    this.showPrograms(fragment);
    if (lesson === undefined) {
      if (fragment !== previous) startAt(byId("program-title", HTMLElement), previous === undefined);
      return;
    }
    this.showProgress();
    if (!isAnother) return;

    const title = byId("lesson-title", HTMLElement);
    fill(title, prose(lesson.title));
    fill(byId("lesson-text", HTMLElement), drawText(lesson.text));
    this.showPager(LESSONS.indexOf(lesson));
    byId("lesson-body", HTMLElement).scrollTop = 0;
    startAt(title, previous === undefined);
  }

  showProgress(): void {
    if (this.lesson === undefined) return;
    const isSolved = LESSONS.map(({ name }) => this.progress.of(name).isSolved);
    const current = LESSONS.indexOf(this.lesson);
    const count = isSolved.filter(Boolean).length;
    const steps = isSolved.map((solved, index) =>
      element("i", { class: `${solved ? "solved" : ""} ${index === current ? "current" : ""}` }),
    );
    fill(
      byId("lesson-place", HTMLElement),
      element("span", {}, `Lesson ${current + 1} of ${LESSONS.length}`),
      element("span", { class: "steps", role: "img", "aria-label": `${count} solved` }, steps),
    );
    byId("pager", HTMLElement).classList.toggle("invites", isSolved[current] === true);
  }

  /** Where the exercise has a program of its own, the editor's title is a choice of the two. */
  private showPrograms(open: string): void {
    const { lesson } = this;
    const hasTwo = lesson?.exercise.kind === "mend";
    byId("programs", HTMLElement).hidden = !hasTwo;
    byId("program-title", HTMLElement).classList.toggle("visually-hidden", hasTwo);
    const links = { "to-example": lessonFragment, "to-exercise": exerciseFragment };
    for (const [id, fragmentOf] of Object.entries(links)) {
      const link = byId(id, HTMLAnchorElement);
      link.href = fragmentOf(lesson?.name ?? "");
      link.ariaCurrent = String(link.hash === open);
    }
  }

  private showPager(index: number): void {
    const link = (rel: string, href: string, label: Child): Node => element("a", { class: "button", rel, href }, label);
    const arrow = (text: string): Node => element("span", { "aria-hidden": "true" }, text);
    const [previous, next] = [LESSONS[index - 1], LESSONS[index + 1]];
    fill(
      byId("pager", HTMLElement),
      previous && link("prev", lessonFragment(previous.name), [arrow("←"), "Previous"]),
      next
        ? link("next", lessonFragment(next.name), ["Next", arrow("→")])
        : link("next", WORKED_DOCUMENTS[0]?.fragment ?? "#", ["Worked examples", arrow("→")]),
    );
  }

  /** In one column the program comes between the text and the exercise, for the keyboard as for the eye. */
  private arrange(): void {
    const [exercise, pager] = [byId("exercise", HTMLElement), byId("pager", HTMLElement)];
    if (ONE_COLUMN.matches) byId("program", HTMLElement).after(exercise, pager);
    else {
      byId("lesson-body", HTMLElement).append(exercise);
      this.pane.append(pager);
    }
  }
}

/** Goes to the top of a document that has just opened, as a link to another page would. */
function startAt(title: HTMLElement, isFirst: boolean): void {
  scrollTo(0, 0);
  // The menu keeps the focus, so that the arrow keys can go on through it.
  if (!isFirst && document.activeElement?.id !== "menu") title.focus({ preventScroll: true });
}
