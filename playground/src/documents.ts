import { LESSONS, WORKED_EXAMPLES } from "./course/course.ts";
import type { Lesson } from "./course/lesson.ts";
import { exerciseFragment, type Link, lessonFragment } from "./share-link.ts";
import { defaultState, type PlaygroundState } from "./state.ts";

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
  original: defaultState(source),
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

/** The document, or why there is none. */
export function documentOf(link: Link, fragment: string): PlaygroundDocument | string {
  switch (link.kind) {
    case "draft":
      return DRAFT;
    case "shared":
      return { fragment, title: "Shared program", original: link.state };
    case "lesson":
    case "exercise": {
      const wanted = (link.kind === "lesson" ? lessonFragment : exerciseFragment)(link.name);
      return (
        [...LESSON_DOCUMENTS, ...WORKED_DOCUMENTS].find((doc) => doc.fragment === wanted) ??
        "This link names a lesson that is not in the menu."
      );
    }
    case "unreadable":
      return link.reason;
  }
}
