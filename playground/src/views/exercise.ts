import { LESSONS } from "../course/course.ts";
import type { Verdict } from "../course/exercise.ts";
import type { Attempt } from "../course/judge.ts";
import type { Lesson } from "../course/lesson.ts";
import type { Progress } from "../course/progress.ts";
import { lackedFunction, startOver } from "../course/starting-over.ts";
import { isExercise, type PlaygroundDocument } from "../documents.ts";
import { button, byId, type Child, element, fill, prose } from "../dom.ts";
import { WorkerClient } from "../engine/worker-client.ts";
import { exerciseFragment } from "../share-link.ts";
import { drawAnswers, drawGoals, drawQuestions, type Tasks } from "./tasks.ts";
import { drawCode, drawText } from "./text.ts";

export interface ExerciseEvents {
  /** The program in the editor. */
  source(): string;
  /** Put the exercise's program in the editor. */
  onOpen(fragment: string): void;
  /** Put this text in place of the program. */
  onReplace(source: string): void;
  onSolved(): void;
}

/** A lesson's exercise: its questions or goals, the verdict, the hints and the solution. */
export class ExerciseView {
  private readonly form = byId("exercise", HTMLFormElement);
  private readonly verdict = byId("exercise-verdict", HTMLElement);
  private readonly help = byId("exercise-help", HTMLButtonElement);
  private readonly worker = new WorkerClient<"judge">((cause) => this.say("undecided", cause));
  private readonly progress: Progress;
  private readonly events: ExerciseEvents;
  private open: { readonly lesson: Lesson; readonly tasks: Tasks } | undefined;
  /** False while the editor holds the example, and the exercise has a program of its own. */
  private canCheck = false;
  private showsSolution = false;

  constructor(progress: Progress, events: ExerciseEvents) {
    this.progress = progress;
    this.events = events;
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      if (this.canCheck) this.check();
      else if (this.open) events.onOpen(exerciseFragment(this.open.lesson.name));
    });
    this.form.addEventListener("input", ({ target }) => {
      if (this.open === undefined) return;
      const { lesson, tasks } = this.open;
      const index = tasks.tasks.findIndex(({ row }) => target instanceof Node && row.contains(target));
      const guess = tasks.guesses()[index];
      if (guess) progress.changeGuess(lesson.name, index, guess);
      this.worker.stop();
      tasks.tasks[index]?.show(undefined);
      fill(this.verdict);
    });
    this.help.addEventListener("click", () => this.giveHelp());
  }

  show(current: PlaygroundDocument): void {
    const { lesson } = current;
    if (lesson === undefined) this.open = undefined;
    else if (lesson !== this.open?.lesson) this.draw(lesson);
    const exercise = lesson?.exercise;
    this.canCheck = exercise?.kind === "predict" || isExercise(current);
    fill(byId("exercise-check", HTMLElement), this.canCheck ? "Check" : "Open the exercise");
    byId("exercise-key", HTMLElement).hidden = !this.canCheck || exercise?.kind !== "mend";
    this.clear();
    if (this.canCheck) this.offerToStartOver();
  }

  /** The marks were for the program as it was. */
  programChanged(): void {
    if (this.open?.lesson.exercise.kind === "mend") this.clear();
  }

  /** Shows what has been answered, solved or asked for in another tab. */
  followProgress(): void {
    if (this.open === undefined) return;
    const { lesson, tasks } = this.open;
    const before = JSON.stringify(tasks.guesses());
    tasks.setGuesses(this.progress.of(lesson.name).guesses);
    if (JSON.stringify(tasks.guesses()) !== before) this.clear();
    this.showHelp(lesson);
  }

  /** False if there is nothing to check. */
  check(): boolean {
    if (this.open === undefined || !this.canCheck) return false;
    if (this.offerToStartOver()) return true;
    const { lesson, tasks } = this.open;
    const { exercise } = lesson;
    const attempt: Attempt =
      exercise.kind === "predict" ? { exercise, guesses: tasks.guesses() } : { exercise, source: this.events.source() };
    fill(this.verdict, element("p", { class: "quiet" }, "Checking…"));
    this.worker.run({ kind: "judge", attempt }, (verdict) => this.showVerdict(lesson, tasks, verdict));
    return true;
  }

  /** False, with nothing shown, unless the program was written for something else. */
  private offerToStartOver(): boolean {
    const exercise = this.open?.lesson.exercise;
    if (exercise?.kind !== "mend") return false;
    const source = this.events.source();
    const name = lackedFunction(exercise, source);
    if (name === undefined) return false;
    const reason = `Your program has no \`${name}\`. The exercise may have changed since you wrote it.`;
    const offer = button("Start over, and keep my text", () => this.events.onReplace(startOver(exercise, source)));
    this.say("undecided", "This cannot be checked.", element("p", {}, prose(reason)), element("p", {}, offer));
    this.reveal();
    return true;
  }

  private draw(lesson: Lesson): void {
    const { exercise, name, prompt } = lesson;
    const tasks = exercise.kind === "predict" ? drawQuestions(exercise) : drawGoals(exercise);
    tasks.setGuesses(this.progress.of(name).guesses);
    this.open = { lesson, tasks };
    this.showsSolution = false;
    fill(byId("exercise-prompt", HTMLElement), drawText(prompt));
    fill(byId("exercise-tasks", HTMLElement), tasks.rows);
    this.showHelp(lesson);
  }

  private clear(): void {
    this.worker.stop();
    for (const task of this.open?.tasks.tasks ?? []) task.show(undefined);
    fill(this.verdict);
  }

  private showVerdict(lesson: Lesson, { tasks }: Tasks, { isRight, marks, obstacle }: Verdict): void {
    for (const [index, task] of tasks.entries()) task.show(marks[index]);
    const { isSolved, hintsShown } = this.progress.of(lesson.name);
    // The first wrong answer brings the first hint. The others must be asked for.
    this.progress.change(lesson.name, { isSolved: isSolved || isRight, hintsShown: isRight ? 0 : hintsShown || 1 });
    if (isRight) {
      this.showsSolution = false;
      const isLast = LESSONS.every(({ name }) => this.progress.of(name).isSolved);
      const farewell = isLast && element("p", {}, element("strong", {}, "You have solved the whole course."));
      this.say("good", "Right.", drawText(lesson.explanation), farewell);
      this.events.onSolved();
    } else {
      const count = marks.filter((mark) => mark.isRight).length;
      this.say("error", "Not yet.", element("p", {}, prose(obstacle ?? `${count} of ${marks.length} right.`)));
    }
    this.showHelp(lesson);
    this.reveal();
  }

  private say(tone: string, headline: string, ...more: Child[]): void {
    fill(this.verdict, element("div", { class: `callout text ${tone}` }, element("strong", {}, headline), " ", more));
  }

  private giveHelp(): void {
    if (this.open === undefined) return;
    const { lesson } = this.open;
    const { hintsShown } = this.progress.of(lesson.name);
    if (hintsShown < lesson.hints.length) this.progress.change(lesson.name, { hintsShown: hintsShown + 1 });
    else this.showsSolution = !this.showsSolution;
    this.showHelp(lesson);
    this.reveal();
  }

  private showHelp({ name, hints, exercise, explanation }: Lesson): void {
    const { isSolved, hintsShown } = this.progress.of(name);
    const note = (title: string, ...body: Child[]): Node =>
      element("div", { class: "callout text warning" }, element("strong", {}, title), " ", body);
    const solution = exercise.kind === "mend" ? drawCode(exercise.solution) : drawAnswers(exercise);
    fill(
      byId("exercise-hints", HTMLElement),
      hints.slice(0, hintsShown).map((hint) => note("Hint.", drawText(hint))),
      this.showsSolution && note("Solution.", drawText(explanation), element("pre", {}, solution)),
    );
    const next = hintsShown === 0 ? "Hint" : "Another hint";
    fill(this.help, hintsShown < hints.length ? next : `${this.showsSolution ? "Hide" : "Show"} the solution`);
    byId("exercise-solved", HTMLElement).hidden = !isSolved;
  }

  private reveal(): void {
    byId("exercise-feedback", HTMLElement).scrollIntoView({ block: "nearest" });
  }
}
