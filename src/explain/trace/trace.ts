import type { Expression } from "../../checker/tree.ts";
import type { SurpriseId } from "../../diagnostics/surprises.ts";
import type { NumberType } from "../../numbers/table.ts";
import { sameType } from "../../types/subtyping.ts";
import { isNumeric, withoutOptionals } from "../../types/types.ts";
import type { Observer } from "../../values/runtime.ts";
import { type Described, isContainer, Reference, withoutSome } from "../../values/values.ts";
import type { Run, Step } from "../explanation.ts";
import type { Source } from "../source.ts";
import { type Watch, watchFor } from "../surprises/running.ts";
import { type Deviation, dropsDigits, type LossMeter, lossMeterFor, showExact } from "./loss.ts";
import { describeRun } from "./run.ts";

/** Losses are summed in this fraction of their type's step, which is exact for products and conversions. */
const PARTS_OF_A_STEP = 10n ** 24n;

/** A run that is worded only if it comes to be shown. */
type Deferred = () => Run;

/** All the runs of one operation, in constant room. */
class Tally {
  count = 0;
  lossCount = 0;
  aborted = false;
  surprising = false;
  readonly node: Expression;
  readonly watch: Watch | undefined;
  private readonly lossMeter: LossMeter | undefined;
  private readonly first: Deferred;
  private firstLoss: Deferred | undefined;
  private lastOperands: readonly Described[] | undefined;
  private lastResult: Described | undefined;
  private dropped: { type: NumberType; parts: bigint; isExact: boolean } | undefined;

  constructor(node: Expression, operands: readonly Described[], result: Described | undefined) {
    this.node = node;
    this.watch = watchFor(node);
    this.lossMeter = lossMeterFor(node);
    this.first = defer(node, operands, result);
  }

  add(operands: readonly Described[], result: Described | undefined): void {
    this.count++;
    this.aborted = result === undefined;
    this.lastOperands = operands;
    this.lastResult = result;
    const deviation = result === undefined ? undefined : this.lossMeter?.(operands, result);
    if (deviation === undefined) return;
    this.lossCount++;
    this.firstLoss ??= defer(this.node, operands, result);
    if (dropsDigits(deviation)) this.addDropped(deviation);
  }

  toStep(source: Source): Step {
    const { node, count, firstLoss, lastOperands = [], lastResult } = this;
    const hasLast = count > 1 && (this.aborted || !holdsContainer(lastOperands, lastResult));
    return {
      ...source.place(node),
      count,
      first: this.first(),
      ...(hasLast && { last: describeRun(node, lastOperands, lastResult) }),
      ...(count > 1 && firstLoss && { losses: { count: this.lossCount, first: firstLoss(), ...this.total() } }),
    };
  }

  private addDropped({ gap, exact, result }: Deviation): void {
    const denominator = exact?.denominator ?? 1n;
    const scaled = gap * PARTS_OF_A_STEP;
    this.dropped ??= { type: result.type, parts: 0n, isExact: true };
    this.dropped.parts += scaled / denominator;
    this.dropped.isExact &&= scaled % denominator === 0n;
  }

  private total(): { total?: string } {
    if (this.dropped === undefined) return {};
    const { type, parts, isExact } = this.dropped;
    // Each term of an inexact sum was cut short, so its far digits are noise: 1/3 + 2/3 must not read 0.999….
    const unit = isExact ? 1n : 10n ** 16n;
    const rounded = ((parts + (parts < 0n ? -unit : unit) / 2n) / unit) * unit;
    const text = showExact({ numerator: rounded, denominator: PARTS_OF_A_STEP * type.scale }, type);
    return { total: isExact ? text : `about ${text}` };
  }
}

/** Listens to a program as it runs. Its memory grows with the source, and not with the work. */
export class Trace {
  /** Where each surprise was first met. */
  readonly surprises = new Map<SurpriseId, Expression>();
  /** `null` for an operation of no interest. */
  private readonly tallies = new Map<Expression, Tally | null>();
  private stopped = false;

  readonly observer: Observer = (node, given, result) => {
    // In a recursion, the outer runs of an operation hear of its abort too.
    if (this.stopped) return;
    this.stopped = result === undefined;
    const operands = node.kind === "builtin" && node.receiver ? withPlainReceiver(given) : given;
    let tally = this.tallies.get(node);
    if (tally === undefined) {
      tally = isShown(node) || watchFor(node) ? new Tally(node, operands, result) : null;
      this.tallies.set(node, tally);
    }
    if (tally === null) return;
    tally.add(operands, result);
    // Once an operation has surprised, only its abort can be news.
    if (tally.surprising && result !== undefined) return;
    const surprise = tally.watch?.(operands, result);
    if (surprise === undefined || this.surprises.has(surprise)) return;
    this.surprises.set(surprise, node);
    tally.surprising = true;
  };

  /** For a program that goes on after an abort. */
  resume(): void {
    this.stopped = false;
  }

  /** At most `room` steps. Those that abort, surprise or lose digits are the last to be left out. */
  steps(source: Source, room: number): { steps: Step[]; omitted: number } {
    const all = [...this.tallies.values()].filter((tally): tally is Tally => tally !== null && isShown(tally.node));
    const urgency = (tally: Tally): number => (tally.aborted || tally.surprising ? 2 : Number(tally.lossCount > 0));
    const chosen = new Set(all.toSorted((a, b) => urgency(b) - urgency(a)).slice(0, room));
    const steps = all.filter((tally) => chosen.has(tally)).map((tally) => tally.toStep(source));
    return { steps, omitted: all.length - steps.length };
  }
}

/** Work on strings and arrays says nothing about numbers, and an `as` to a value's own type does nothing at all. */
function isShown(node: Expression): boolean {
  if (node.kind === "cast")
    return node.operator !== "as" || !(isNumeric(node.target) && sameType(node.operand.type, node.target));
  if (node.kind === "coalesce" || node.kind === "force") return withoutOptionals(node.type).kind !== "reference";
  if (node.kind !== "builtin") return true;
  return node.use !== "reference" && /^(number|Number|comparison|any)\.|^range\.contains/.test(node.id);
}

/** A member that is reached through a reference works on the target. */
function withPlainReceiver(operands: readonly Described[]): readonly Described[] {
  const receiver = withoutSome(operands[0]);
  return receiver instanceof Reference ? operands.with(0, receiver.target) : operands;
}

function defer(node: Expression, operands: readonly Described[], result: Described | undefined): Deferred {
  if (!holdsContainer(operands, result)) return () => describeRun(node, operands, result);
  // The program may go on to change the container.
  const run = describeRun(node, operands, result);
  return () => run;
}

function holdsContainer(operands: readonly Described[], result: Described | undefined): boolean {
  return [...operands, result].some((value) => {
    const inner = withoutSome(value);
    return isContainer(inner) || inner instanceof Reference;
  });
}
