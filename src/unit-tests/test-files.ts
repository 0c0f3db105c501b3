import { scan } from "../lexer/scan.ts";

/** Whether a Cadence file has tests, and either imports `Test` or is named as `flow test` expects. It need not parse. */
export function isTestFile(text: string, path: string): boolean {
  const isNamedSo = hasTestFileName(path);
  if (!text.includes("test") || !(isNamedSo || /\bTest\b/.test(text))) return false;
  const words = scan(text).flatMap(({ kind, start, end }) => (kind === "comment" ? [] : text.slice(start, end)));
  const follows = (keyword: string, next: RegExp): boolean =>
    words.some((word, index) => word === keyword && next.test(words[index + 1] ?? ""));
  return follows("fun", /^test/) && (isNamedSo || follows("import", /^"?Test"?$/));
}

export function hasTestFileName(path: string): boolean {
  return /_test\.cdc$/i.test(path);
}
