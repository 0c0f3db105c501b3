import { reportOnRun } from "../src/doctest/unit-tests.ts";
import { Chain, type Evaluation, ProbeError, probe, renderChanges, renderProbe, reportPretty } from "../src/index.ts";
import { TestRunner } from "../src/unit-tests/runner.ts";
import { MAX_STEPS } from "./cases.ts";
import type { FileSet } from "./corpus.ts";
import { requireSame } from "./same.ts";

/** A test pays for each transaction that it sends. */
const TEST_STEPS = 10 * MAX_STEPS;
const ACTIONS = 30;

/** One chain takes all the transactions. The other also tries each, and is taken back and forth. */
export function exerciseTransactions(texts: readonly string[], files: FileSet): Evaluation[] {
  const [plain, shaken] = [new Chain({ files, maxSteps: TEST_STEPS }), new Chain({ files, maxSteps: TEST_STEPS })];
  const start = shaken.snapshot();
  const outcomes = texts.map((text) => {
    const expected = plain.transact(text);
    const before = shaken.snapshot();
    requireSame("a transaction that is only tried comes out alike", shaken.evaluate(text), expected);
    requireSame("trying it changed nothing", shaken.transact(text), expected);
    shaken.restore(start);
    shaken.transact(text);
    shaken.restore(before);
    requireSame("it comes out alike after a restore", shaken.transact(text), expected);
    renderChanges(expected.changes ?? []);
    return expected;
  });
  const unfailing = new Chain({ files, maxSteps: TEST_STEPS });
  for (const [index, text] of texts.entries()) {
    if (outcomes[index]?.outcome === "ok")
      requireSame("those that failed changed nothing", unfailing.transact(text), outcomes[index]);
  }
  return outcomes;
}

/** As under `--watch`: the runner has seen the sound files, and is told of the change. */
export function exerciseTests(path: string, files: FileSet, sound: FileSet): void {
  const reportBy = (runner: TestRunner, text = files[path] ?? "") =>
    reportOnRun(runner.run(text, { path, maxSteps: TEST_STEPS }), text, path);
  const fresh = reportBy(new TestRunner({ files }));
  reportPretty([fresh]);
  let disk = sound;
  const used = new TestRunner({
    files: (wanted) => (Object.hasOwn(disk, wanted) ? disk[wanted] : undefined),
    cover: true,
  });
  reportBy(used, sound[path]);
  disk = files;
  used.invalidate(Object.keys(files).filter((each) => files[each] !== sound[each]));
  const again = reportBy(used);
  // Counting statements takes steps of its own.
  if (!JSON.stringify([fresh, again]).includes('"code":"limit"'))
    requireSame("shared code and coverage change no verdict", again, fresh);
}

export function exerciseSequences(path: string, files: FileSet): void {
  const search = () => probe(files[path] ?? "", { path, files, calls: ACTIONS });
  try {
    const report = search();
    renderProbe(report);
    requireSame("a seed gives the same sequences", search(), report);
  } catch (error) {
    if (!(error instanceof ProbeError)) throw error;
  }
}
