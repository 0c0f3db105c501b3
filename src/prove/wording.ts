import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Span } from "../diagnostics/span.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import type { NumberType } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import type { NumberDomain } from "../probe/inputs/domain.ts";
import { numbersOf } from "../probe/inputs/domain.ts";
import type { Task } from "../probe/plan.ts";
import { showLine } from "../probe/showing.ts";
import { describeObstacle } from "../probe/subjects.ts";
import type { OpenedFile } from "../run/opened-file.ts";
import type { Type } from "../types/types.ts";
import type { Quantified } from "./claim/arguments.ts";
import type { Formula } from "./claim/formula.ts";
import { rangeOf } from "./claim/inputs.ts";
import type { Decision } from "./decide.ts";
import type { Ending } from "./encoding/paths.ts";
import type { Cause, Verdict } from "./report.ts";
import { isFiniteBound } from "./terms/intervals.ts";

/** "for every amount from 0.0 to 1000.0, `Fees.fee` returns, and result <= amount" */
export function describeClaim(file: OpenedFile, task: Task, formula: Formula, mayRefuse: boolean): string {
  const { quantified } = formula;
  const inputs = quantified.map((each) => describeInput(nameAmong(each, quantified), each));
  const every = inputs.length > 0 ? `for ${listed(inputs.map((each) => `every ${each}`))}, ` : "";
  const holds = [
    ...(formula.hasPostconditions ? ["its post-conditions hold"] : []),
    ...task.rules.properties.map((property) => file.sources.text(property)),
  ];
  const returns = `${every}${quote(task.name)} returns${mayRefuse ? " or refuses" : ""}`;
  if (holds.length === 0) return returns;
  return `${returns}, and ${mayRefuse ? "where it returns, " : ""}${holds.join(", and ")}`;
}

/** A parameter of an `init` may share its name with another input, and any parameter with a property's `result`. */
function nameAmong(input: Quantified, all: readonly Quantified[]): string {
  const { name, owner } = input;
  const isShared = all.some((other) => other !== input && other.name === name);
  if (owner !== undefined && (isShared || name === "result")) return `${name} (for the \`init\` of ${owner})`;
  return name === "result" ? `${name} (the parameter)` : name;
}

function describeInput(name: string, { type, domain, isConstructed }: Quantified): string {
  if (isConstructed) return `${name} that its \`init\` makes`;
  const numbers = domain && numbersOf(domain);
  const inner = innermost(type);
  if (numbers === undefined || inner.kind !== "number") return name;
  const range = describeInterval(numbers);
  if (type.kind === "number") return range ? `${name} ${range}` : name;
  if (range === undefined) return name;
  return type.kind === "optional" && type.inner === inner
    ? `${name} that is nil or ${range}`
    : `${name} with numbers ${range}`;
}

function innermost(type: Type): Type {
  if (type.kind === "optional") return innermost(type.inner);
  return type.kind === "array" ? innermost(type.element) : type;
}

function describeInterval(domain: NumberDomain): string | undefined {
  const { low, high } = rangeOf(domain);
  const [from, to] = [low, high].map((end) => (isFiniteBound(end) ? formatLiteral(domain.type, end) : undefined));
  if (from !== undefined) return to === undefined ? `from ${from} up` : `from ${from} to ${to}`;
  return to && `up to ${to}`;
}

/** In full, and without the zeros that end a fraction. */
export function formatLiteral(type: NumberType, value: bigint): string {
  const text = formatNumber(type, value);
  return type.places === 0 ? text : text.replace(/(?<=\.\d+?)0+$/, "");
}

function listed(parts: readonly string[]): string {
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** For a decision that neither proves nor refutes. */
export function unknownVerdict(
  file: OpenedFile,
  decision: Exclude<Decision, { kind: "holds" | "fails" }>,
  timeout: number,
): Verdict {
  const unknown = (cause: Cause, reason: string): Verdict => ({ verdict: "unknown", cause, reason });
  if (decision.kind === "too-large") return unknown(decision.isLate ? "timeout" : "unroll", decision.why);
  const { ending } = decision;
  const place = describePlace(file, ending.span);
  if (decision.kind === "undecided")
    return unknown(
      "timeout",
      `the solver gave up, within a timeout of ${timeout} s, on whether ${describeQuestion(file, ending)} (${place})`,
    );
  if (ending.kind === "cutoff")
    return unknown(
      "unroll",
      `${ending.what} (${place}); narrow the ranges${ending.what.startsWith("an array") ? "" : ", or raise --unroll"}`,
    );
  if (ending.problem) return unknown("unsupported", describeObstacle(file, ending.problem));
  return unknown("unsupported", `there is no encoding for ${ending.what} (${place})`);
}

export function invalidFileVerdict({ file, line, message }: Diagnostic): Verdict {
  const reason = `Cadence would refuse its file, for an error at ${showLine(file, line)}: ${message}`;
  return { verdict: "unknown", cause: "unsupported", reason };
}

export function describeQuestion(file: OpenedFile, { kind, span, what }: Ending): string {
  if (kind === "cutoff") return what;
  const code = quote(abridge(file.sources.text(span).replace(/\s+/g, " ")));
  if (kind === "gap") return `any input reaches ${code}, which has no encoding`;
  if (what === "condition-failed") return `${code} can be false`;
  return `${code} can ${what === "overflow" || what === "underflow" ? what : "abort"}`;
}

export function describePlace(file: OpenedFile, span: Span): string {
  const place = file.place(span);
  if (place.file === "--property") return "in the property";
  return place.file === undefined ? `line ${place.line}` : `${place.file}:${place.line}`;
}
