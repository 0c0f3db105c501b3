import type { Files } from "../diagnostics/files.ts";

/** Where a source stands, which decides what it can import. */
export interface SourceOptions {
  /** `flow.json` and the contracts. */
  readonly files?: Files | undefined;
  /** Where among the files to find a contract that the project lacks, by its name. It is meant for Flow's own. */
  readonly contracts?: Readonly<Record<string, string>> | undefined;
  /** The source's own place among the files. By default it lies at their root. */
  readonly path?: string | undefined;
  /** A folder among the files. Paths in diagnostics are then relative to it. */
  readonly cwd?: string | undefined;
  /**
   * Whether a name that nothing declares, but `flow.json` lists, is imported by itself. By default it is in a snippet,
   * and not in a file of declarations.
   */
  readonly autoImport?: boolean | undefined;
}
