import { abridge, quote } from "../../diagnostics/wording.ts";
import { powerOfTen } from "../../numbers/integers.ts";
import type * as ast from "../../parser/ast.ts";
import { parseExpression } from "../../parser/parse.ts";
import { formatBriefly } from "../../values/format.ts";
import type { Described } from "../../values/values.ts";
import { isLiteralText } from "../reading/claims.ts";
import type { ExampleStatement } from "../reading/example-code.ts";
import { numbersIn, type Quantity } from "../reading/loose-words.ts";
import type { Remark } from "../reading/remarks.ts";
import { isOnlyLiteral, runsNoCode, variableOf } from "../reading/shapes.ts";
import type { UnreadComment } from "../report.ts";
import { isData, plain } from "./meaning.ts";
import type { PageState } from "./page-state.ts";
import type { StatementResult } from "./results.ts";

// A comment that looks like a claim, and is not read as one, is listed unless it can be seen to agree with Cadence.

/** A value that a comment may be about. */
export interface Shown {
  /** The statement's own `result` or `log`; something that the comment has `named`; or one that the statement has `used`. */
  readonly source: "result" | "log" | "named" | "used";
  /** The code that gives it, where that is not the statement. */
  readonly code?: string;
  /** `undefined` if it is unknown. */
  readonly text: string | undefined;
  /** Of an array, a dictionary or a string. */
  readonly length?: number | undefined;
}

const PATH = /[A-Za-z_]\w*(?:\.[A-Za-z_]\w*|\[\w+\])*/g;
const MAX_PATHS = 8;

/** Right after the statement has had its turn. */
export function valuesNear(
  remark: Remark,
  statement: ExampleStatement,
  result: StatementResult,
  state: PageState,
): Shown[] {
  if (result.kind !== "ran") return [];
  const { isStale, whyUnbuilt } = state.suspicionOf(statement);
  if (isStale || whyUnbuilt) return [{ source: "result", text: undefined }];
  const logs = result.logs.map((text): Shown => ({ source: "log", text }));
  if (remark.place === "inside" || runsNoCode(statement)) return logs;
  const evaluated = (source: Shown["source"], expression: ast.Expression): Shown[] => {
    const code = state.source.slice(expression.start, expression.end);
    const preview = state.preview(expression);
    if (preview.kind === "skipped") return [{ source, code, text: undefined }];
    return preview.kind === "ran" ? shownAs(source, preview.result?.value, code) : [];
  };
  const variablesIn = (source: Shown["source"], text: string, offset: number): Shown[] =>
    [...text.matchAll(PATH)]
      .filter(([path]) => state.workspace.bindingOf(/^\w+/.exec(path)?.[0] ?? "") !== undefined)
      .slice(0, MAX_PATHS)
      .flatMap(({ 0: path, index }) => {
        const parsed = parseExpression(path, { offset: offset + index });
        return parsed.ok ? evaluated(source, parsed.expression) : [];
      });

  const { node, tokens } = statement;
  const name = variableOf(statement);
  const own = shownAs("result", (name === undefined ? result.result : state.workspace.lookup(name))?.value);
  if (remark.quantities.length === 0) return [...own, ...logs];
  const target = name === undefined && node?.kind === "assignment" ? evaluated("result", node.target) : [];
  const receiver = own.length + target.length === 0 ? variablesIn("used", tokens[0]?.text ?? "", statement.start) : [];
  return [...own, ...target, ...logs, ...variablesIn("named", remark.text, remark.start), ...receiver];
}

function shownAs(source: Shown["source"], wrapped: Described | undefined, code?: string): Shown[] {
  if (wrapped === undefined || !isData(wrapped)) return [];
  const value = plain(wrapped);
  const size = typeof value === "object" && "size" in value ? value.size : undefined;
  return [{ source, code, text: formatBriefly(value), length: typeof value === "string" ? value.length : size }];
}

type Verdict = Pick<UnreadComment, "actual" | "help">;

/** For a remark whose statements all ran, and in which no claim got a verdict. */
export function whyUnread(remark: Remark, shown: readonly Shown[]): Verdict | undefined {
  if (shown.some(({ text }) => text === undefined)) return undefined;
  const quantities = claimedQuantities(remark, shown);
  // "Would overflow, so it stays at 255" is borne out by its number.
  if (remark.quantities.some((each) => (quantities.includes(each) || each.role !== "plain") && isSeen(each, shown)))
    return undefined;
  if (claimsError(remark, shown)) {
    const claim = remark.error?.isStatic ? "// Invalid: …" : "// Run-time error: …";
    return { actual: shown[0]?.text ?? "no error", help: `it runs without an error; ${quote(claim)} would claim one` };
  }
  if (quantities.length === 0) return undefined;
  const { source, code, text } = shown.find((each) => each.source === "named" && isNumeric(each)) ?? shown[0] ?? {};
  if (remark.place === "inside") {
    const help = "a claim on a value is read only at the top level, and directly in `main`, `prepare` and `execute`";
    return { actual: shown.length > 0 ? abridge(shown.map((each) => each.text).join(", ")) : "no value", help };
  }
  if (text === undefined) return { actual: "no value", help: "to claim it, log the value: `log(…) // prints …`" };
  return { actual: text, help: `to claim it, write ${quote(claimOf(source, code, text))}` };
}

function claimOf(source: Shown["source"] | undefined, code: string | undefined, text: string): string {
  if (!isLiteralText(text)) return `log(${code ?? "…"}.field) // prints …`;
  if (source === "log") return `// prints ${text}`;
  if (code === undefined) return `// is ${text}`;
  return /^\w+$/.test(code) ? `// ${code} is ${text}` : `log(${code}) // prints ${text}`;
}

function claimsError({ error, place, claims, statements, labelled }: Remark, shown: readonly Shown[]): boolean {
  if (error?.strength !== "certain") return false;
  // A function aborts when it is called, and a branch when it is taken.
  if (place === "inside" || statements.some(runsNoCode)) return error.isStatic;
  // Above a statement, a comment mostly says what the code is for.
  if (place === "above" && (labelled || !claims.some(({ kind }) => kind === "error"))) return false;
  // "Invalid, so nil" is said of data.
  return !shown.some(({ source, text }) => source === "result" && (text === "nil" || text === "false"));
}

/** The quantities that seem to be given as the result, and not as an operand or a label. */
function claimedQuantities(remark: Remark, shown: readonly Shown[]): Quantity[] {
  const { place, code, claims, statements } = remark;
  // On a line of its own, a number that goes on, as in "864 billion" or "5 steps", is part of an explanation.
  const quantities = remark.quantities.filter(({ endsPhrase }) => endsPhrase || place === "beside");
  const operands = code.flatMap(({ kind, text }) => (kind === "number" ? numbersIn(text) : []));
  const isNew = ({ numbers }: Quantity): boolean =>
    !numbers.every((each) => operands.some((its) => areEqual(each, its)));
  if (place === "inside") {
    const isBeside = (code[0]?.start ?? remark.start) < remark.start;
    const computes = code.some(({ text }) => /^[-+*/%(]$/.test(text));
    const isClaim = claims.some(({ kind, isTentative }) => kind === "value" && !isTentative);
    return isBeside && computes && isClaim ? [...remark.quantities] : [];
  }
  const isNamed = shown.some((each) => each.source === "named" && isNumeric(each));
  if (statements.some(runsNoCode) || (statements.every(({ node }) => isOnlyLiteral(node)) && !isNamed)) return [];
  const hasNumber = shown.some((each) => each.source !== "used" && isNumeric(each));
  if (!hasNumber && shown.some(({ source }) => source === "result" || source === "log"))
    return quantities.filter((each) => each.role === "result" && isNew(each) && !shown.some(isText));
  const isAbout = hasNumber && place !== "above";
  const given = quantities.filter(
    (each) => (each.role === "result" || (each.role === "target" && hasNumber)) && (isAbout || isNew(each)),
  );
  return given.length > 0 || place !== "beside" || !hasNumber ? given : quantities.filter(isNew);
}

function isNumeric({ text = "" }: Shown): boolean {
  return /^(?:nil|[-[]*\d[\d.,\s\][-]*|"-?[\d.]+")$/.test(text);
}

function isText({ text = "" }: Shown): boolean {
  return /^(?:"|true$|false$|0x)/.test(text);
}

function isSeen({ numbers, isApproximate }: Quantity, shown: readonly Shown[]): boolean {
  const agrees = (claimed: string, actual: string): boolean => areEqual(claimed, actual, isApproximate);
  const [only = "", another] = numbers;
  return shown.some(({ text = "", length }) => {
    const actual = numbersIn(text);
    if (another === undefined) return [...actual, String(length)].some((each) => agrees(only, each));
    return actual.length === numbers.length && numbers.every((each, index) => agrees(each, actual[index] ?? ""));
  });
}

/** An approximate number may be rounded, or cut off. */
function areEqual(claimed: string, actual: string, isApproximate = false): boolean {
  const [a, b] = [decimalOf(claimed), decimalOf(actual)];
  if (!a || !b) return false;
  const excess = (a.units * b.scale - b.units * a.scale) * (b.units < 0n ? -1n : 1n);
  return isApproximate ? -b.scale < excess && 2n * excess <= b.scale : excess === 0n;
}

function decimalOf(text: string): { units: bigint; scale: bigint } | undefined {
  const [, sign, whole, fraction = ""] = /^(-?)(0x[\da-f]+|0b[01]+|\d+)(?:\.(\d+))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const units = BigInt(whole + fraction);
  return { units: sign ? -units : units, scale: powerOfTen(fraction.length) };
}
