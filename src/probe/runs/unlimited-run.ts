import type { Execution } from "../../chain/execution.ts";
import type { Variable } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Variant } from "../../interpreter/variant.ts";
import { fits, type NumberType } from "../../numbers/table.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import type { Input } from "../inputs/domain.ts";
import { showValue } from "../showing.ts";
import type { Subject } from "../subjects.ts";
import { type NumberAtPath, numbersIn } from "./contents.ts";
import { Excess } from "./excess.ts";
import { ideal } from "./ideal.ts";
import { IdealArithmetic } from "./ideal-arithmetic.ts";
import { Runner } from "./runner.ts";

/** The same computation as Cadence's, digit for digit, but with no range limits on the way. */
export class UnlimitedRun {
  readonly runner: Runner;
  /** What ended the latest call, if it did not finish. */
  stop: Problem | undefined;
  private readonly excess = new Excess();
  private readonly arithmetic = unlimited();
  private readonly file: OpenedFile;
  private readonly subject: Subject;
  private readonly globals: readonly Variable[];

  constructor(file: OpenedFile, subject: Subject) {
    this.runner = new Runner(file, subject, this.excess.watching(ideal(this.arithmetic)));
    this.file = file;
    this.subject = subject;
    this.globals = file.variables();
  }

  /** Whether the latest call divided by a negative number in an unsigned type. */
  get dividedByNegative(): boolean {
    return this.arithmetic.dividedByNegative;
  }

  /**
   * How nearly the call's result fits its type, along with all that it stores: 1 if it does, and less the further out of
   * range it is. It is 0 if the call does not finish even so, unless its numbers were back in range and it then wanted something
   * of the chain.
   */
  fit(input: Input, steps: number): number {
    this.arithmetic.dividedByNegative = false;
    this.excess.clear();
    this.stop = this.runner.call(input, steps);
    if (this.stop && !(this.excess.absorbed && this.lacksState(this.stop))) return 0;
    let least = 1;
    for (const { type, value } of this.numbersLeft(this.runner)) {
      if (fits(type, value)) continue;
      const excess = value < 0n ? (type.min ?? 0n) - value : value - (type.max ?? 0n);
      least = Math.min(least, 1 / (2 + Number(excess)));
    }
    return least;
  }

  /** What the latest call that fits came to, in words. */
  get outcome(): string {
    const { absorbed } = this.excess;
    return this.stop && absorbed
      ? `${showValue(absorbed)} for this value; the call then needs more of the chain`
      : showValue(this.runner.product);
  }

  private lacksState({ code }: Problem): boolean {
    const hasLooked = (this.runner.runtime.host as Execution).accountUses > this.excess.accountUses;
    return code === "unsupported" || (hasLooked && (code === "force-nil" || code === "panic"));
  }

  /** Whether the call's result changes with what the operation at `site` gives, where that is out of range. */
  dependsOn(site: Span, input: Input, steps: number): boolean {
    const [first, ...others] = [undefined, () => 0n, () => 1n, ({ max }: NumberType) => max ?? 1n << 256n].map(
      (substitute) => {
        const runner = new Runner(this.file, this.subject, substituting(site, substitute));
        if (runner.call(input, steps)) return undefined;
        return [showValue(runner.result), ...this.numbersLeft(runner).map(({ value }) => value)].join();
      },
    );
    return others.some((other) => other !== first);
  }

  private numbersLeft(runner: Runner): NumberAtPath[] {
    const { runtime, receiver } = runner;
    const result = runner === this.runner && this.stop ? undefined : runner.result;
    const isOnValue = this.subject.callee.kind === "struct" || this.subject.callee.kind === "value";
    if (this.subject.signature.view && !isOnValue) return numbersIn(result);
    const changed = [...runtime.changed()].filter((each) => each.kind !== "cell" && each.kind !== "builder");
    return [
      ...[result, ...changed].flatMap((value) => numbersIn(value)),
      ...(isOnValue ? numbersIn(receiver) : []),
      ...this.globals.flatMap((variable) => numbersIn(runtime.cellOf(variable).value, variable.type)),
    ];
  }
}

function unlimited(): IdealArithmetic {
  return new IdealArithmetic({ drops: () => true, onInexact: () => {}, sideOfNearTie: (side) => side });
}

/** Without limits, but where the operation at `site` is out of range it gives a substitute. */
function substituting(site: Span, substituteFor: ((type: NumberType) => bigint) | undefined): Variant {
  const variant = ideal(unlimited());
  return {
    ...variant,
    expression(compiler, node, ordinary) {
      const code = variant.expression?.(compiler, node, ordinary) ?? ordinary();
      const { type } = node;
      if (substituteFor === undefined || node.start !== site.start || node.end !== site.end || type.kind !== "number")
        return code;
      const substitute = substituteFor(type);
      return (frame) => {
        const value = code(frame) as bigint;
        return fits(type, value) ? value : substitute;
      };
    },
  };
}
