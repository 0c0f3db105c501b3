import { magnitude } from "../../numbers/integers.ts";
import type { Model } from "../terms/evaluate.ts";
import type { Interval } from "../terms/intervals.ts";
import { isFiniteBound, ofBits, ofQuotient } from "../terms/intervals.ts";
import type { BitOperator, Bool, Int, Term } from "../terms/terms.ts";
import { inOrder } from "../terms/terms.ts";
import type { Script } from "./script.ts";
import { ScriptWriter } from "./script.ts";

// Writes a goal in the theory of integers, or in a looser one. Besides the goal it asserts only what some choice of the
// auxiliary variables makes true for every input, so no input is ever ruled out: where the solver finds none, there is
// none. What it does find may be spurious, and is checked.

export interface ArithmeticForm {
  /** Over the reals, the solver has a complete method for polynomials. */
  readonly sort: "Int" | "Real";
  /** A product of two variables is then only known to lie between planes, which makes the whole linear. */
  readonly isLinear?: boolean;
  /** Unknowns to hold at one value. Finding nothing then proves nothing. */
  readonly pinned?: Model;
}

/** An expression, with the interval that it lies in wherever its value matters. */
interface Operand extends Interval {
  readonly text: string;
}

export function arithmeticScript(goal: Bool, form: ArithmeticForm): Script {
  return new ArithmeticWriter(form).write(goal);
}

class ArithmeticWriter {
  private readonly out = new ScriptWriter();
  private readonly texts = new Map<Term, string>();
  private readonly form: ArithmeticForm;

  constructor(form: ArithmeticForm) {
    this.form = form;
  }

  write(goal: Bool): Script {
    for (const term of inOrder([goal])) this.texts.set(term, this.translate(term));
    return { ...this.out.finish(this.text(goal)), pinned: this.form.pinned };
  }

  private translate(term: Term): string {
    const { out } = this;
    switch (term.kind) {
      case "integer":
        return this.numeral(term.value);
      case "unknown": {
        const pinned = this.form.pinned?.get(term);
        if (pinned !== undefined) return this.numeral(pinned);
        const text = out.declare(this.form.sort, term);
        for (const bound of this.bounds({ ...term, text })) out.assert(bound);
        return text;
      }
      case "within":
        return this.text(term.operand);
      case "+":
      case "-":
        return this.define(`(${term.kind} ${this.text(term.left)} ${this.text(term.right)})`);
      case "*":
        return this.product(this.operand(term.left), this.operand(term.right));
      case "div":
        return this.quotient(this.operand(term.left), this.operand(term.right)).text;
      case "mod":
        return this.remainder(this.operand(term.left), this.operand(term.right));
      case "&":
      case "|":
      case "^":
        return this.bitwise(term.kind, this.operand(term.left), this.operand(term.right));
      case "if":
        return this.define(`(ite ${this.text(term.test)} ${this.text(term.left)} ${this.text(term.right)})`);
      case "truth":
        return String(term.value);
      case "<=":
      case "=":
        return this.comparison(term.kind, this.text(term.left), this.text(term.right));
      case "and":
      case "or":
        return out.define("Bool", `(${term.kind} ${this.text(term.left)} ${this.text(term.right)})`);
      case "not":
        return out.define("Bool", `(not ${this.text(term.operand)})`);
    }
  }

  private comparison(kind: "<=" | "=", a: string, b: string): string {
    const text = `(${kind} ${a} ${b})`;
    // Whole numbers that differ do so by at least 1, which is most of what the reals would lose.
    if (this.form.sort === "Real")
      this.out.assert(`(or ${text} (>= ${a} (+ ${b} 1.0)) ${kind === "=" ? `(>= ${b} (+ ${a} 1.0))` : "false"})`);
    return this.out.define("Bool", text);
  }

  private product(a: Operand, b: Operand): string {
    const expression = `(* ${[a.text, b.text].sort().join(" ")})`;
    if (isNumeral(a.text) || isNumeral(b.text)) return this.define(expression);
    const text = this.form.isLinear
      ? this.out.once(expression, () => this.out.declare(this.form.sort))
      : this.define(expression);
    // McCormick's envelope: the distances of the two factors from an end each have a known sign, and so has their product.
    for (const x of this.ends(a)) {
      for (const y of this.ends(b)) {
        const plane = `(- (+ (* ${x.at} ${b.text}) (* ${y.at} ${a.text})) (* ${x.at} ${y.at}))`;
        this.out.assert(`(${x.side === y.side ? ">=" : "<="} ${text} ${plane})`, [x.holds, y.holds]);
      }
    }
    return text;
  }

  private quotient(a: Operand, b: Operand): Operand {
    const { out } = this;
    const quotient = {
      ...ofQuotient(a, b),
      text: out.once(`div ${a.text} ${b.text}`, () => out.declare(this.form.sort)),
    };
    const multiple = this.product(quotient, b);
    const one = this.numeral(1n);
    out.assert(`(and (<= ${multiple} ${a.text}) (<= (+ ${a.text} ${one}) (+ ${multiple} ${b.text})))`, [
      `(>= ${b.text} ${one})`,
    ]);
    for (const bound of this.bounds(quotient)) out.assert(bound, [...this.bounds(a), ...this.bounds(b)]);
    return quotient;
  }

  private remainder(a: Operand, b: Operand): string {
    return this.define(`(- ${a.text} ${this.product(this.quotient(a, b), b)})`);
  }

  /** By way of `a & b`, since `a + b` is `(a | b) + (a & b)`, and also `(a ^ b) + 2 * (a & b)`. */
  private bitwise(operator: BitOperator, a: Operand, b: Operand): string {
    const common = b.low === b.high && isFiniteBound(b.low) ? this.masked(a, b.low) : this.commonBits(a, b);
    if (operator === "&") return common;
    return this.define(`(- (+ ${a.text} ${b.text}) ${common} ${operator === "^" ? common : this.numeral(0n)})`);
  }

  /** Each run of ones in the mask is the difference of two remainders. */
  private masked(a: Operand, mask: bigint): string {
    if (mask < 0n) return this.define(`(- ${a.text} ${this.masked(a, ~mask)})`);
    const below = (power: bigint): string => this.remainder(a, { low: power, high: power, text: this.numeral(power) });
    const zero = this.numeral(0n);
    const runs = [zero];
    for (let rest = mask; rest !== 0n; ) {
      const start = rest & -rest;
      const end = (rest + start) & -(rest + start);
      runs.push(`(- ${below(end)} ${start === 1n ? zero : below(start)})`);
      rest -= end - start;
    }
    return this.define(`(+ ${zero} ${runs.join(" ")})`);
  }

  /** `a & b`, as a variable of which only bounds are known. The bit-vector script is exact here. */
  private commonBits(a: Operand, b: Operand): string {
    const { out } = this;
    const text = out.once(`& ${[a.text, b.text].sort().join(" ")}`, () => out.declare(this.form.sort));
    const zero = this.numeral(0n);
    for (const each of [a, b])
      out.assert(`(and (<= ${zero} ${text}) (<= ${text} ${each.text}))`, [`(>= ${each.text} ${zero})`]);
    const either = { ...ofBits(a, b), text: `(- (+ ${a.text} ${b.text}) ${text})` };
    for (const bound of [...this.bounds(either), ...this.bounds({ ...either, text })])
      out.assert(bound, [...this.bounds(a), ...this.bounds(b)]);
    return text;
  }

  private ends({ text, low, high }: Operand): { side: string; at: string; holds: string }[] {
    return [[">=", low] as const, ["<=", high] as const].flatMap(([side, bound]) =>
      isFiniteBound(bound) ? { side, at: this.numeral(bound), holds: `(${side} ${text} ${this.numeral(bound)})` } : [],
    );
  }

  private bounds(operand: Operand): string[] {
    return this.ends(operand).map(({ holds }) => holds);
  }

  private operand(term: Int): Operand {
    return { low: term.low, high: term.high, text: this.text(term) };
  }

  private text(term: Term): string {
    return this.texts.get(term) as string;
  }

  private define(expression: string): string {
    return this.out.define(this.form.sort, expression);
  }

  private numeral(value: bigint): string {
    const digits = `${magnitude(value)}${this.form.sort === "Real" ? ".0" : ""}`;
    return value < 0n ? `(- ${digits})` : digits;
  }
}

function isNumeral(text: string): boolean {
  return /^(\(- )?\d/.test(text);
}
