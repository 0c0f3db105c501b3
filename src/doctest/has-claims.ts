import { wholeFile } from "./markdown/examples.ts";
import { claimsOf } from "./reading/example-claims.ts";
import { readCode } from "./reading/statements.ts";
import { tokensOf } from "./reading/tokens.ts";

/** Whether the comments of a Cadence file claim anything. */
export function hasClaims(text: string): boolean {
  const { source, examples } = wholeFile(text);
  return examples.some((example) => {
    const tokens = tokensOf(source, example);
    if (tokens === undefined) return false;
    const { observations, expectations } = claimsOf(example, readCode(source, example, tokens), () => false);
    return observations.length + expectations.length > 0;
  });
}
