import { verifyDocument } from "../../src/doctest/verify.ts";

/** `⏎` is a line feed, so that an example fits on a table's line. */
export const unfold = (text) => text.replaceAll("⏎", "\n");

export const fence = (code, info = "cadence") => `\`\`\`${info}\n${unfold(code)}\n\`\`\`\n`;

/** A page of these examples. `§` parts them too. */
export const page = (...examples) =>
  examples
    .flatMap((each) => each.split("§"))
    .map((code) => fence(code))
    .join("\n");

export const failuresOf = (report) => report.examples.flatMap(({ failures }) => failures);

export const unreadOf = (report) => report.examples.flatMap(({ unread = [] }) => unread);

/** A report in a few words: "2 held, fails 3, fragment". Lines count from their example's fence. */
export function digest(report, fenceLines = 0) {
  const held = report.examples.reduce((sum, { claims }) => sum + claims, 0);
  const rest = report.examples.flatMap(({ line, failures, skipped }) => [
    ...failures.map((failure) => `fails ${failure.line - line + fenceLines}`),
    ...skipped.map(({ reason }) => reason),
  ]);
  return [`${held} held`, ...rest].join(", ");
}

export const verify = (text, options = {}) => verifyDocument(text, { path: "page.md", ...options });

export const outcome = (examples, options) => digest(verify(page(examples), options));
