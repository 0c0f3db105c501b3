import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The conformance groups whose programs have more than one operation. */
const GROUPS =
  "programs composites scripts syntax unsupported contracts dictionaries enums mixed references resources structs values";

export type FileSet = Readonly<Record<string, string>>;

export interface Program {
  readonly source: string;
  readonly files?: FileSet;
  /** Its result, as JSON-Cadence. */
  readonly json?: unknown;
}

/** A contract with a function `Subject.f` to probe. */
export interface Subject {
  readonly source: string;
  readonly ranges?: Readonly<Record<string, string>>;
  readonly property?: string;
}

/** A contract `Subject`, and a test file with actions and invariants for it. */
export interface Harness {
  readonly faulty: string;
  readonly harness: string;
}

export interface Corpus {
  /** Those that need no other file. */
  readonly programs: readonly string[];
  readonly projects: readonly Required<Pick<Program, "source" | "files">>[];
  readonly results: readonly Program[];
  readonly pages: readonly string[];
  readonly subjects: readonly Subject[];
  /** A project whose test files use all of the chain. */
  readonly chainProject: FileSet;
  /** For each of those files, the bodies of its transactions and scripts, which work on the same paths. */
  readonly bodies: readonly (readonly string[])[];
  readonly harnesses: readonly Harness[];
}

function readLines<Line>(path: string): Line[] {
  return readFileSync(path, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

function readFolder(folder: string, extension: string): FileSet {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(extension));
  return Object.fromEntries(
    paths.sort().map((path) => [path.replaceAll("\\", "/"), readFileSync(join(folder, path), "utf8")]),
  );
}

/** Those tests write a body as an array of lines. One with a template in it is left out. */
function bodiesIn(testFile: string): string[] {
  const calls = testFile.matchAll(/\b(?:run|runFails|ask)\([^[\n]*(\[(?:\s*"(?:[^"\\]|\\["\\n])*",?)+\s*\])\)/g);
  return Array.from(calls, ([, lines = ""]) =>
    JSON.parse(lines)
      .join("\n")
      .replace(/^return /m, "let given: AnyStruct = "),
  );
}

/** The project's own programs and pages, and the programs in `more`: files in the format of the conformance cases. */
export function readCorpus(root: string, more: readonly string[] = []): Corpus {
  const texts = (folder: string, extension: string): string[] =>
    Object.values(readFolder(join(root, folder), extension));
  const groups = GROUPS.split(" ").map((group) => join(root, "test/conformance", `${group}.jsonl`));
  const recorded = [...groups, join(root, "test/reports/in-contracts.jsonl"), ...more].flatMap(readLines<Program>);
  const savings = readFolder(join(root, "examples/savings"), ".cdc");
  const behaviour = join(root, "test/unit-tests/behaviour");
  const chainProject = { ...readFolder(behaviour, ".cdc"), ...readFolder(behaviour, "flow.json") };
  return {
    programs: [
      ...recorded.flatMap(({ source, files }) => (files ? [] : source)),
      ...texts("examples", ".cdc"),
      ...texts("bench/workloads", ".cdc"),
    ],
    projects: [
      ...recorded.flatMap(({ source, files }) => (files ? { source, files } : [])),
      // The few examples would be lost among the recorded cases, and only they have unit tests.
      ...Object.values(savings).flatMap((source) => Array.from({ length: 5 }, () => ({ source, files: savings }))),
    ],
    results: recorded.filter(({ json }) => json !== undefined),
    pages: ["docs", "examples", "test/doctest/pages"]
      .flatMap((folder) => texts(folder, ".md"))
      .flatMap((page) => page.split(/^(?=#)/m))
      .filter((section) => section.includes("```cadence")),
    subjects: readLines(join(root, "test/probe/subjects.jsonl")),
    chainProject,
    bodies: Object.values(chainProject)
      .map(bodiesIn)
      .filter(({ length }) => length > 0),
    harnesses: readLines(join(root, "test/probe/sequences.jsonl")),
  };
}
