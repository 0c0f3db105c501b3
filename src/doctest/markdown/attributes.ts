const MARKS = ["ignore", "check-only", "fails"] as const;

/** A word by which an author says how an example is to be taken. */
export type Mark = (typeof MARKS)[number];

export interface Attributes {
  readonly marks: readonly Mark[];
  /** The value of `file=`. */
  readonly file: string | undefined;
  /** The words of `args=`: for a transaction, a script's `main`, or a contract's `init`. */
  readonly args?: readonly string[] | undefined;
  /** The words of `signers=`. */
  readonly signers?: readonly string[] | undefined;
  /** The value of `title=`. */
  readonly title?: string | undefined;
}

const LABEL = /^\s*(?:\{\s*\.?)?(?:cadence|cdc)(?![\w.+-])/i;
const QUOTED = /"(?:\\"|[^"])*"|'[^']*'/g;
/** Quoted text is matched too, so that nothing in a title is taken for an attribute. */
const ATTRIBUTE = /"[^"]*"|'[^']*'|(?<![\w-])([\w-]+)=(?:"((?:\\"|[^"])*)"|'([^']*)'|((?:\\ |[^\s}])+))/g;
const DIRECTIVE = /(?:<!--|\{\s*\/\*)\s*cadnum:((?:(?!-->|\*\/)[\s\S]){1,400})(?:-->|\*\/\s*\})[ \t\r]*$/gim;
/** A reason may follow the marks, and have any words. */
const LEADING_MARKS = new RegExp(`^(?:[\\s,]*(?:${MARKS.join("|")})\\b)*`, "i");

/** Reads what follows an opening fence. `undefined` unless it is labelled as Cadence. */
export function attributesOf(info: string): Attributes | undefined {
  if (!LABEL.test(info)) return undefined;
  const rest = info.replace(LABEL, "");
  const values = new Map<string, string>();
  for (const [, name, double, single, bare] of rest.matchAll(ATTRIBUTE))
    if (name !== undefined && !values.has(name))
      values.set(name, double?.replaceAll('\\"', '"') ?? single ?? bare ?? "");
  const [args, signers] = [values.get("args"), values.get("signers")];
  return {
    marks: marksIn(rest.replace(QUOTED, "")),
    file: values.get("file")?.replaceAll("\\ ", " "),
    ...(args !== undefined && { args: wordsIn(args) }),
    ...(signers !== undefined && { signers: wordsIn(signers) }),
    ...(values.has("title") && { title: values.get("title") }),
  };
}

/** A word ends at a space or a comma, unless that lies in quotes or brackets. Quotes around all of one are dropped. */
function wordsIn(text: string): string[] {
  const words = [""];
  let depth = 0;
  for (const [piece] of text.matchAll(/"(?:\\.|[^"\\])*"|'[^']*'|./gs)) {
    if (/^[[{(]$/.test(piece)) depth++;
    if (/^[\]})]$/.test(piece)) depth--;
    if (depth <= 0 && /^[\s,]$/.test(piece)) words.push("");
    else words[words.length - 1] += piece;
  }
  return words.filter((word) => word !== "").map((word) => /^(["'])(.*)\1$/s.exec(word)?.[2] ?? word);
}

/** The marks in each `<!-- cadnum: ignore -->`, or its MDX form, that ends a line of this text. */
export function directivesIn(text: string): Mark[] {
  return [...text.matchAll(DIRECTIVE)].flatMap(([, words = ""]) => marksIn(LEADING_MARKS.exec(words)?.[0] ?? ""));
}

function marksIn(text: string): Mark[] {
  const words = new Set(text.toLowerCase().split(/[\s,{}]+/));
  return MARKS.filter((mark) => words.has(mark) || words.has(`.${mark}`));
}
