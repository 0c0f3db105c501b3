/** Shortens user text for a message, keeping both ends. */
export function abridge(text: string, longest = 100): string {
  if (text.length <= longest) return text;
  const kept = Math.floor((longest - 1) / 2);
  const head = text.slice(0, kept).replace(/[\ud800-\udbff]$/, "");
  const tail = text.slice(-kept).replace(/^[\udc00-\udfff]/, "");
  return `${head}…${tail}`;
}

/** Code inside a sentence: in backticks, on one line, and never long. */
export function quote(code: string): string {
  return inBackticks(abridge(code));
}

/** The same for code that is to be pasted, which is cut only far past the length of any that is written by hand. */
export function quoteWhole(code: string): string {
  return inBackticks(abridge(code, 2_000));
}

function inBackticks(code: string): string {
  return `\`${code.replace(/\s*\n\s*/g, " ")}\``;
}

/** "an Int", "a UInt8": the U of Cadence's type names is said "you". */
export function withArticle(noun: string): string {
  return `${/^[aeio]/i.test(noun) ? "an" : "a"} ${noun}`;
}

function inNumber(amount: number, noun: string): string {
  return amount === 1 ? noun : `${noun}s`;
}

export function plural(amount: number, noun: string): string {
  return `${amount} ${inNumber(amount, noun)}`;
}

/** "12,345". `toLocaleString` would load the locale data at start-up. */
export function withCommas(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** `plural` for amounts that may be large: "3,600 times". */
export function counted(amount: number, noun: string): string {
  return `${withCommas(amount)} ${inNumber(amount, noun)}`;
}

/** The latest release of Cadence, which networks run. The reference that cadnum follows is a little newer. */
export const RELEASE = "v1.10.5";

/** "a, b and c" */
export function listed(items: readonly string[], conjunction: string): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}` : items.join("");
}
