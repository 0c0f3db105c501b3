import type { Problem } from "../../diagnostics/problem.ts";
import type * as ast from "../../parser/ast.ts";
import { type Observed, Workspace } from "../../project/workspace.ts";
import { mentionsIn } from "../reading/names.ts";
import { definedFunction, loggedBy } from "../reading/shapes.ts";
import type { Statement } from "../reading/statements.ts";
import { type Doubt, Ledger } from "./ledger.ts";

/** What became of a statement. */
export type Attempt =
  | { readonly kind: "ran"; readonly result: Observed | undefined; readonly returned: boolean }
  | { readonly kind: "checked"; readonly result: Observed | undefined; readonly doubt: Doubt }
  | { readonly kind: "skipped"; readonly doubt: Doubt }
  | { readonly kind: "failed"; readonly problems: readonly Problem[] };

export interface AttemptOptions {
  readonly rebind: boolean;
  /** A reason to check the statement and not run it. */
  readonly doubt?: Doubt | undefined;
  readonly returns?: ast.TypeAnnotation | undefined;
  /** Whether an error is no fault of the statement's, and why. */
  readonly excuse?: (problems: readonly Problem[]) => Doubt | undefined;
}

/** Runs the statements of one page, or of one script, and keeps track of what can be known. */
export class Runner {
  readonly source: string;
  readonly workspace = new Workspace();
  readonly ledger = new Ledger(this.workspace);

  constructor(source: string) {
    this.source = source;
  }

  /** Lets these declarations be used ahead of their place. */
  hoist(statements: readonly Statement[]): void {
    const fresh = statements.filter(({ declares }) => !declares.some((name) => this.workspace.has(name)));
    const nodes = fresh.flatMap(({ node }) => node ?? []);
    this.workspace.hoist(nodes, this.source);
    const announced = new Set<string>();
    for (const statement of fresh) {
      for (const name of statement.declares.filter((each) => this.workspace.has(each) && !announced.has(each))) {
        announced.add(name);
        this.ledger.announce(name, statement);
      }
    }
  }

  /** Declares a variable that has a type and no value. */
  assume(parameter: ast.Parameter, doubt: Doubt): void {
    const problems = this.workspace.assume(parameter, this.source);
    if (problems.length === 0) this.ledger.announce(parameter.name.text, undefined, doubt);
    else this.ledger.withholdName(parameter.name.text, this.doubtIn(problems) ?? {});
  }

  attempt(statement: Statement, options: AttemptOptions): Attempt {
    const { node, problem } = statement;
    if (!node) return this.fail(statement, problem ? [problem] : [], options);
    const { rebind, returns } = options;
    const submit = (run: boolean, keep: boolean, submitted = node) =>
      this.workspace.submit([submitted], { source: this.source, rebind, returns, run, keep });

    // The words of a statement are a quick first test. The checker knows which of them are a function's own.
    const doubtAbout = (names: readonly string[]): Doubt | undefined =>
      this.ledger.doubtAbout(names) ??
      (definedFunction(node) ? undefined : this.ledger.doubtAboutIdentifier(statement, names));
    const isSuspect = !options.doubt && doubtAbout([...mentionsIn(statement.tokens).keys()]) !== undefined;
    const doubt = isSuspect ? doubtAbout([...submit(false, false).uses]) : options.doubt;

    const { problems, result, returned, uses } = submit(doubt === undefined, true, this.observable(node));
    if (problems.length > 0) return this.fail(statement, problems, options);
    this.ledger.accept(statement, uses, doubt);
    return doubt ? { kind: "checked", result, doubt } : { kind: "ran", result, returned };
  }

  /** A claim on `log(x)` is about `x`, so that takes its place wherever it is as valid. */
  private observable(node: ast.Statement): ast.Statement {
    const expression = loggedBy(node);
    if (!expression) return node;
    const alone: ast.Statement = { kind: "expression", start: node.start, end: node.end, expression };
    const isValid = (each: ast.Statement): boolean =>
      this.workspace.submit([each], { source: this.source, run: false, keep: false }).outcome === "ok";
    return isValid(node) && isValid(alone) ? alone : node;
  }

  skip(statement: Statement, doubt: Doubt): Attempt {
    this.ledger.skip(statement, doubt);
    return { kind: "skipped", doubt };
  }

  /** The names that these problems say are not declared. */
  undeclaredIn(problems: readonly Problem[]): string[] {
    return problems
      .filter(({ code }) => code === "not-declared")
      .map(({ span }) => /^\w*/.exec(this.source.slice(span.start, span.end))?.[0] ?? "");
  }

  private fail(statement: Statement, problems: readonly Problem[], { excuse }: AttemptOptions): Attempt {
    const doubt = this.doubtIn(problems) ?? excuse?.(problems);
    // A program that cadnum had to stop may have gone on in Cadence.
    const isCutShort = problems.some(({ code }) => code === "limit");
    if (doubt || isCutShort) this.ledger.skip(statement, doubt ?? {});
    else this.ledger.drop(statement);
    return doubt ? { kind: "skipped", doubt } : { kind: "failed", problems };
  }

  private doubtIn(problems: readonly Problem[]): Doubt | undefined {
    const missing = problems.find(({ code }) => code === "unsupported");
    if (missing) return { skip: { reason: "unsupported", message: missing.message, feature: missing.feature } };
    return this.ledger.doubtAbout(this.undeclaredIn(problems).filter((name) => this.ledger.whyWithheld(name)));
  }
}
