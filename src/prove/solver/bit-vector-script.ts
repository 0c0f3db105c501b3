import { bitLength } from "../../numbers/integers.ts";
import { constantOf } from "../terms/integers.ts";
import { widthOf } from "../terms/intervals.ts";
import type { Bool, Int, Term } from "../terms/terms.ts";
import { inOrder } from "../terms/terms.ts";
import type { Script } from "./script.ts";
import { ScriptWriter } from "./script.ts";

// Writes a goal in the theory of bit vectors. Each term is signed, and wide enough for its interval, so nothing wraps.

/** The widest term in the goal; `Infinity` if one has no bound, and the goal then has no such form. */
export function widestIn(terms: readonly Term[]): number {
  return terms.reduce((widest, term) => ("low" in term ? Math.max(widest, widthOf(term)) : widest), 0);
}

const OPERATORS = { "+": "bvadd", "-": "bvsub", "*": "bvmul", "&": "bvand", "|": "bvor", "^": "bvxor" };

export function bitVectorScript(goal: Bool): Script {
  const out = new ScriptWriter();
  const texts = new Map<Term, string>();
  const text = (term: Term): string => texts.get(term) as string;
  /** The term at another width. The low bits of a sum or a product depend only on those of its operands. */
  const at = (width: number, term: Int): string => resized(text(term), widthOf(term), width, term.low >= 0n);
  const define = (term: Int, width: number, expression: string): string =>
    out.define(sortOf(widthOf(term)), resized(expression, width, widthOf(term), false));

  const translate = (term: Term): string => {
    switch (term.kind) {
      case "integer":
        return numeral(term.value, widthOf(term));
      case "unknown": {
        const width = widthOf(term);
        const name = out.declare(sortOf(width), term);
        out.assert(`(bvsle ${numeral(term.low as bigint, width)} ${name})`);
        out.assert(`(bvsle ${name} ${numeral(term.high as bigint, width)})`);
        return name;
      }
      case "within":
        return define(term, widthOf(term), at(widthOf(term), term.operand));
      case "+":
      case "-":
      case "*":
      case "&":
      case "|":
      case "^": {
        const width = widthOf(term);
        return define(term, width, `(${OPERATORS[term.kind]} ${at(width, term.left)} ${at(width, term.right)})`);
      }
      case "div":
      case "mod": {
        const width = Math.max(widthOf(term.left), widthOf(term.right)) + 1;
        return define(term, width, division(term, at(width, term.left), at(width, term.right), width));
      }
      case "if": {
        const width = widthOf(term);
        return define(term, width, `(ite ${text(term.test)} ${at(width, term.left)} ${at(width, term.right)})`);
      }
      case "truth":
        return String(term.value);
      case "<=":
      case "=": {
        const width = Math.max(widthOf(term.left), widthOf(term.right));
        return out.define(
          "Bool",
          `(${term.kind === "=" ? "=" : "bvsle"} ${at(width, term.left)} ${at(width, term.right)})`,
        );
      }
      case "and":
      case "or":
        return out.define("Bool", `(${term.kind} ${text(term.left)} ${text(term.right)})`);
      case "not":
        return out.define("Bool", `(not ${text(term.operand)})`);
    }
  };
  for (const term of inOrder([goal])) texts.set(term, translate(term));
  return out.finish(text(goal));
}

function division({ kind, left, right }: Int & { left: Int; right: Int }, a: string, b: string, width: number): string {
  const divisor = constantOf(right);
  if (divisor !== undefined && (divisor & (divisor - 1n)) === 0n) {
    const count = numeral(BigInt(bitLength(divisor) - 1), width);
    return kind === "div" ? `(bvashr ${a} ${count})` : `(bvand ${a} ${numeral(divisor - 1n, width)})`;
  }
  if (left.low >= 0n) return `(${kind === "div" ? "bvudiv" : "bvurem"} ${a} ${b})`;
  return kind === "div" ? `(bvsdiv (bvsub ${a} (bvsmod ${a} ${b})) ${b})` : `(bvsmod ${a} ${b})`;
}

/** Where the sign is known, saying so spares the solver the high bits. */
function resized(text: string, from: number, to: number, isNeverNegative: boolean): string {
  if (to <= from) return to === from ? text : `((_ extract ${to - 1} 0) ${text})`;
  return `((_ ${isNeverNegative ? "zero_extend" : "sign_extend"} ${to - from}) ${text})`;
}

function sortOf(width: number): string {
  return `(_ BitVec ${width})`;
}

function numeral(value: bigint, width: number): string {
  return `(_ bv${BigInt.asUintN(width, value)} ${width})`;
}
