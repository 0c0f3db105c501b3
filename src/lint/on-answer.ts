import type { Checked } from "../checker/program.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { SourceMap } from "../diagnostics/source-map.ts";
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
import { codeWithoutErrors, type Rule, Subject } from "./subject.ts";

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

/** The warnings of those rules. `own` is where the code's text lies, if that is not all of the entry. */
export function warningsOnAnswer(
  checked: Checked & { readonly sources: SourceMap },
  syntax: ast.Program,
  own?: Span,
): Problem[] {
  const { sources, program } = checked;
  if (program === undefined) return [];
  const subject = new Subject(sources, syntax, codeWithoutErrors(checked), program.frame, own);
  const warnings = RULES_ON_ANSWER.flatMap((rule) => rule(subject));
  const allows = readAllowances(subject.source, subject.offset);
  return warnings.filter(({ code, span }) => !allows(code, span));
}
