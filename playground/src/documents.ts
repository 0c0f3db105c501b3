import { LESSONS, WORKED_EXAMPLES } from "./course/course.ts";
import type { Lesson } from "./course/lesson.ts";
import { SEQUENCES } from "./probe-ranges.ts";
import { exerciseFragment, type Link, lessonFragment } from "./share-link.ts";
import { DEFAULT_PROBE, defaultState, type PlaygroundState } from "./state.ts";

/** A program that the page can have open: the draft, a lesson's example or exercise, or a shared one. */
export interface PlaygroundDocument {
  readonly fragment: string;
  readonly title: string;
  readonly original: PlaygroundState;
  /** The lesson that stands beside it. */
  readonly lesson?: Lesson;
}

/** The draft of someone who has none yet. */
const WELCOME = `// Type anywhere: each line's value and type appear beside it.
// Put the cursor on a number to see how it is stored.

let price = 199.99
let count = 300

// A cast never changes a number. \`as\` gives a literal its type,
// and \`as?\` asks which type a value has.
1 as UInt8
count as Number as? UInt16

// A conversion makes a new number, and may lose something.
UInt8(price)
Word8(count)
UFix64(count) / 7.0

// A comment can make a claim, which is checked. Change the price.
price * 2.0   // is \`399.98\`

// Try \`count as UInt8\` on the next line, and then its fix.
`;

export const DRAFT: PlaygroundDocument = { fragment: "", title: "My draft", original: defaultState(WELCOME) };

export const WORKED_DOCUMENTS: readonly PlaygroundDocument[] = WORKED_EXAMPLES.map(({ name, title, source }) => ({
  fragment: lessonFragment(name),
  title,
  original: /\bfun invariant/.test(source)
    ? { ...defaultState(source), view: "probe", probe: { ...DEFAULT_PROBE, function: SEQUENCES } }
    : defaultState(source),
}));

const LESSON_DOCUMENTS: readonly PlaygroundDocument[] = LESSONS.flatMap((lesson) => {
  const { name, example, exercise, search } = lesson;
  const doc = (fragment: string, title: string, source: string): PlaygroundDocument => ({
    fragment,
    title,
    original: { ...defaultState(source), ...(search && { view: "probe", probe: search }) },
    lesson,
  });
  return [
    doc(lessonFragment(name), "Example", example),
    ...(exercise.kind === "mend" ? [doc(exerciseFragment(name), "Exercise", exercise.given)] : []),
  ];
});

export const SHARED_TITLE = "Shared program";

/** The document that a link opens, with a notice if that is not what it asked for. */
export function documentOf(link: Link, fragment: string): { found: PlaygroundDocument; notice?: string } {
  const draftInstead = (reason: string) => ({ found: DRAFT, notice: `${reason} Your own draft is shown instead.` });
  const find = (wanted: string): PlaygroundDocument | undefined =>
    [...LESSON_DOCUMENTS, ...WORKED_DOCUMENTS].find((each) => each.fragment === wanted);
  switch (link.kind) {
    case "draft":
      return { found: DRAFT };
    case "shared":
      return { found: { fragment, title: SHARED_TITLE, original: link.state } };
    case "lesson":
    case "exercise": {
      const example = find(lessonFragment(link.name));
      if (example === undefined) return draftInstead("This link names a lesson that is not in the menu.");
      const found = link.kind === "lesson" ? example : find(exerciseFragment(link.name));
      if (found) return { found };
      const notice = example.lesson
        ? "This lesson has no program to mend. Its exercise is the questions under “Your turn”."
        : "This is a worked example, and has no exercise.";
      return { found: example, notice };
    }
    case "unreadable":
      return draftInstead(link.reason);
  }
}

export function isExercise({ lesson, fragment }: PlaygroundDocument): boolean {
  return lesson !== undefined && fragment === exerciseFragment(lesson.name);
}
