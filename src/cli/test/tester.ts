import { randomInt } from "node:crypto";
import { hasClaims } from "../../doctest/has-claims.ts";
import type { DocumentReport } from "../../doctest/report.ts";
import { formatOf } from "../../doctest/verify.ts";
import type { FileCoverage } from "../../unit-tests/coverage.ts";
import { isTestFile } from "../../unit-tests/test-files.ts";
import { CommandError, orCommandError } from "../shared/exit.ts";
import { portablePath } from "../shared/files/paths.ts";
import type { ReadFile } from "../shared/files/project-files.ts";
import type { TextFile } from "../shared/files/read.ts";
import { isTooLarge, readTextFile } from "../shared/files/read.ts";
import { rewriteTextFile } from "../shared/files/write.ts";
import type { ChainOptions, TestFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import type { Inputs } from "../shared/inputs.ts";
import { Progress } from "../shared/progress.ts";
import { noteLineEnds } from "../shared/sources.ts";
import type { Hooks } from "../shared/threads/job.ts";
import { runJob } from "../shared/threads/job.ts";
import { blockTimeOfTests } from "./block-time.ts";
import { VERIFY } from "./document-job.ts";
import { KeptResults } from "./kept-results.ts";
import { TestPool } from "./pool.ts";

export interface Tested {
  readonly report: DocumentReport;
  readonly updated: number;
  /** Why the file could not be read or written. */
  readonly fileError?: CommandError;
  /** The files that it imports or reads. */
  readonly read?: readonly string[];
  readonly coverage?: readonly FileCoverage[] | undefined;
}

/** As in `flow test`. */
const MAX_RANDOM_SEED = 150_000;

/** Runs the files of `cadnum test`: those with unit tests first, and then the documents. It lasts through `--watch`. */
export class Tester {
  /** The seed of the tests' order, if that is not the file's. */
  readonly shuffle: number | undefined;
  readonly chain: ChainOptions;
  private readonly flags: TestFlags;
  private readonly host: Host;
  private readonly pool: TestPool;
  private readonly kept: KeptResults<Tested> | undefined;

  constructor(flags: TestFlags, chain: ChainOptions, host: Host) {
    const { name, maxSteps, flowRules, cover, seed, random, jobs, watch } = flags;
    this.flags = flags;
    this.host = host;
    this.shuffle = seed || (random ? randomInt(1, MAX_RANDOM_SEED) : undefined);
    this.chain = chain;
    const { set, blockHeight, contracts } = chain;
    const fork = (flags.fork ?? flags.forkHost) !== undefined;
    const options = { set, blockHeight, contracts, name, maxSteps, flowRules, cover, fork, shuffle: this.shuffle };
    this.pool = new TestPool(host, { ...options, cwd: portablePath(".") }, jobs);
    this.kept = watch ? new KeptResults() : undefined;
  }

  /** A file that unit tests use is not run as an example, unless it is `named` or has claims. `reused` counts kept results. */
  async run(
    paths: readonly string[],
    named: readonly string[],
    inputs: Inputs,
  ): Promise<{ tested: Tested[]; usedByTests: number; reused: number }> {
    const { kept, flags } = this;
    this.pool.invalidate(kept?.refresh() ?? []);
    const tested = new Map<string, Tested>();
    for (const path of paths) {
      const result = kept?.get(path);
      if (result) tested.set(path, result);
    }
    const reused = tested.size;
    const keep = (path: string, result: Tested): void => {
      tested.set(path, result);
      kept?.keep(path, result, result.read ?? []);
    };
    const progress = new Progress(this.host.stderr);
    let usedByTests = 0;
    try {
      const files = paths.flatMap((path) => {
        inputs.follow(path);
        const file = tested.has(path) ? undefined : readOrReport(path);
        if (file && "report" in file) keep(path, file);
        if (!file || !("text" in file)) return [];
        noteLineEnds(this.host.stderr, path, file.text);
        return [file];
      });
      const isTests = ({ path, text }: TextFile): boolean => formatOf(path) === "cdc" && isTestFile(text, path);
      const testFiles = new Set(files.filter(isTests));
      const sources = [...testFiles].map(({ path, text }) => ({
        path,
        text,
        blockTime: blockTimeOfTests(path, this.chain),
      }));
      for (const result of await this.pool.run(sources, inputs.files, progress))
        keep(result.report.path, { ...result, updated: 0 });

      const used = new Set([...tested.values()].flatMap(({ report, read = [] }) => (report.isTestFile ? read : [])));
      const documents = flags.name === undefined ? files.filter((file) => !testFiles.has(file)) : [];
      for (const [index, file] of documents.entries()) {
        const { path, text } = file;
        const onProgress = (done: number, total: number): void =>
          progress.show(`[${index + 1}/${documents.length}] ${path}: example ${done + 1} of ${total}`);
        if (used.has(portablePath(path)) && !named.includes(path) && !hasClaims(text)) usedByTests++;
        else keep(path, await this.verify(file, inputs.files, onProgress));
      }
    } finally {
      progress.clear();
      kept?.followWith(inputs);
    }
    return { tested: paths.flatMap((path) => tested.get(path) ?? []), usedByTests, reused };
  }

  private async verify(file: TextFile, disk: ReadFile, onProgress: Hooks["onProgress"]): Promise<Tested> {
    const { maxSteps, mdx, update: shouldUpdate = false } = this.flags;
    const { path } = file;
    const format = mdx && formatOf(path) === "md" ? "mdx" : formatOf(path);
    const options = { ...this.chain, path, format, maxSteps, cwd: portablePath(".") };
    const read: string[] = [];
    const files: ReadFile = (wanted) => {
      read.push(portablePath(wanted));
      return disk(wanted);
    };
    const examine = (update: boolean) =>
      runJob(this.host, VERIFY, { text: file.text, update, options }, { onProgress, files });
    const { text, updated, report } = await examine(shouldUpdate);
    const fileError = orCommandError(() => rewriteTextFile(file, text));
    return fileError instanceof CommandError ? { ...(await examine(false)), fileError } : { report, updated, read };
  }
}

/** Reads a file. For one that cannot be read, it gives the result to report. */
function readOrReport(path: string): TextFile | Tested {
  const file = orCommandError(() => readTextFile(path, formatOf(path) === "cdc" ? "source" : "markdown"));
  const unread = (error: DocumentReport["error"]): Tested => ({ report: { path, examples: [], error }, updated: 0 });
  if (file instanceof CommandError) return { ...unread({ message: file.message }), fileError: file };
  return isTooLarge(file) ? unread(file.diagnostics.map(({ message, limit }) => ({ message, limit }))[0]) : file;
}
