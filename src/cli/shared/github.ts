import { type Annotation, annotate } from "../../diagnostics/github.ts";
import type { FileError } from "./exit.ts";
import type { Host } from "./host.ts";
import { repositoryPath } from "./repository.ts";

/** Prints GitHub's workflow commands, with each path taken from the repository's root. */
export function printAnnotations(annotations: readonly Annotation[], refused: readonly FileError[], host: Host): void {
  const errors = refused.map((each): Annotation => ({ ...each, level: "error", line: 1, title: "cadnum" }));
  const all = [...errors, ...annotations].map((each) => ({ ...each, file: repositoryPath(each.file, host) }));
  for (const line of annotate(all)) host.stdout.write(`${line}\n`);
}
