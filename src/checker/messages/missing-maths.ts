// The functions that other languages have on numbers, and how to do without them.
import { Harm, type Problem } from "../../diagnostics/problem.ts";
import { quote, RELEASE } from "../../diagnostics/wording.ts";
import { exponentTypeOf } from "../../numbers/pow.ts";
import { FIX64, type NumberType } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import type { Type } from "../../types/types.ts";
import type { Context } from "../context.ts";
import { replacing } from "./advice.ts";

type Details = Pick<Problem, "notes" | "help" | "remedies">;

const FUNCTIONS = /^(?:abs|sqrt|squareRoot|floor|ceil|round|rounded|trunc|pow|exp|ln)$/;

/** For `abs(x)`, `sqrt(x)` and their kind. */
export function missingGlobal(name: string): string | undefined {
  if (!FUNCTIONS.test(name)) return undefined;
  const formula = formulaFor(name, FIX64, "x")?.[0].slice(1, -1);
  const how = formula ? `for a Fix64 \`x\`, write ${quote(formula)}` : methodFor(name, FIX64, "x");
  return `Cadence has no such function: ${how}`;
}

/** For `x.abs()`, `x.sqrt()` and their kind. */
export function missingFunction(
  context: Context,
  type: Type,
  { receiver, name, start, end }: ast.Member,
): Details | undefined {
  if (type.kind !== "number" || !FUNCTIONS.test(name.text)) return undefined;
  const x = context.sources.slice(start, name.start).replace(/\s*\??\.$/, "");
  const rule =
    name.text === "pow" ? "Only UFix64 and UFix128 have `pow`." : `Cadence has no ${quote(name.text)} on numbers.`;
  // Each formula computes its operand more than once, which only a name or a literal can bear.
  const isPlain = receiver.kind === "identifier" || receiver.kind === "number" || receiver.kind === "member";
  const isCalled = context.sources.slice(end, end + 2) === "()";
  const formula = formulaFor(name.text, type, x);
  if (formula === undefined) return { notes: [rule], help: methodFor(name.text, type, x) };
  const [text, why] = formula;
  const remedy = replacing(Harm.none, { start, end: end + 2 }, text, (code) => `${why}write ${code}`);
  return { notes: [rule], help: remedy.help, remedies: isPlain && isCalled ? () => [remedy] : undefined };
}

export function formulaFor(name: string, type: NumberType, x: string): [text: string, why: string] | undefined {
  const zero = type.places > 0 ? "0.0" : "0";
  if (name === "abs")
    return type.signed ? [`(${x} < ${zero} ? -${x} : ${x})`, ""] : [x, `${type.name} is never negative, so `];
  if (!/^(?:floor|ceil|round|rounded|trunc)$/.test(name)) return undefined;
  if (type.places === 0) return [x, `${type.name} has no fraction, so `];
  const whole = `${x} - ${x} % 1.0`;
  const fraction = `${x} % 1.0`;
  const up = (test: string): string => `${fraction} ${test} ? ${whole} + 1.0 : `;
  const down = (test: string): string => (type.signed ? `${fraction} ${test} ? ${whole} - 1.0 : ` : "");
  const steps = { trunc: "", floor: down("< 0.0"), ceil: up("> 0.0") }[name] ?? up(">= 0.5") + down("<= -0.5");
  return [`(${steps}${whole})`, ""];
}

function methodFor(name: string, type: NumberType, x: string): string {
  const newer = (exponent: string): string =>
    exponentTypeOf(type) ? ` ${quote(`${x}.pow(${exponent})`)} does it too, but is newer than Cadence ${RELEASE}` : "";
  if (name === "pow") return "multiply in a loop";
  if (name === "exp" || name === "ln") return "sum its series in a loop, in UFix128 or Fix128 to keep the digits";
  const two = type.places > 0 ? "2.0" : "2";
  const newton = `start from a guess \`r\` that is too high, and repeat ${quote(`r = (r + ${x} / r) / ${two}`)} while \`r\` falls.`;
  return newton + newer("0.5");
}
