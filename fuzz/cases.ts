import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { applyEdits } from "../src/diagnostics/problem.ts";
import { applyFixes, check, evaluate, explain, updateDocument, verifyDocument } from "../src/index.ts";
import { mutate, Random } from "./mutate.ts";

/** Small enough that an endless loop is quick, so that anything slow is a fault. */
const MAX_STEPS = 100_000;
/** The conformance groups whose programs have more than one operation. */
const GROUPS = ["programs", "composites", "scripts", "syntax", "unsupported"];

export interface Corpus {
  readonly programs: readonly string[];
  readonly pages: readonly string[];
}

export interface Case {
  readonly kind: "program" | "page";
  readonly text: string;
}

/** The project's own programs and pages. */
export function readCorpus(root: string): Corpus {
  const read = (...path: string[]): string => readFileSync(join(root, ...path), "utf8");
  const files = (folder: string, extension: string): string[] =>
    readdirSync(join(root, folder))
      .filter((name) => name.endsWith(extension))
      .sort()
      .map((name) => read(folder, name));
  const recorded = GROUPS.flatMap((group) => read("test", "conformance", `${group}.jsonl`).trim().split("\n"));
  return {
    programs: [
      ...recorded.map((line): string => JSON.parse(line).source),
      ...files("examples", ".cdc"),
      ...files("bench/workloads", ".cdc"),
    ],
    pages: files("docs", ".md")
      .flatMap((page) => page.split(/^(?=#)/m))
      .filter((section) => section.includes("```cadence")),
  };
}

export function caseOf(seed: number, { programs, pages }: Corpus): Case {
  const random = new Random(seed);
  if (seed % 4 > 0) return { kind: "program", text: mutate(random.pick(programs), programs, random) };
  const page = seed % 8 === 0 ? random.pick(pages) : `\`\`\`cadence\n${random.pick(programs)} // is \`1\`\n\`\`\`\n`;
  return { kind: "page", text: mutate(page, programs, random) };
}

/** Throws if the library does, or if two of its views of one input disagree. */
export function exercise({ kind, text }: Case): void {
  const options = { maxSteps: MAX_STEPS };
  if (kind === "page") {
    verifyDocument(text, { ...options, path: "page.md" });
    updateDocument(text, { ...options, path: "page.md" });
    return;
  }
  const evaluation = evaluate(text, { ...options, onOutput: () => {} });
  const explanation = explain(text, options);
  verifyDocument(text, { ...options, path: "program.cdc" });
  for (const { fix } of check(text).diagnostics.slice(0, 3)) if (fix) check(applyEdits(text, fix.edits));
  if (evaluation.outcome === "limit") return;
  if (explanation.outcome !== "limit" && explanation.outcome !== evaluation.outcome) {
    throw new Error(`explain says ${explanation.outcome}, and evaluate ${evaluation.outcome}`);
  }
  const fixed = evaluate(applyFixes(text).source, options);
  if (
    JSON.stringify([fixed.outcome, fixed.result, fixed.logs]) !==
    JSON.stringify([evaluation.outcome, evaluation.result, evaluation.logs])
  ) {
    throw new Error("the safe fixes changed the answer");
  }
}
