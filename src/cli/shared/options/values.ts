// Parsers of options' values.
import { InvalidArgumentError } from "commander";

/** For an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

/** For an option that takes some of the `known` words, with commas between them, and may be given several times. */
export function collectFrom<Word extends string>(
  known: readonly Word[],
  noun: string,
): (text: string, earlier?: readonly Word[]) => Word[] {
  return (text, earlier = []) => {
    const words = text.split(",").map((word) => known.find((each) => each === word.trim()));
    if (words.every((word) => word !== undefined)) return [...earlier, ...words];
    throw new InvalidArgumentError(`The ${noun} are ${known.join(", ")}`);
  };
}

/** From 1 up. It may be large, so `1_000_000` and `1e6` are accepted. */
export function readCount(text: string): number {
  const count = /^\d[\d_]*(e\d+)?$/i.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
  if (Number.isSafeInteger(count) && count > 0) return count;
  throw new InvalidArgumentError("It must be a whole number from 1 to 9e15, such as 5000 or 4e6");
}

/** From 0 up, in digits only. */
export function readWholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 9e15, in digits");
}
