import { scan } from "../../src/lexer/scan.ts";

/** The text of each token and comment in a source, which need not parse. */
export function tokensOf(source: string): string[] {
  return scan(source).map(({ start, end }) => source.slice(start, end));
}
