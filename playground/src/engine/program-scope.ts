import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../../src/diagnostics/limits.ts";
import { LineIndex } from "../../../src/diagnostics/span.ts";
import { type Diagnostic, type Files, Session } from "../../../src/index.ts";
import type { FunctionDeclaration, Statement } from "../../../src/parser/ast.ts";
import { parse, parseType } from "../../../src/parser/parse.ts";
import { type ArgumentField, isMissing, type StoredArguments } from "../arguments.ts";
import { tokensOf } from "../tokens.ts";
import { findMain, type Inputs, inputsOfMain, inputsOfParts } from "./fields.ts";
import { inRunningOrder, keepOnly, type Part, projectOf, splitProgram } from "./program-parts.ts";

/** Each round leaves out the statements that failed in the one before, and so those that needed them fail next. */
const MAX_ROUNDS = 30;

/**
 * A session that holds a program's variables as the run leaves them: those at its top level, and those of `main`. What
 * does not run is left out. Of a program in parts it holds one script or snippet, after the transactions before that.
 */
export class ProgramScope {
  session = new Session();
  private readonly source: string;
  private readonly files: Files;
  private readonly lines: LineIndex;
  private readonly skipped = new Set<number>();
  private readonly reasons = new Map<string, string>();

  /** `wanted` is the code that will be run in it. Of several scripts, the last that declares a name in that code is held. */
  constructor(program: StoredArguments & { readonly source: string }, wanted: string) {
    const { source } = program;
    const parts = splitProgram(source);
    const project = projectOf(source, parts ?? []);
    this.source = project.source;
    this.files = project.files;
    this.lines = new LineIndex(source);
    if (parts === undefined) {
      const statements = parse(source).program?.statements ?? [];
      const start = (): Session => new Session({ maxSteps: DEFAULT_EXAMPLE_MAX_STEPS });
      this.load(statements, inputsOfMain(source, statements, program), start);
      return;
    }
    const inputs = inputsOfParts(source, parts, program);
    const words = new Set(wanted.match(/\w+/g));
    const chosen = parts
      .filter(({ kind }) => kind === "script" || kind === "snippet")
      .findLast(({ start, end }) => declaredIn(source.slice(start, end)).some((name) => words.has(name)));
    const earlier = parts.filter(({ kind, start }) => kind === "transaction" && start < (chosen?.start ?? Infinity));
    const statements = (chosen && parse(keepOnly(source, [chosen])).program?.statements) ?? [];
    this.load(statements, chosen && inputs.get(chosen), () => this.sessionAfter(earlier, parts, inputs));
  }

  get skippedLines(): number[] {
    return [...this.skipped].sort((a, b) => a - b);
  }

  /** For a name that the session lacks. `undefined` if the program does not declare it either. */
  whyUnavailable(name: string): string | undefined {
    const isLocal = declaredIn(this.source).includes(name);
    const local = "only the variables at the top level, and those directly in `main`, can be compared";
    return this.reasons.get(name) ?? (isLocal ? local : undefined);
  }

  private sessionAfter(transactions: readonly Part[], parts: readonly Part[], inputs: Map<Part, Inputs>): Session {
    const session = new Session({ files: this.files, maxSteps: DEFAULT_EXAMPLE_MAX_STEPS });
    // Left to itself, a session deploys only the contracts that are used, though an unused one may change another.
    const contracts = inRunningOrder(parts).filter(({ kind }) => kind === "contract");
    for (const part of [...contracts, ...transactions]) {
      const text = this.source.slice(part.start, part.end);
      const sending = inputs.get(part);
      const { evaluation } =
        part.kind === "contract" ? deploy(session, part.name, text, sending) : session.submit(text, { sending });
      if (evaluation.outcome !== "ok") this.skipped.add(part.head.line);
    }
    return session;
  }

  private load(statements: readonly Statement[], inputs: Inputs | undefined, start: () => Session): void {
    const main = findMain(statements);
    this.loadTopLevel(
      statements.filter((node) => node !== main),
      start,
    );
    if (main && inputs) this.loadMain(main, inputs);
  }

  /** They are run together, since a function may be used before it is declared. */
  private loadTopLevel(statements: readonly Statement[], start: () => Session): void {
    let kept = statements.filter((node) => node.kind !== "unparsed" || this.skip(node));
    for (let round = 0; round < MAX_ROUNDS; round++) {
      this.session = start();
      const before = { offset: this.session.source.length, lines: this.session.source.split("\n").length - 1 };
      const { outcome, diagnostics } = this.session.evaluate(keepOnly(this.source, kept));
      if (outcome === "ok") return;
      const rest = kept.filter(
        (node) => !diagnostics.some((each) => this.isAtFault(node, each, before)) || this.skip(node),
      );
      if (rest.length === kept.length) break;
      kept = rest;
    }
    for (const node of kept) this.skip(node);
  }

  /** An abort inside a function is the fault of the statement that called it. */
  private isAtFault(
    node: Statement,
    { span, file, calls }: Diagnostic,
    before: { offset: number; lines: number },
  ): boolean {
    const call = calls?.at(-1);
    if (call === undefined)
      return file === undefined && span.start - before.offset >= node.start && span.start - before.offset <= node.end;
    const line = call.line - before.lines;
    return line >= this.lines.lineAt(node.start) && line <= this.lines.lineAt(node.end);
  }

  private loadMain({ definition, start }: FunctionDeclaration, { fields, args }: Inputs): void {
    for (const [index, field] of fields.entries()) {
      const reason = declareArgument(this.session, field, args[index] ?? "");
      if (reason === undefined) continue;
      this.reasons.set(field.name, reason);
      // The name then means a variable that the parameter should have hidden.
      if (this.session.typeOf(field.name).outcome === "ok") this.skipped.add(this.lines.lineAt(start));
    }
    const nothing = parseType("Void");
    const returns = definition.returns ?? (nothing.ok ? nothing.annotation : undefined);
    let hasReturned = false;
    for (const node of definition.body?.statements ?? []) {
      if (hasReturned) {
        for (const name of declaredBy(node)) this.reasons.set(name, "`main` returns before its declaration");
        continue;
      }
      const input = this.source.slice(node.start, node.end);
      const { evaluation, submission } = this.session.submit(input, { returns, onResult: () => {} });
      if (evaluation.outcome !== "ok") this.skip(node);
      hasReturned = submission?.returned === true;
    }
  }

  /** Notes that a statement is left out. Gives `false`, for a filter. */
  private skip(node: Statement): false {
    const line = this.lines.lineAt(node.start);
    this.skipped.add(line);
    for (const name of declaredBy(node)) this.reasons.set(name, `its declaration, at line ${line}, does not run`);
    return false;
  }
}

/** Deploys a contract in a transaction, since that takes a block as it does in the run. */
function deploy(session: Session, name: string, code: string, inputs?: Inputs): ReturnType<Session["submit"]> {
  const { fields = [], args = [] } = inputs ?? {};
  // Unlike `contracts.add`, an import lets access modifiers be left out, as the run does. But it takes no arguments.
  if (fields.length === 0) return session.submit(`import "${name}"\ntransaction {}`, {});
  const parameters = fields.map(({ type }, index) => `, arg${index}: ${type}`).join("");
  const passed = fields.map((_, index) => `, arg${index}`).join("");
  const transaction = `transaction(code: String${parameters}) {
    prepare(holder: auth(AddContract) &Account) { holder.contracts.add(name: "${name}", code: code.utf8${passed}) }
  }`;
  // As a signer, a contract's name stands for the account that holds it.
  return session.submit(transaction, { sending: { args: [code, ...args], signers: [name] } });
}

/** Declares a parameter as a constant, or says why it has no value. */
function declareArgument(session: Session, field: ArgumentField, text: string): string | undefined {
  const { name, type } = field;
  if (isMissing(field, text)) return "`main` needs an argument for it";
  // An argument is not code: `@bob` and bare text are allowed, and `1 + 1` is not. A transaction reads it as the run does.
  const { outcome, logs } = session.submit(`transaction(value: ${type}) { execute { log(value) } }`, {
    sending: { args: [text] },
    keep: false,
  }).evaluation;
  if (outcome !== "ok") return "its argument is wrong";
  const literal = /^(String|Character|Address)\?*$/.test(type) ? logs[0] : text;
  const isDeclared = session.evaluate(`let ${name}: ${type} = ${literal}`).outcome === "ok";
  return isDeclared ? undefined : "only an argument that is written as Cadence code can be compared";
}

function declaredBy(node: Statement): string[] {
  if (node.kind === "unparsed") return node.declares.map(({ text }) => text);
  return node.kind === "variable" || node.kind === "function" || node.kind === "type" ? [node.name.text] : [];
}

/** The variables and parameters anywhere in a text, which need not parse. */
function declaredIn(text: string): string[] {
  const words = tokensOf(text);
  return words.filter((_, index) => ["let", "var", "for"].includes(words[index - 1] ?? "") || words[index + 1] === ":");
}
