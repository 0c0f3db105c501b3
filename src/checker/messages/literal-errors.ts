import { Harm, type Problem } from "../../diagnostics/problem.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import { checkLiteral, literalFits } from "../../numbers/literal.ts";
import { type NumberType, widerTypes } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import type { Context } from "../context.ts";
import type { Expectation } from "../tree.ts";
import { type Advice, replacing, suggest } from "./advice.ts";
import { holding, reason } from "./mismatch.ts";
import { demandOf, retype, retypePlace } from "./remedies.ts";

export function literalDoesNotFit(
  context: Context,
  written: ast.NumberLiteral,
  type: NumberType,
  expected: Expectation | undefined,
  adopted: boolean,
): Problem {
  const text = context.text(written);
  const tooPrecise = checkLiteral(type, written) === "too-precise";
  const notes = [];
  if (!adopted) {
    const inCall =
      expected?.origin === "conversion" ? "A conversion call does not pass its type to its argument. " : "";
    notes.push(`${inCall}With no fixed-point type expected, this literal is a ${type.name}.`);
  }
  if (tooPrecise && written.digits % 10n === 0n) notes.push("Every written decimal counts, zeros too.");
  return {
    code: tooPrecise ? "literal-too-precise" : "literal-out-of-range",
    span: written,
    message: tooPrecise
      ? `${quote(text)} has too many decimals for ${type.name}`
      : `${quote(text)} does not fit in ${type.name}`,
    label: tooPrecise ? `${plural(written.places, "decimal")}; ${type.name} keeps ${type.places}` : holding(type),
    related: adopted && expected ? reason(expected) : [],
    notes,
    ...literalAdvice(context, written, type, expected, adopted),
  };
}

function literalAdvice(
  context: Context,
  written: ast.NumberLiteral,
  type: NumberType,
  expected: Expectation | undefined,
  adopted: boolean,
): Advice {
  const text = context.text(written);
  const trimmed = text.length > 200 ? text : text.replace(/(?<=\.\d+)[0_]+$/, "");
  const places = written.places - text.slice(trimmed.length).replaceAll("_", "").length;
  if (places > 0 && places < written.places) {
    const digits = written.digits / powerOfTen(written.places - places);
    if (literalFits(type, { negative: written.negative, digits, places })) {
      return suggest(written, trimmed, (code) => `drop the trailing zeros: ${code}`);
    }
  }
  if (expected?.origin === "conversion" && expected.name !== undefined) {
    const target = context.findType(expected.name);
    const isWholeCall = context.text(expected.span).replace(/\s/g, "") === `${expected.name}(${text})`;
    if (target?.kind === "number" && target.places > 0 && literalFits(target, written)) {
      const cast = `${text} as ${target.name}`;
      const help = (code: string): string => `give the literal its type directly: ${code}`;
      const standsAlone = /^[ \t]*($|[\r\n,;)\]])/.test(
        context.sources.slice(expected.span.end, expected.span.end + 80),
      );
      return isWholeCall
        ? suggest(expected.span, standsAlone ? cast : `(${cast})`, help)
        : suggest(written, `(${cast})`, help);
    }
  }
  const wider = widerTypes(type).find((candidate) => literalFits(candidate, written));
  if (wider === undefined) return {};
  const cast = `(${text} as ${wider.name})`;
  const demand = demandOf(context, expected);
  const { declaration } = demand;
  const isFirst = declaration?.value.start === written.start && !declaration.annotation;
  return {
    help: `${wider.name} would hold it`,
    remedies: () =>
      adopted
        ? retypePlace(context, demand, type, wider)
        : [
            ...(isFirst ? retype(context, declaration, wider) : []),
            replacing(Harm.changesType, written, cast, (code) => `${wider.name} would hold it: ${code}`),
          ],
  };
}
