import { baselineOf, formatBaseline, verifyDocument } from "../src/index.ts";
import { type ChainCase, sequences, tests, transactions } from "./chain-cases.ts";
import type { Corpus, FileSet, Subject } from "./corpus.ts";
import { mutate, mutateJson, Random } from "./mutate.ts";

/** Small enough that an endless loop is quick, so that anything slow is a fault. */
export const MAX_STEPS = 100_000;

export type Case =
  | ChainCase
  | { readonly kind: "program"; readonly text: string }
  | { readonly kind: "project"; readonly text: string; readonly files: FileSet }
  | { readonly kind: "arguments"; readonly text: string; readonly files: FileSet; readonly argsJson: string }
  | { readonly kind: "page"; readonly text: string }
  | { readonly kind: "baseline"; readonly text: string; readonly baseline: string }
  | { readonly kind: "probe"; readonly subject: Subject };

type Maker = (corpus: Corpus, random: Random) => Case;

const program: Maker = ({ programs }, random) => ({
  kind: "program",
  text: mutate(random.pick(programs), programs, random),
});

/** The fault is in the entry, in one of the files that it imports, or in `flow.json`. */
const project: Maker = ({ programs, projects }, random) => {
  const { source, files } = random.pick(projects);
  const paths = Object.keys(files);
  const path = random.pick(paths);
  const flowJson = flowJsonOf(paths);
  const edited = (changes: FileSet, text = source): Case => ({
    kind: "project",
    text,
    files: { ...files, "flow.json": flowJson, ...changes },
  });
  switch (random.below(6)) {
    case 0:
      return edited({}, mutate(source, programs, random));
    case 1:
      return edited({ "flow.json": mutateJson(flowJson, random) });
    case 2:
      return edited({ [path]: `import "${contractIn(random.pick(paths))}"\n${files[path]}` });
    default:
      return edited({ [path]: mutate(files[path] ?? "", programs, random) });
  }
};

function contractIn(path: string): string {
  return path.replace(/^.*\/|\.cdc$/g, "");
}

function flowJsonOf(paths: readonly string[]): string {
  const aliases = { testing: "0000000000000007", emulator: "f8d6e0586b0a20c7" };
  const contracts = paths.map((source, index) => [contractIn(source), index % 2 ? source : { source, aliases }]);
  const dependencies = { Missing: { source: "mainnet://1654653399040a61.Missing", aliases } };
  return JSON.stringify({ contracts: Object.fromEntries(contracts), dependencies }, null, 2);
}

/** A program's result comes back to it as an argument. */
const withArguments: Maker = ({ results }, random) => {
  const { source, files = {}, json } = random.pick(results);
  const text = source.replace(
    /fun main\(\): (.*) \{/,
    "fun main(given: $1): $1 { return given }\naccess(all) fun formerMain(): $1 {",
  );
  return { kind: "arguments", text, files, argsJson: mutateJson(JSON.stringify([json]), random) };
};

function pageText({ programs, pages }: Corpus, random: Random): string {
  const text = random.below(2) ? random.pick(pages) : `\`\`\`cadence\n${random.pick(programs)} // is \`1\`\n\`\`\`\n`;
  return mutate(text, programs, random);
}

const page: Maker = (corpus, random) => ({ kind: "page", text: pageText(corpus, random) });

const baseline: Maker = (corpus, random) => {
  const known = verifyDocument("```cadence\n1 + 1 // is `3`\n1 + 1 // is `3`\nlet x: UInt8 = 256\n```", {
    path: "page.md",
  });
  const damaged = mutateJson(formatBaseline(baselineOf([known])), random);
  return { kind: "baseline", text: pageText(corpus, random), baseline: damaged };
};

const probe: Maker = ({ programs, subjects }, random) => {
  const { source, ranges = {}, property } = random.pick(subjects);
  const changed = (text: string): string => mutate(text, programs, random);
  const changedRanges = (): FileSet =>
    Object.fromEntries(Object.entries(ranges).map(([name, range]) => [name, changed(range)]));
  const subject = random.pick<() => Subject>([
    () => ({ source: changed(source) }),
    () => ({ source: changed(source), ranges, ...(property && { property }) }),
    () => ({ source, ranges: changedRanges() }),
    () => ({ source, property: changed(property ?? "result >= result") }),
    () => ({ source: changed(random.pick(programs)) }),
  ])();
  return { kind: "probe", subject };
};

const MAKERS = [
  program,
  project,
  page,
  program,
  project,
  probe,
  program,
  withArguments,
  baseline,
  transactions,
  tests,
  sequences,
];

export function caseOf(seed: number, corpus: Corpus): Case {
  return (MAKERS[seed % MAKERS.length] ?? program)(corpus, new Random(seed));
}
