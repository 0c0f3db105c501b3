import { HIGHEST_EXPONENT, powerWrittenOut } from "../../advice/powers.ts";
import type { Advice } from "../../checker/messages/advice.ts";
import { replacing } from "../../checker/messages/advice.ts";
import type { Expression } from "../../checker/tree.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { Harm } from "../../diagnostics/problem.ts";
import { quote } from "../../diagnostics/wording.ts";
import { showNumber } from "../../numbers/exact.ts";
import { fits, INT, widerTypes } from "../../numbers/table.ts";
import type { Arithmetic, Subject } from "../subject.ts";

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
    ...(count !== undefined && count >= 0n && count <= HIGHEST_EXPONENT
      ? writtenOut(subject, node, [baseNode, exponent], base, count)
      : {
          help: `Cadence has no power of integers: multiply by ${base} in a loop, ${quote(subject.text(exponent))} times`,
        }),
  };
}

/** The base and the exponent may be only a part of the operation. */
function writtenOut(
  subject: Subject,
  node: Arithmetic,
  [first, last]: readonly [Expression, Expression],
  base: bigint,
  exponent: bigint,
): Advice {
  const { type } = node;
  const power = {
    start: first === node.left ? node.start : first.start,
    end: last === node.right ? node.end : last.end,
  };
  const digits = powerWrittenOut(base, exponent);
  // A base such as `UInt256(10)` is what gives the number its type.
  const text = first.kind === "literal" || type === INT ? digits : `(${digits} as ${type.name})`;
  const place =
    power.start === node.start && power.end === node.end ? "" : ` in place of ${quote(subject.text(power))}`;
  const wider = widerTypes(type).find((candidate) => fits(candidate, base ** exponent));
  const room = fits(type, base ** exponent)
    ? ""
    : `. ${type.name} cannot hold it${wider ? `, but ${wider.name} can` : ""}`;
  return {
    help: `write the power out${room}`,
    remedies: () => [replacing(Harm.none, power, text, (code) => `write the power out: ${code}${place}`)],
  };
}
