import { suggestEdits } from "../checker/messages/advice.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Imports } from "./imports.ts";

/** A name that is undeclared in the entry, but that `flow.json` lists, most likely lacks its import. */
export function withImportAdvice(problem: Problem, imports: Imports): Problem {
  const { code, span } = problem;
  const { sources } = imports;
  if (code !== "not-declared" || sources.fileAt(span.start) || sources.entry[span.start - 1] === ".") return problem;
  const name = sources.text(span);
  if (imports.autoImport || !imports.listedNames().includes(name)) return problem;
  const line = `import "${name}"`;
  const edits = [{ start: 0, end: 0, text: `${line}\n` }];
  return { ...problem, ...suggestEdits(edits, line, (code) => `add ${code} at the top`) };
}
