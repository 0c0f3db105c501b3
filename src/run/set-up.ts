import { AccountNames } from "../chain/account-names.ts";
import type { Blockchain } from "../chain/blockchain.ts";
import { readGenesis, readSettings } from "../chain/deployment/settings.ts";
import { causeOf, TestFile } from "../chain/emulator/test-file.ts";
import type { Engine } from "../chain/engine.ts";
import type { ArgumentOptions } from "../chain/options.ts";
import { projectChain } from "../chain/project-rules.ts";
import { SILENCE } from "../chain/transcript.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { Halt, isInconclusive } from "../diagnostics/problem.ts";
import { relocate } from "../diagnostics/relocate.ts";
import { NOWHERE } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { CheckedSource, Codebase } from "../program/codebase.ts";
import { resolvePath } from "../program/paths.ts";
import { Unusable } from "../program/store.ts";
import type { ChainStateOptions, RunOptions, SetUp } from "./options.ts";
import { sendTransaction } from "./sending.ts";

/** A chain with the user's names for its accounts. */
export interface NamedChain {
  readonly chain: Blockchain;
  readonly names: AccountNames;
}

type Options = ChainStateOptions & ArgumentOptions & Pick<RunOptions, "maxSteps">;

/** A new chain on which the set-ups have run. Throws a `Halt` if one fails, or an option is faulty. */
export function setUpChain(engine: Engine, codebase: Codebase, folder: string, options: Options): NamedChain {
  const { setup = [] } = options;
  const chain = projectChain(readGenesis(options), codebase.library, folder);
  const names = new AccountNames(chain, folder);
  if (setup.length > 0) codebase.library.serves(folder);
  // A set-up that names no signer gets the first new accounts, which are those that the command names first.
  for (const { signers = [], args = [] } of setup.length > 0 ? [options, ...setup] : [])
    for (const who of [...signers, ...args.flatMap((text) => /^@([\w-]+)$/.exec(text)?.[1] ?? [])]) names.reserve(who);
  for (const step of setup) runSetUp(engine, codebase, { chain, names }, step, options);
  return { chain, names };
}

function runSetUp(engine: Engine, codebase: Codebase, named: NamedChain, step: SetUp, options: Options): void {
  const { store } = codebase.library;
  const path = resolvePath(store.cwd ?? "", step.path);
  const read = step.source === undefined ? store.read(path) : store.add(path, step.source);
  if (read instanceof Unusable) throw new Halt(read.problemAt(NOWHERE));
  if (read === undefined)
    throw new Halt({
      code: "invalid-argument",
      span: NOWHERE,
      message: `the set-up ${quote(store.shown(path))} cannot be read: there is no such file`,
    });
  const entry = codebase.recall(read.text, { path: step.path, autoImport: false }, named.chain.rules);
  const isTransaction = entry.syntax?.statements.some(({ kind }) => kind === "transaction") ?? true;
  const problem = isTransaction
    ? sendSetUp(engine, named, entry, step, options)
    : callSetUp(engine, codebase, named.chain, read.text, step, options);
  if (problem === undefined) return;
  const located = relocate(problem, read);
  const verb = isInconclusive(problem) ? "cannot be run" : "fails";
  throw new Halt({ ...located, message: `the set-up ${quote(read.path)} ${verb}: ${located.message}` });
}

function sendSetUp(
  engine: Engine,
  { chain, names }: NamedChain,
  entry: CheckedSource,
  step: SetUp,
  { set, maxSteps }: Options,
): Problem | undefined {
  const { program, problems, imports, declared } = entry;
  const transaction = program?.transaction;
  if (problems.length > 0 || program === undefined || transaction === undefined) return problems[0];
  return engine.runtime.attempt(() => {
    const settings = readSettings(set, imports, declared, false);
    const execution = engine.begin(chain, imports, {
      maxSteps,
      declared,
      settings,
      block: chain.blocks.pending,
      addressOf: (who) => names.addressOf(who),
    });
    sendTransaction(execution, names, { sources: entry.sources, program, transaction }, step, false);
    chain.blocks.commit();
  }, transaction.span);
}

function callSetUp(
  engine: Engine,
  codebase: Codebase,
  chain: Blockchain,
  text: string,
  { path, args = [], signers = [] }: SetUp,
  { maxSteps }: Options,
): Problem | undefined {
  const file = new TestFile(engine, codebase, text, { path, maxSteps, excuse: () => {} });
  const { program } = file.entry;
  const [error] = file.errors();
  const setup = error || program === undefined ? undefined : file.find(program, "setup");
  if (program === undefined || setup === undefined)
    return (
      error ?? { code: "invalid-argument", span: NOWHERE, message: "it is no transaction, and has no function `setup`" }
    );
  if (args.length + signers.length > 0)
    return {
      code: "invalid-argument",
      span: setup.span,
      message: "a test file's `setup` takes no arguments and no signers",
    };
  const { rules } = chain;
  const execution = file.start(chain);
  const problem = file.attempt(
    execution,
    SILENCE,
    () => {
      for (const { run } of file.topLevel(program)) run();
      file.call(setup);
    },
    setup.span,
  );
  chain.rules = rules;
  return problem && (causeOf(execution, problem) ?? problem);
}
