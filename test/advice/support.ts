import { applyEdits } from "../../src/diagnostics/problem.ts";
import { check, evaluate } from "../../src/index.ts";

const HARMLESS = ["prefer-static-cast"];

/** What a user would be shown first: the errors, or else the warnings, or else an abort. */
export function complaints(source, options = {}) {
  const { diagnostics } = check(source, { allow: HARMLESS });
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  if (diagnostics.length > 0) return errors.length > 0 ? errors : diagnostics;
  return evaluate(source, options).diagnostics;
}

/** Takes the edits in the first help, again and again. `left` is what is still wrong after that. */
export function follow(source, options = {}, mostSteps = 4) {
  const helps = [];
  let mended = source;
  let left = complaints(mended, options);
  while (left.length > 0 && helps.length < mostSteps) {
    const { fix, suggestion, help } = left[0];
    if (!(fix ?? suggestion)) break;
    helps.push(help);
    mended = applyEdits(mended, (fix ?? suggestion).edits);
    left = complaints(mended, options);
  }
  return { mended, helps, left: left.map(({ code, message, help }) => ({ code, message, help })) };
}

export function run(source, options = {}) {
  const { result, diagnostics } = evaluate(source, options);
  if (result === undefined) throw new Error(`${source}\n${diagnostics[0]?.message}`);
  return result;
}

export function asFraction(text) {
  const [whole, fraction = ""] = text.split(".");
  return { n: BigInt(whole + fraction), d: 10n ** BigInt(fraction.length) };
}

/** The bound in "…: less than 0.00000001". A help that only respells leaves the result as good as its type allows. */
export function statedLoss(help, { scale }) {
  if (help.includes("loses nothing")) return { n: 0n, d: 1n };
  const [, bound] = /less than (\d+(?:\.\d+)?)/.exec(help) ?? [];
  return bound ? asFraction(bound) : { n: 1n, d: scale };
}
