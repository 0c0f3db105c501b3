/** A small seeded generator (xorshift32), so that a seed names one input for ever. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  below(bound: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  pick<Choice>(choices: readonly Choice[]): Choice {
    const choice = choices[this.below(choices.length)];
    if (choice === undefined) throw new Error("There is nothing to choose from");
    return choice;
  }
}

const words = (text: string): string[] => text.split(" ");

/** Swapping a piece for another of its family mostly leaves a program that parses, and so reaches the later phases. */
const FAMILIES = [
  words(
    "Int UInt Int8 UInt8 Word8 Word64 Int128 UInt256 Fix64 UFix64 Fix128 UFix128 Integer Number FixedPoint AnyStruct Never Void Bool String Type FixedSizeUnsignedInteger Int? [Int] Address Character HashableStruct AnyResource {Int:Int} &Int",
  ),
  words("0 1 2 -1 255 256 0.0 0.5 -1.5 0.00000001 184467440737.1 18446744073709551616 0x7f 1000000 nil true [] () x a"),
  words("+ - * / % & | ^ << >> < <= == != && || ?? <-> = <- <-!"),
  words("as as? as!"),
  words("let var"),
  words("struct resource contract enum event entitlement"),
  words("all self contract account Mutate"),
  words("pre post"),
  words("create destroy emit"),
  words("break continue return"),
  words("load copy borrow check get issue claim"),
  words("storage public private"),
  words("publish unpublish add update tryUpdate"),
  words("Storage Capabilities Contracts Inbox Keys BorrowValue"),
  words("prepare execute"),
  words("commitBlock createAccount reset moveTime createSnapshot loadSnapshot events logs beSucceeded beFailed"),
  words(
    "length toString toBigEndianBytes getType map filter append concat slice contains reverse min max fromString pow multiplyDivide saturatingAdd keys values insert remove forEachKey rawValue uuid account constructor __proto__",
  ),
];

const STRAYS = [
  ...words(
    '( ) [ ] { } , ; : . ?. ! ? @ # " \\( /* */ // fun view if else while for in switch case guard pre post create destroy struct resource log panic main result self init interface import before(self) auth(Mutate) & * <-',
  ),
  ...["\n", "\r\n", "\t", "\0", "\x1b[2J", "\u2212", "\u00a0", "\ufeff", "\ud800", "😀", "e\u0301"],
  ...[
    "\n```\n",
    "\n```cadence\n",
    "\n> ",
    "\n- ",
    "<!--",
    "-->",
    "`",
    " // is `1`\n",
    " // Invalid: no\n",
    " // `a` has type `Int`\n",
  ],
];

function split(text: string): string[] {
  return text.match(/as[?!]|\d[\w.]*|\w+|<-[>!]|[<>&|?=]{2}|[<>!]=|<-|\s+|[\s\S]/gu) ?? [];
}

/** A few random edits to a text. `corpus` lends pieces. */
export function mutate(text: string, corpus: readonly string[], random: Random): string {
  const pieces = split(text);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(pieces.length + 1);
    const run = pieces.slice(at, at + 1 + random.below(6)).join("");
    switch (random.below(10)) {
      case 0:
        pieces.splice(at, 1 + random.below(3));
        break;
      case 1:
        pieces.splice(at, 0, random.pick(STRAYS));
        break;
      case 2:
        pieces.splice(at, 0, run.repeat(random.below(4) === 0 ? 300 : 1));
        break;
      case 3:
        pieces.splice(random.below(2) === 0 ? 0 : pieces.length, 0, `\n${random.pick(corpus)}\n`);
        break;
      case 4:
      case 5:
        swapNames(pieces, at, random);
        break;
      default:
        swapWithinFamily(pieces, at, random);
    }
  }
  return pieces.join("");
}

function swapWithinFamily(pieces: string[], from: number, random: Random): void {
  for (let at = from; at < pieces.length; at++) {
    const piece = pieces[at] ?? "";
    const family = FAMILIES.find((members) => members.includes(/^\d/.test(piece) ? "0" : piece));
    if (family === undefined) continue;
    pieces[at] = random.pick(family);
    return;
  }
}

/** Puts another of the text's own names in the place of one, which makes cycles and aliases that no list could. */
function swapNames(pieces: string[], from: number, random: Random): void {
  const isName = (piece: string): boolean => /^[a-z]\w*$/i.test(piece) && !KEYWORDS.test(piece);
  const at = pieces.findIndex((piece, index) => index >= from && isName(piece));
  if (at >= 0) pieces[at] = random.pick(pieces.filter(isName));
}

const KEYWORDS = /^(access|all|as|fun|view|let|var|if|else|for|in|while|return|struct|resource|contract|import|from)$/;

const JSON_VALUES: readonly unknown[] = [
  ...[null, true, 0, -1, 1.5, 1e300, [], {}, [[]], { source: 1 }, { type: "Void" }, { type: "Optional", value: null }],
  ...words(
    "__proto__ . .. ../x.cdc flow.json 0x 0xzz -0 1e9 1.123456789 Int Struct Resource Enum Type Dictionary Path",
  ),
  ...["", "\0", "\ud800", "mainnet://", "9".repeat(400)],
];

/** Mostly gives well-formed JSON with one part replaced, renamed or left out; else damages the text. */
export function mutateJson(text: string, random: Random): string {
  if (random.below(5) === 0) return mutate(text, [text], random);
  const parts: unknown[] = [];
  const document: unknown = JSON.parse(text, (_, part) => {
    parts.push(part);
    return part;
  });
  let before = random.below(parts.length);
  const replacement = random.pick<() => unknown>([
    () => random.pick(JSON_VALUES),
    () => random.pick(JSON_VALUES),
    () => JSON.parse(JSON.stringify(random.pick(parts))),
    () => undefined,
  ])();
  const changed = JSON.stringify(document, (_, part) => (before-- === 0 ? replacement : part)) ?? "";
  return random.below(8) === 0 ? changed.replace(/"\w+":/, '"__proto__":') : changed;
}
