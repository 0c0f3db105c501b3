import type { Expression } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { showNumber } from "../../numbers/exact.ts";
import { fits, type NumberType, widerTypes } from "../../numbers/table.ts";
import type { Arithmetic, Subject } from "../subject.ts";

/** No sized type holds a higher power. */
const HIGHEST_EXPONENT = 256n;

/** `10 ^ 18` and `2 ^ bits`. Those who mean bits write them in hexadecimal or binary. */
export function xorAsPower(subject: Subject): Problem[] {
  return subject.operations("^").flatMap((node) => {
    const gap = subject.text({ start: node.left.end, end: node.right.start });
    const base = gap.includes(")") ? node.left : neighbour(node.left, "right");
    const exponent = gap.includes("(") ? node.right : neighbour(node.right, "left");
    const written = literalBehind(subject, base);
    const isBase = written?.written.base === 10 && (written.value === 10n || written.value === 2n);
    const meansBits = (literalBehind(subject, exponent)?.written.base ?? 10) !== 10;
    return isBase && !meansBits ? [warn(subject, node, written.value, base, exponent)] : [];
  });
}

/** The operand that stands next to the `^`, which binds more loosely than a power would: the 10 of `x * 10 ^ 18`. */
function neighbour(operand: Expression, side: "left" | "right"): Expression {
  const edge = side === "left" ? "start" : "end";
  let nearest = operand;
  while (nearest.kind === "arithmetic" && nearest.operator !== "^" && nearest[side][edge] === operand[edge]) {
    nearest = nearest[side];
  }
  return nearest;
}

function literalBehind({ constants }: Subject, node: Expression): (Expression & { kind: "literal" }) | undefined {
  const origin = constants.definitions.origin(node);
  const converted = origin.kind === "conversion" ? constants.definitions.origin(origin.operand) : origin;
  return converted.kind === "literal" ? converted : undefined;
}

function warn(subject: Subject, node: Arithmetic, base: bigint, baseNode: Expression, exponent: Expression): Problem {
  const { constants } = subject;
  const [result, count] = [constants.valueOf(node), constants.valueOf(exponent)];
  const isWhole = baseNode === node.left && exponent === node.right;
  return {
    code: "xor-as-power",
    span: node,
    message: "`^` is exclusive or, not a power",
    label: result === undefined ? "this combines bits" : `this is ${showNumber(node.type, result)}`,
    notes: [
      ...(isWhole ? [] : ["It also binds more loosely than the arithmetic around it."]),
      `If you do mean exclusive or, write ${quote(`0x${base.toString(16)}`)} for ${base}.`,
    ],
    help:
      count !== undefined && count >= 0n && count <= HIGHEST_EXPONENT
        ? writtenOut(node.type, base, count)
        : `Cadence has no power of integers: multiply by ${base} in a loop, ${quote(subject.text(exponent))} times`,
  };
}

function writtenOut(type: NumberType, base: bigint, exponent: bigint): string {
  const power = base ** exponent;
  const help = `write the power out: ${quote(String(power).replace(/\B(?=(\d{3})+$)/g, "_"))}`;
  const wider = widerTypes(type).find((candidate) => fits(candidate, power));
  return fits(type, power) ? help : `${help}. ${type.name} cannot hold it${wider ? `, but ${wider.name} can` : ""}`;
}
