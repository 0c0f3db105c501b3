import { Halt, isInconclusive, type Problem } from "../diagnostics/problem.ts";
import { Context, type Surroundings } from "./context.ts";

interface CheckedPart<Value> {
  readonly value: Value;
  readonly problems: readonly Problem[];
  readonly uses: ReadonlySet<string>;
}

/**
 * A part of a declaration that is checked once, when it is first needed. It keeps its problems until someone answers for
 * them: the check of the file that it stands in, or a run that depends on it.
 */
export class OnDemand<Value> {
  private readonly surroundings: Surroundings;
  private readonly check: (context: Context) => Value;
  private outcome: CheckedPart<Value> | undefined;
  private isUnderWay = false;

  constructor(surroundings: Surroundings, check: (context: Context) => Value) {
    this.surroundings = surroundings;
    this.check = check;
  }

  /** Whether asking for it now would go round in a circle. */
  get isPending(): boolean {
    return this.isUnderWay;
  }

  get value(): Value {
    return this.settle().value;
  }

  get error(): Problem | undefined {
    return this.settle().problems.find((problem) => !isInconclusive(problem));
  }

  /** For a run. What is unknown in it stops the run only if that gets there. */
  valid(): Value {
    const { error } = this;
    if (error) throw new Halt(error);
    return this.value;
  }

  /** Makes its problems those of a check. */
  reportTo(context: Context): Value {
    const { value, problems, uses } = this.settle();
    for (const problem of problems) context.report(problem);
    for (const name of uses) context.uses.add(name);
    return value;
  }

  private settle(): CheckedPart<Value> {
    if (this.outcome) return this.outcome;
    const { surroundings } = this;
    const context = new Context(surroundings.sources, surroundings.top, surroundings);
    this.isUnderWay = true;
    try {
      this.outcome = { value: this.check(context), problems: context.problems, uses: context.uses };
    } finally {
      this.isUnderWay = false;
    }
    return this.outcome;
  }
}
