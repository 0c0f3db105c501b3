import type { Rechecked } from "../advice/outline.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { readAllowances } from "../parser/allowances.ts";
import type * as ast from "../parser/ast.ts";
import { castAlwaysFails } from "./rules/cast-always-fails.ts";
import { convertBeforeScale } from "./rules/convert-before-scale.ts";
import { divideBeforeConvert } from "./rules/divide-before-convert.ts";
import { divideBeforeMultiply } from "./rules/divide-before-multiply.ts";
import { surprise } from "./rules/surprise.ts";
import { truncatesToZero } from "./rules/truncates-to-zero.ts";
import { xorAsPower } from "./rules/xor-as-power.ts";
import { type Rule, Subject } from "./subject.ts";

/** The rules that warn of a silently wrong answer. Runs show these warnings too, and not only `check`. */
export const RULES_ON_ANSWER: readonly Rule[] = [
  castAlwaysFails,
  divideBeforeMultiply,
  divideBeforeConvert,
  xorAsPower,
  truncatesToZero,
  convertBeforeScale,
  surprise,
];

/**
 * The warnings of those rules, on checked code with no errors. `own` is where its text lies, if that is not all of the
 * entry.
 */
export function warningsOnAnswer(
  { sources, program }: Pick<Rechecked, "sources" | "program">,
  syntax: ast.Program,
  own: Span = { start: 0, end: sources.entry.length },
): Problem[] {
  if (program === undefined) return [];
  const subject = new Subject(sources, syntax, program.statements, program.frame, own);
  const warnings = RULES_ON_ANSWER.flatMap((rule) => rule(subject));
  const allows = readAllowances(subject.source, own.start);
  return warnings.filter(({ code, span }) => !allows(code, span));
}
