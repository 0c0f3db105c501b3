import { LESSONS, WORKED_EXAMPLES } from "./course/course.ts";
import type { Lesson } from "./course/lesson.ts";
import { exerciseFragment, type Link, lessonFragment } from "./share-link.ts";
import { type Work, workOn } from "./work.ts";

/** A program that the page can have open: the draft, a lesson's example or exercise, or a shared one. */
export interface Sheet {
  readonly fragment: string;
  readonly title: string;
  readonly original: Work;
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

export const DRAFT: Sheet = { fragment: "", title: "My draft", original: workOn(WELCOME) };

export const WORKED_SHEETS: readonly Sheet[] = WORKED_EXAMPLES.map(({ name, title, source }) => ({
  fragment: lessonFragment(name),
  title,
  original: workOn(source),
}));

const LESSON_SHEETS: readonly Sheet[] = LESSONS.flatMap((lesson) => {
  const { name, example, exercise, search } = lesson;
  const sheet = (fragment: string, title: string, source: string): Sheet => ({
    fragment,
    title,
    original: { ...workOn(source), ...(search && { view: "probe", probe: search }) },
    lesson,
  });
  return [
    sheet(lessonFragment(name), "Example", example),
    ...(exercise.kind === "mend" ? [sheet(exerciseFragment(name), "Exercise", exercise.given)] : []),
  ];
});

/** The sheet, or why there is none. */
export function sheetOf(link: Link, fragment: string): Sheet | string {
  switch (link.kind) {
    case "draft":
      return DRAFT;
    case "shared":
      return { fragment, title: "Shared program", original: link.work };
    case "lesson":
    case "exercise": {
      const wanted = (link.kind === "lesson" ? lessonFragment : exerciseFragment)(link.name);
      return (
        [...LESSON_SHEETS, ...WORKED_SHEETS].find((sheet) => sheet.fragment === wanted) ??
        "This link names a lesson that is not in the menu."
      );
    }
    case "unreadable":
      return link.reason;
  }
}
