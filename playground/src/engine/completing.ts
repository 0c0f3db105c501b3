import { Session } from "../../../src/index.ts";
import type { Suggestions } from "../../../src/run/completion.ts";
import { projectOf, splitProgram } from "./program-parts.ts";
import type { CompleteRequest } from "./protocol.ts";

/** In a program of parts, the names are those of the cursor's part and of the contracts. */
export function handleComplete({ before, after }: CompleteRequest): Suggestions {
  const source = before + after;
  const parts = splitProgram(source);
  const part = parts?.find(({ end }) => before.length <= end);
  if (parts === undefined || part === undefined) return new Session().suggest(before, after);
  const { files } = projectOf(source, parts);
  return new Session({ files }).suggest(before.slice(part.start), source.slice(before.length, part.end));
}
