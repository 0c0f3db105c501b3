/** Shorter names lie one letter apart by chance, as `min` and `max` nearly do. */
const SHORTEST = 4;
const SHORTEST_WITH_WRONG_LETTER = 6;
const LONGEST = 40;

/**
 * Whether `written` is surely a slip for `meant`, and no name of its own that is declared elsewhere. Related names
 * differ at an end, in a digit or in a capital (`vault`, `Vault`, `vaults`, `vault2`, `vaultA`); slips, in the middle.
 */
export function isMisspelling(written: string, meant: string): boolean {
  if (written === meant || written[0] !== meant[0] || meant.length < SHORTEST) return false;
  if (written.toLowerCase() === meant.toLowerCase()) return true;
  let start = 0;
  while (written[start] === meant[start]) start++;
  let tail = 0;
  const room = Math.min(written.length, meant.length) - start;
  while (tail < room && written.at(-1 - tail) === meant.at(-1 - tail)) tail++;
  const [wrong = "", right = ""] = [written, meant].map((name) => name.slice(start, name.length - tail));

  if (/[^a-z]/.test(wrong + right)) return false;
  if (wrong.length === 2) return right === `${wrong[1]}${wrong[0]}`;
  if (wrong.length > 1 || right.length > 1) return false;
  const endsWord = !/[a-z]/.test(meant[meant.length - tail] ?? "");
  if (wrong && right) return !endsWord && meant.length >= SHORTEST_WITH_WRONG_LETTER;
  // A letter more or less at a word's end makes `amounts` and `minted`, unless it is doubled.
  return !endsWord || wrong + right === meant[start - 1];
}

export function withLettersSwapped(name: string): string[] {
  const length = name.length > LONGEST ? 0 : name.length - 1;
  return Array.from({ length }, (_, i) => `${name.slice(0, i)}${name[i + 1]}${name[i]}${name.slice(i + 2)}`);
}
