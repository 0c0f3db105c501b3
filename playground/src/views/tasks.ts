import { OUTCOME_OF_CODE } from "../../../src/diagnostics/codes.ts";
import { counted } from "../../../src/diagnostics/wording.ts";
import type { DifferenceOptions } from "../../../src/probe/difference.ts";
import {
  asksForType,
  ENDINGS,
  type Goal,
  type Guess,
  type Line,
  type Mark,
  type Mending,
  NO_GUESS,
  type Prediction,
} from "../course/exercise.ts";
import { type Child, element, fill, PLAIN_INPUT, prose } from "../dom.ts";
import { drawCode } from "./text.ts";

// The questions of a prediction, and the goals of a mending.

/** A question or a goal on the page, with room for its mark. */
export class Task {
  readonly row: HTMLElement;
  private readonly remark = element("p", { class: "task-remark" });

  constructor(...content: Child[]) {
    this.row = element("li", { class: "task" }, element("div", { class: "task-head" }, content), this.remark);
  }

  show(mark: Mark | undefined): void {
    this.row.className = `task ${mark === undefined ? "" : mark.isRight ? "good" : "error"}`;
    const said = mark && element("span", { class: "visually-hidden" }, mark.isRight ? "Right. " : "Wrong. ");
    fill(this.remark, said, prose(mark?.remark ?? ""));
  }
}

export interface Tasks {
  readonly rows: readonly HTMLElement[];
  readonly tasks: readonly Task[];
  guesses(): Guess[];
  setGuesses(guesses: readonly Guess[]): void;
}

export function drawGoals({ goals }: Mending): Tasks {
  const tasks = goals.map((goal) => new Task(drawGoal(goal)));
  return { rows: tasks.map(({ row }) => row), tasks, guesses: () => [], setGuesses: () => {} };
}

function drawGoal(goal: Goal): Child {
  switch (goal.kind) {
    case "example":
      return [drawCode(goal.line.code), element("span", {}, prose(wordClaim(goal.line.claim)))];
    case "unseen":
      return "It is right in other cases of the kind too";
    case "agreement":
      return element("span", {}, prose(wordAgreement(goal.options)));
    case "probe":
      return "The probe finds nothing";
  }
}

function wordAgreement({ function: name, ranges = {}, steps, mayAbort }: DifferenceOptions): string {
  const limits = Object.entries(ranges).map(
    ([parameter, range]) => `\`${parameter}\` from ${range.replace("..", " to ")}`,
  );
  const where = limits.length > 0 ? `for ${limits.join(", ")}` : "for any input";
  if (mayAbort) return `\`${name}\` is right or aborts, ${where}`;
  return `\`${name}\` is right${steps ? ` to within ${counted(steps, "step")},` : ""} ${where}`;
}

export function drawQuestions({ lines }: Prediction): Tasks {
  const questions = lines.filter(({ claim }) => claim !== undefined).map(drawQuestion);
  const rowOf = (line: Line): HTMLElement =>
    questions.find((each) => each.line === line)?.task.row ?? element("li", { class: "given" }, drawCode(line.code));
  return {
    rows: lines.map(rowOf),
    tasks: questions.map(({ task }) => task),
    guesses: () => questions.map(({ guess }) => guess()),
    setGuesses: (guesses) => {
      for (const [index, { setGuess }] of questions.entries()) setGuess(guesses[index] ?? NO_GUESS);
    },
  };
}

function drawQuestion(line: Line): { line: Line; task: Task; guess(): Guess; setGuess(guess: Guess): void } {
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
  const setGuess = ({ ending, text }: Guess): void => {
    input.value = text;
    select.value = ending;
    followEnding();
  };
  select.addEventListener("input", followEnding);
  const answer = element("span", { class: "answer" }, isOfType ? "has type" : select, input);
  return { line, task: new Task(drawCode(line.code), answer), guess, setGuess };
}

/** A prediction with its answers. */
export function drawAnswers({ lines }: Prediction): Child {
  const answered = lines.filter(({ claim }) => claim !== undefined);
  return drawCode(answered.map(({ code, claim }) => `${code}  // ${wordClaim(claim).replaceAll("`", "")}`).join("\n"));
}

/** In the words that the form offers. */
function wordClaim(claim = ""): string {
  if (/^(is|has type) /.test(claim)) return claim.replace(/^is/, "gives");
  const outcome = Object.entries(OUTCOME_OF_CODE).find(([code]) => claim === `error: ${code}`)?.[1];
  return outcome === "type-error" || outcome === "syntax-error" ? "is rejected" : "aborts";
}
