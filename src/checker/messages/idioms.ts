// Whole phrases from Solidity and JavaScript, and how Cadence says each.

import { Harm, type Remedy } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type * as ast from "../../parser/ast.ts";
import type { Context } from "../context.ts";
import { type Advice, remedy, replacing } from "./advice.ts";
import { formulaFor, missingGlobal } from "./missing-maths.ts";

/** Those that are read and not called, with what to know about Cadence's. */
const VALUES = new Map(
  Object.entries({
    "block.timestamp": ["getCurrentBlock().timestamp", "a UFix64 of seconds"],
    "block.number": ["getCurrentBlock().height", "a UInt64"],
    now: ["getCurrentBlock().timestamp", "a UFix64 of seconds"],
  }),
);

/** Those that no edit can stand for. */
const REMARKS = new Map(
  Object.entries({
    "msg.sender": "Cadence has no caller's address: ask for a resource or a capability that proves the right",
    "msg.value": "Cadence sends no tokens with a call: take a vault as a parameter",
    "Date.now": "Cadence knows only the block's time, in seconds: `getCurrentBlock().timestamp`",
  }),
);

const NO_MATH = "Cadence has no `Math`: write the number or the formula out";

const OBJECTS = new Set(["Math", "console", "block", "msg", "Date"]);

/** For an undeclared name that starts such a phrase. */
export function foreignIdiom(context: Context, name: ast.Name): Advice | undefined {
  const member = OBJECTS.has(name.text) ? /^\.\w+/.exec(context.sources.slice(name.end, name.end + 40)) : null;
  const phrase = name.text + (member?.[0] ?? "");
  const span = { start: name.start, end: name.start + phrase.length };
  const [value, about] = VALUES.get(phrase) ?? [];
  if (value)
    return { remedies: () => [replacing(Harm.none, span, value, (code) => `write ${code}, which is ${about}`)] };
  if (REMARKS.has(phrase)) return { help: REMARKS.get(phrase) };
  const { calling } = context;
  const isCalled = calling?.callee.start === span.start && calling.callee.end === span.end;
  if (isCalled) return forCall(context, phrase, calling);
  return phrase.startsWith("Math.") ? { help: NO_MATH } : undefined;
}

function forCall(context: Context, phrase: string, call: ast.Call): Advice | undefined {
  const [first, second, ...rest] = call.arguments.map((argument) => context.text(argument));
  const offering = (help: string, ...texts: string[]): Advice => ({
    help,
    remedies: () => (first === undefined || rest.length > 0 ? [] : texts.map((text) => writing(call, text))),
  });
  switch (phrase) {
    case "require":
      return offering("use `assert`, or a `pre` condition", `assert(${first}${second ? `, message: ${second}` : ""})`);
    case "revert":
      return offering("use `panic`, which takes a message", `panic(${first})`);
    case "console.log":
      return offering("use `log`, which takes one value", second ? `log([${first}, ${second}])` : `log(${first})`);
    case "Math.min":
    case "Math.max":
      return extreme(context, phrase.slice("Math.".length), call);
    default:
      return phrase.startsWith("Math.") ? rounding(context, phrase.slice("Math.".length), call) : undefined;
  }
}

function writing(span: Span, text: string): Remedy {
  return replacing(Harm.none, span, text, (code) => `write ${code}`);
}

/** It can be computed twice, and needs no parentheses. */
function isPlain({ value }: ast.Argument): boolean {
  let node = value;
  while (node.kind === "member") node = node.receiver;
  return node.kind === "identifier" || (node.kind === "number" && !node.negative);
}

function extreme(context: Context, name: string, call: ast.Call): Advice {
  const [a, b] = call.arguments.map((argument) => context.text(argument));
  const top = context.sources.fileAt(call.start)?.start ?? 0;
  const text = call.arguments[0]?.value.kind === "number" ? `${name}(${b}, ${a})` : `${name}(${a}, ${b})`;
  const named = { start: call.start, end: call.end, text };
  const imported = [{ start: top, end: top, text: "import Comparison\n" }, named];
  // A literal would give `? :` a supertype, and as the first argument its own type to the other.
  const isLiteral = ({ value }: ast.Argument): boolean => value.kind === "number";
  const compared = call.arguments.every((each) => isPlain(each) && !isLiteral(each))
    ? [writing(call, `(${a} ${name === "min" ? "<" : ">"} ${b} ? ${a} : ${b})`)]
    : [];
  const remedies = [
    ...compared,
    remedy(Harm.none, [named], text, (code) => `write ${code}`),
    remedy(Harm.none, imported, text, (code) => `write ${code}, and add \`import Comparison\` at the top`),
  ];
  return {
    help: `\`import Comparison\` brings \`${name}\`, for two values of one type`,
    remedies: () => (call.arguments.length === 2 ? remedies : []),
  };
}

/** The formula depends on the argument's type, which only a variable shows before the call is checked. */
function rounding(context: Context, name: string, call: ast.Call): Advice {
  const [only, another] = call.arguments;
  const found = only?.value.kind === "identifier" && !another ? context.findValue(only.value.text) : undefined;
  const formula =
    found?.kind === "variable" && found.type.kind === "number" ? formulaFor(name, found.type, found.name) : undefined;
  const [text, why] = formula ?? [];
  return {
    help: missingGlobal(name) ?? NO_MATH,
    remedies: () => (text ? [replacing(Harm.none, call, text, (code) => `${why}write ${code}`)] : []),
  };
}
