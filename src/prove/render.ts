import type { Markup } from "../diagnostics/markup.ts";
import { lines, styled } from "../diagnostics/markup.ts";
import { printableLine } from "../diagnostics/printable.ts";
import { quote, withCommas } from "../diagnostics/wording.ts";
import { hanging } from "../probe/render/layout.ts";
import type { ProbeRenderOptions } from "../probe/render.ts";
import { renderFault } from "../probe/render.ts";
import type { FunctionVerdict } from "./report.ts";

/** One function's verdict. */
export function renderVerdict(report: FunctionVerdict, options: ProbeRenderOptions = {}): Markup {
  const { name, verdict, finding, claim = "", given = {}, refuses, set = {}, precondition, reason, cause } = report;
  const note = (text: string): Markup[] => hanging(text, "  ", options, "dim");
  const pairs = (values: Record<string, string>): string =>
    Object.entries(values)
      .map(([field, value]) => `${field} = ${value}`)
      .join(", ");
  if (verdict === "proved") {
    return lines([
      [styled("success", "proved"), `: ${printableLine(claim)}`],
      ...(Object.keys(given).length > 0 ? note(`given ${pairs(given)}`) : []),
      ...(refuses === "none" ? [] : note(`some of these inputs ${refuses === "some" ? "are" : "may be"} refused`)),
    ]);
  }
  if (finding === undefined) {
    const heading = cause === "vacuous" ? styled("error", "error") : styled("warning", "unknown");
    return lines([[heading, `: ${quote(name)}: ${printableLine(reason ?? "")}`]]);
  }
  const where = Object.keys(set).length > 0 ? `, where ${pairs(set)}` : "";
  return [
    lines([[styled("error", "refuted"), `: ${quote(name)}${printableLine(where)}`]]),
    renderFault({ finding, others: [] }, options),
    lines(
      precondition
        ? [["  the claim is proved with this as its first pre-condition: ", styled("code", `pre { ${precondition} }`)]]
        : [],
    ),
    "\n",
  ];
}

/** "2 proved, 1 refuted, 1 unknown" */
export function summariseProofs(functions: readonly FunctionVerdict[]): string {
  if (functions.length === 0) return "there is no function to prove anything of";
  const words = functions.map(({ verdict, cause }) => (cause === "vacuous" ? "never returning" : verdict));
  return ["proved", "refuted", "unknown", "never returning"]
    .map((word) => ({ word, count: words.filter((each) => each === word).length }))
    .flatMap(({ word, count }) => (count > 0 ? `${withCommas(count)} ${word}` : []))
    .join(", ");
}
