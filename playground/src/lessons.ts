import files from "examples:all";

export interface Lesson {
  /** The file's name without `.cdc`. Links to the lesson hold it. */
  readonly name: string;
  readonly title: string;
  readonly source: string;
}

/** Each of these builds on those before it. Any other example follows them. */
const COURSE = ["casts-vs-conversions", "numbers-and-bytes", "exit-fee", "compound-interest", "binary-fixed-point"];

const rank = (name: string): number => (COURSE.includes(name) ? COURSE.indexOf(name) : COURSE.length);

export const LESSONS: readonly Lesson[] = files
  .map(({ name, text }) => ({ name, title: /^\/\/ *(.+)/.exec(text)?.[1] ?? name, source: text.replaceAll("\r", "") }))
  .sort((a, b) => rank(a.name) - rank(b.name));

/** The draft of someone who has none yet. */
export const WELCOME = `// Type anywhere: each line's value and type appear beside it.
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

// Try \`count as UInt8\` on the next line, and then its fix.
`;
