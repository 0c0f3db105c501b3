const MARKS = ["ignore", "check-only", "fails"] as const;

/** A word by which an author says how an example is to be taken. */
export type Mark = (typeof MARKS)[number];

export interface Attributes {
  readonly marks: readonly Mark[];
  /** The value of `file=`. */
  readonly file: string | undefined;
}

const LABEL = /^\s*(?:\{\s*\.?)?(?:cadence|cdc)(?![\w.+-])/i;
const QUOTED = /"[^"]*"|'[^']*'/g;
/** Quoted text is matched too, so that nothing in a title is taken for an attribute. */
const FILE = /"[^"]*"|'[^']*'|(?<![\w-])file=(?:"([^"]*)"|'([^']*)'|((?:\\ |[^\s}])+))/g;
const DIRECTIVE = /(?:<!--|\{\s*\/\*)\s*cadnum:((?:(?!-->|\*\/)[\s\S]){1,400})(?:-->|\*\/\s*\})[ \t\r]*$/gim;
/** A reason may follow the marks, and have any words. */
const LEADING_MARKS = new RegExp(`^(?:[\\s,]*(?:${MARKS.join("|")})\\b)*`, "i");

/** Reads what follows an opening fence. `undefined` unless it is labelled as Cadence. */
export function attributesOf(info: string): Attributes | undefined {
  if (!LABEL.test(info)) return undefined;
  const rest = info.replace(LABEL, "");
  const [file] = [...rest.matchAll(FILE)].flatMap(([, double, single, bare]) => double ?? single ?? bare ?? []);
  return { marks: marksIn(rest.replace(QUOTED, "")), file: file?.replaceAll("\\ ", " ") };
}

/** The marks in each `<!-- cadnum: ignore -->`, or its MDX form, that ends a line of this text. */
export function directivesIn(text: string): Mark[] {
  return [...text.matchAll(DIRECTIVE)].flatMap(([, words = ""]) => marksIn(LEADING_MARKS.exec(words)?.[0] ?? ""));
}

function marksIn(text: string): Mark[] {
  const words = new Set(text.toLowerCase().split(/[\s,{}]+/));
  return MARKS.filter((mark) => words.has(mark) || words.has(`.${mark}`));
}
