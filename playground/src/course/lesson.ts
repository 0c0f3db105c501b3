import MarkdownIt, { type Token } from "markdown-it";
import { DEFAULT_PROBE, type ProbeSettings } from "../state.ts";
import type { Exercise, Goal, Line } from "./exercise.ts";

// The format is in docs/playground.md.

/** Markdown, parsed. */
export type Text = readonly Token[];

export interface Lesson {
  /** The file's name without its number and `.md`. Links and stored progress hold it. */
  readonly name: string;
  readonly title: string;
  readonly text: Text;
  /** The program that opens beside the text. */
  readonly example: string;
  /** What the Probe view is set to. */
  readonly search: ProbeSettings | undefined;
  readonly prompt: Text;
  readonly exercise: Exercise;
  readonly hints: readonly Text[];
  /** The text under "Solution", shown once the exercise is solved or given up. */
  readonly explanation: Text;
}

/** An example's claims are for `cadnum test`. The editor has the values themselves, which an edit cannot make stale. */
const CLAIM = / +\/\/ (is|has type) .*/g;

const markdown = new MarkdownIt();

/** Throws if a part is missing. */
export function readLesson(fileName: string, content: string): Lesson {
  const tokens = markdown.parse(content, {});
  const missing = (part: string): never => {
    throw new Error(`the lesson ${fileName} has no ${part}`);
  };
  const fence = (role: string): string | undefined => tokens.find((token) => roleOf(token) === role)?.content;
  const required = (role: string): string => fence(role) ?? missing(`\`${role}\` fence`);
  const sections = sectionsOf(tokens.filter((token) => [undefined, "probe"].includes(roleOf(token))));
  const under = (heading: string): Text[] =>
    sections.filter((each) => each.heading === heading).map(({ text }) => text);

  const { heading: title, text } = sections[0] ?? missing("title");
  const [command, questions] = [fence("probe"), fence("predict")];
  const search = command === undefined ? undefined : searchOf(command);
  return {
    name: fileName.replace(/^\d+-|\.md$/g, ""),
    title,
    text,
    example: required("example").replace(CLAIM, ""),
    search,
    prompt: under("Exercise")[0] ?? missing("Exercise"),
    exercise:
      questions === undefined
        ? {
            kind: "mend",
            given: required("mend"),
            solution: required("solution"),
            goals: goalsOf(required("goals"), fence("unseen"), fence("agreement"), search),
          }
        : { kind: "predict", lines: linesOf(questions) },
    hints: under("Hint"),
    explanation: under("Solution")[0] ?? missing("Solution"),
  };
}

/** The word after a fence's language. */
function roleOf({ type, info }: Token): string | undefined {
  return type === "fence" ? info.split(/\s+/)[1] : undefined;
}

function sectionsOf(tokens: readonly Token[]): { heading: string; text: Text }[] {
  const starts = tokens.flatMap(({ type }, index) => (type === "heading_open" ? index : []));
  return starts.map((start, index) => {
    const [, heading, , ...text] = tokens.slice(start, starts[index + 1]);
    return { heading: heading?.content ?? "", text };
  });
}

function linesOf(fence: string): Line[] {
  return fence
    .trimEnd()
    .split("\n")
    .map((line) => {
      const [code = "", claim] = line.split(/\s+\/\/ /);
      return { code, claim };
    });
}

function goalsOf(examples: string, unseen?: string, agreements?: string, settings?: ProbeSettings): Goal[] {
  const goals = linesOf(examples).map((line): Goal => ({ kind: "example", line }));
  if (unseen) goals.push({ kind: "unseen", lines: linesOf(unseen) });
  if (agreements) goals.push(...linesOf(agreements).map(agreementOf));
  if (settings) goals.push({ kind: "probe", settings });
  return goals;
}

/** Reads `fee amount=0.0..9.0 --steps 1 --may-abort`. */
function agreementOf({ code }: Line): Goal {
  const [name = ""] = code.split(" ");
  const steps = Number(/ --steps (\d+)/.exec(code)?.[1] ?? 0);
  return {
    kind: "agreement",
    options: { function: name, ranges: rangesIn(code), steps, mayAbort: code.includes(" --may-abort") },
  };
}

function rangesIn(text: string): Record<string, string> {
  return Object.fromEntries(Array.from(text.matchAll(/(\w+)=(\S+)/g), ([, name, range]) => [name, range]));
}

function searchOf(command: string): ProbeSettings {
  return { ...DEFAULT_PROBE, ranges: rangesIn(command) };
}
