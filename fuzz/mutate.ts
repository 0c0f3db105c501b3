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

  pick(choices: readonly string[]): string {
    return choices[this.below(choices.length)] ?? "";
  }
}

const words = (text: string): string[] => text.split(" ");

/** Swapping a piece for another of its family mostly leaves a program that parses, and so reaches the later phases. */
const FAMILIES = [
  words(
    "Int UInt Int8 UInt8 Word8 Word64 Int128 UInt256 Fix64 UFix64 Fix128 UFix128 Integer Number FixedPoint AnyStruct Never Void Bool String Type FixedSizeUnsignedInteger Int? [Int]",
  ),
  words("0 1 2 -1 255 256 0.0 0.5 -1.5 0.00000001 184467440737.1 18446744073709551616 0x7f 1000000 nil true [] () x a"),
  words("+ - * / % & | ^ << >> < <= == != && || ?? <-> = <-"),
  words("as as? as!"),
  words("let var"),
  words("break continue return"),
  words(
    "length toString toBigEndianBytes getType map filter append concat slice contains reverse min max fromString pow multiplyDivide saturatingAdd constructor __proto__",
  ),
];

const STRAYS = [
  ...words(
    '( ) [ ] { } , ; : . ?. ! ? @ # " \\( /* */ // fun view if else while for in switch case guard pre post create destroy struct resource log panic main result',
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
  return text.match(/as[?!]|\d[\w.]*|\w+|<->|[<>&|?=]{2}|[<>!]=|<-|\s+|[\s\S]/gu) ?? [];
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
