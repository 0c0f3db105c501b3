import { asksForType, ENDINGS, type Guess, type Line, type Mending, type Prediction } from "../course/exercise.ts";
import type { Mark } from "../course/judge.ts";
import { type Child, element, fill, PLAIN_INPUT, prose } from "../dom.ts";
import { drawCode } from "./text.ts";

// The questions of a prediction, and the goals of a mending.

/** One of them on the page, with room for its mark. */
export class Task {
  readonly row: HTMLElement;
  private readonly remark = element("p", { class: "task-remark" });

  constructor(...content: Child[]) {
    this.row = element("li", { class: "task" }, element("div", { class: "task-head" }, content), this.remark);
  }

  show(mark: Mark | undefined): void {
    this.row.className = `task ${mark === undefined ? "" : mark.isRight ? "good" : "error"}`;
    const said = mark && element("span", { class: "unseen" }, mark.isRight ? "Right. " : "Wrong. ");
    fill(this.remark, said, prose(mark?.remark ?? ""));
  }
}

export interface Tasks {
  readonly rows: readonly HTMLElement[];
  readonly tasks: readonly Task[];
  guesses(): Guess[];
}

export function drawGoals({ goals, search }: Mending): Tasks {
  const tasks = goals.map(({ code, claim }) => new Task(drawCode(code), element("span", {}, wordClaim(claim))));
  if (search) tasks.push(new Task("The probe finds nothing"));
  return { rows: tasks.map(({ row }) => row), tasks, guesses: () => [] };
}

export function drawQuestions({ lines }: Prediction, saved: readonly Guess[]): Tasks {
  const questions = lines.filter(({ claim }) => claim !== undefined).map((line, i) => drawQuestion(line, saved[i]));
  const rowOf = (line: Line): HTMLElement =>
    questions.find((each) => each.line === line)?.task.row ?? element("li", { class: "given" }, drawCode(line.code));
  return {
    rows: lines.map(rowOf),
    tasks: questions.map(({ task }) => task),
    guesses: () => questions.map(({ guess }) => guess()),
  };
}

function drawQuestion(line: Line, saved: Guess | undefined): { line: Line; task: Task; guess: () => Guess } {
  const isOfType = asksForType(line);
  const input = element("input", {
    ...PLAIN_INPUT,
    "aria-label": `The ${isOfType ? "type" : "value"} of ${line.code}`,
  });
  const options = ENDINGS.map((ending) => element("option", {}, ending));
  const select = element("select", { "aria-label": `What ${line.code} does` }, options);
  const guess = (): Guess => ({ ending: ENDINGS[select.selectedIndex] ?? "gives", text: input.value });
  const followEnding = (): void => {
    input.disabled = guess().ending !== "gives";
  };
  input.value = saved?.text ?? "";
  select.value = saved?.ending ?? "gives";
  select.addEventListener("input", followEnding);
  followEnding();
  const answer = element("span", { class: "answer" }, isOfType ? "has type" : select, input);
  return { line, task: new Task(drawCode(line.code), answer), guess };
}

/** A prediction with its answers. */
export function drawAnswers({ lines }: Prediction): Child {
  const answered = lines.filter(({ claim }) => claim !== undefined);
  return drawCode(answered.map(({ code, claim }) => `${code}  // ${claim}`).join("\n"));
}

function wordClaim(claim = ""): Child {
  return claim.startsWith("is ") ? prose(claim.replace("is", "gives")) : "aborts";
}
