import { accountAs } from "../../chain/chain-values.ts";
import { keywordOf } from "../../chain/transactions.ts";
import type { Transaction, Variable } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { TransactionPhase } from "../../run/transaction-phase.ts";
import { formatAddress } from "../../values/printer.ts";
import type { ExampleStatement, TransactionCode } from "../reading/example-code.ts";
import { wordsOf } from "../reading/names.ts";
import { contains } from "../reading/outline.ts";
import { offsetInDocument } from "../story/earlier-contracts.ts";
import { type BlockOptions, BlockRun } from "./block-run.ts";
import { isFulfilledBy, phaseOf } from "./error-claims.ts";
import type { ExampleRun } from "./example-run.ts";
import { ACCOUNTS } from "./page-effects.ts";
import type { PageState } from "./page-state.ts";
import { fragment, type StatementResult, type WhyUnknown } from "./results.ts";
import { includeResidents } from "./scopes.ts";
import { apportion, giveArguments } from "./script-run.ts";
import type { Circumstances } from "./statement-run.ts";

const EXPLAINED: StatementResult = { kind: "checked", result: undefined, why: {} };
const ARITHMETIC = new Set<Problem["code"]>(["overflow", "underflow", "division-by-zero", "negative-shift"]);

/**
 * A transaction is taken twice from the same state. Sent whole, it changes the chain or does not. Then its `prepare` and
 * `execute` go a statement at a time, for their claims, and all that this does is taken back.
 */
export function runTransaction(run: ExampleRun, block: BlockRun, code: TransactionCode): StatementResult {
  return new TransactionRun(run, block, code).run();
}

class TransactionRun {
  private readonly example: ExampleRun;
  private readonly block: BlockRun;
  private readonly code: TransactionCode;
  private readonly body: readonly ExampleStatement[];
  /** As the user writes them. */
  private readonly signers: readonly string[] | undefined;
  private readonly whyNoArguments: WhyUnknown | undefined;
  private addresses: bigint[] = [];

  constructor(example: ExampleRun, block: BlockRun, code: TransactionCode) {
    const { node, prepare, execute } = code;
    const fence = example.options.example;
    this.example = example;
    this.block = block;
    this.code = code;
    this.body = [...prepare.statements, ...execute.statements];
    this.signers = fence.signers ?? example.state.story.accounts.guessSigners(fence, this.signerCount);
    if (node.parameters.length > 0 && !fence.args)
      this.whyNoArguments = fragment(`it needs the transaction at line ${fence.line}, which has no args="…"`);
  }

  run(): StatementResult {
    const { example, block } = this;
    const { state: page, options } = example;
    const { story } = page;
    const { statement } = this.code;
    page.useDeployed(story.contracts.byName.keys());
    const words = new Set(options.code.statements.flatMap((each) => [...wordsOf(each)]));
    const scope = page.branch({
      keepsNames: true,
      keepsImport: ({ name, span }) => name === undefined || words.has(name) || contains(options.example, span),
    });
    includeResidents(scope);
    scope.workspace.perform(story.options.maxSteps, () => {
      this.addresses = scope.workspace.names.signers(this.signers, this.signerCount);
      scope.workspace.names.open();
    });
    const before = scope.branch({ keepsNames: true });

    const whole = block.take(
      statement,
      {
        sending: { args: options.example.args, signers: this.signers },
        signers: options.example.signers && this.addresses,
        whyNotRun: block.whyNotRun ?? this.whyNoArguments,
        isMeantToFail: [statement, ...this.body].some((each) => example.errorClaimsOn(each).length > 0),
        excuseAbort: (problem, circumstances) => this.whyUnblamed(problem, circumstances, scope),
      },
      scope,
    );
    const transaction = scope.programOf(statement)?.transaction;
    if (transaction) this.runPhases(before, transaction, whole);
    const isAnnounced = this.body.some((each) =>
      example.errorClaimsOn(each).some((claim) => isFulfilledBy(example.statements.get(each), claim)),
    );
    if (whole.kind === "failed" && !isAnnounced) story.built.dropExample();
    // An abort that the page announces is how the story goes, whatever state it rests on.
    if (!options.isCalledWrong && !(isAnnounced && whole.kind === "skipped")) {
      page.adopt(scope);
      if (whole.kind !== "failed") story.noteSent(page.workspace);
    }
    return this.conclude(whole);
  }

  private get signerCount(): number {
    return this.code.node.prepare?.definition.parameters.length ?? 0;
  }

  private runPhases(scope: PageState, transaction: Transaction, whole: StatementResult): void {
    const { example, code } = this;
    const [problem] = whole.kind === "failed" ? whole.problems : [];
    const isStopped = problem?.code === "limit" || problem?.code === "invalid-argument";
    const self = this.declareContext(scope, transaction);
    const optionsOf = (name: "prepare" | "execute", state: PageState, isReached: boolean): BlockOptions => ({
      body: { isKnown: true },
      phase: new TransactionPhase(transaction, name, self),
      whyNotRun: this.block.whyNotRun ?? (isStopped || !isReached ? {} : undefined),
      excuseAbort: (each, circumstances) => this.whyUnblamed(each, circumstances, state),
      excuseValue: (actual) => this.whyGuessed(actual),
    });

    const preparing = scope.branch({ keepsNames: true });
    this.declareSigners(preparing, transaction);
    const prepare = new BlockRun(example, preparing, code.prepare.statements, optionsOf("prepare", preparing, true));
    prepare.run();

    scope.adopt(preparing);
    // The fields may hold references into the signers' accounts.
    scope.values.effects.link([self, ACCOUNTS]);
    const stop = problem ?? example.excused.findLast(([, each]) => each === code.statement)?.[0];
    const breaksPrecondition = stop?.stage === "pre" && contains(code.statement, stop.span);
    const executing = optionsOf("execute", scope, !breaksPrecondition);
    const whyNotRun = executing.whyNotRun ?? (prepare.hasReturned ? undefined : prepare.whyNotRun);
    new BlockRun(example, scope, code.execute.statements, { ...executing, whyNotRun }).run();
  }

  /** Declares the parameters and `self`, and gives the latter. */
  private declareContext(scope: PageState, transaction: Transaction): Variable {
    const { type, parameters, execute } = transaction;
    const { workspace, story } = scope;
    const span = keywordOf(transaction);
    const self: Variable = { kind: "variable", name: "self", role: "self", type, span, ...atTopLevel(execute) };
    for (const variable of [...parameters, self]) workspace.declare(variable);
    giveArguments(scope, { name: "transaction", span }, parameters, this.example.options.example.args);
    workspace.perform(story.options.maxSteps, ({ runtime }) => {
      const fields = type.fields.map(() => undefined);
      runtime.assign(runtime.cellOf(self), runtime.newInstance(type, fields, span));
    });
    return self;
  }

  private declareSigners(scope: PageState, { prepare }: Transaction): void {
    const { workspace, story } = scope;
    for (const [index, parameter] of prepare?.parameters.entries() ?? []) {
      const signer: Variable = { ...parameter, slot: undefined, captured: false };
      const [address, { type }] = [this.addresses[index], signer];
      workspace.declare(signer);
      scope.values.effects.link([signer, ACCOUNTS]);
      if (address === undefined || type.kind !== "reference") scope.forget([signer], {});
      else
        workspace.perform(story.options.maxSteps, ({ runtime }) =>
          runtime.assign(runtime.cellOf(signer), accountAs(type, address, runtime)),
        );
    }
  }

  /** Why a run-time error may come of what the page leaves unsaid. */
  private whyUnblamed(problem: Problem, { clash }: Circumstances, scope: PageState): WhyUnknown | undefined {
    const { story, workspace, sources } = scope;
    // The statement that was to set it has failed.
    if (problem.code === "unset-field") return {};
    if (this.whyNoArguments) return fragment(`it aborts here, and has no args="…": ${problem.message}`);
    if (problem.code === "path-occupied" && clash !== undefined && !this.example.options.example.signers)
      return fragment(`${clash} is taken already; signers="…" on the fence names another account`);
    const foreign = workspace.imports.roots.find(
      ({ unit }) => offsetInDocument(unit.file.start, sources) === undefined,
    );
    const isOwnArithmetic = ARITHMETIC.has(problem.code) && offsetInDocument(problem.span.start, sources) !== undefined;
    if (!foreign || isOwnArithmetic || story.options.setup?.length) return undefined;
    const name = quote(foreign.name ?? foreign.unit.file.path);
    return fragment(`it may need a state of ${name} that no --setup has built: ${problem.message}`);
  }

  private whyGuessed(actual: string): WhyUnknown | undefined {
    const isGuessed =
      !this.example.options.example.signers && this.addresses.some((each) => actual.includes(formatAddress(each)));
    return isGuessed ? fragment('it depends on who signs; signers="…" on the fence says so') : undefined;
  }

  /** Every static error in the whole has been excused, so one that a statement has by itself is among those. */
  private excuseLikeWhole(why: WhyUnknown): void {
    const { example } = this;
    for (const statement of this.body) {
      const result = example.statements.get(statement);
      const isStatic = result?.kind === "failed" && result.problems.every((each) => phaseOf(each) === "static");
      if (isStatic && example.errorClaimsOn(statement).length === 0)
        example.statements.set(statement, { kind: "skipped", why });
    }
  }

  /** What a statement of the body has said already is not said again of the whole. */
  private conclude(whole: StatementResult): StatementResult {
    const { example, body } = this;
    if (whole.kind === "skipped") this.excuseLikeWhole(whole.why);
    const pieces = body.flatMap((each) => example.statements.get(each) ?? []);
    const isStopped = pieces.some(({ kind }) => kind === "failed" || kind === "skipped");
    if (whole.kind === "skipped") return isStopped ? EXPLAINED : whole;
    const [problem] = whole.kind === "failed" ? whole.problems : [];
    if (whole.kind !== "failed" || !problem) return whole;
    if (phaseOf(problem) === "runtime") return isStopped ? EXPLAINED : whole;
    const isInHead = (span: Problem["span"]): boolean => !body.some((each) => contains(each, span));
    return apportion(example, whole.problems, body, isInHead) ?? whole;
  }
}

function atTopLevel({ frame }: Transaction["execute"]): Pick<Variable, "frame" | "slot" | "captured"> {
  return { frame, slot: undefined, captured: false };
}
