import { isCode } from "../../diagnostics/codes.ts";
import { lines, type Markup, styled } from "../../diagnostics/markup.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Declaration } from "../../run/session.ts";
import { showCode } from "../explain/codes.ts";
import { printComparison } from "../explain/compare.ts";
import { printExplanation } from "../explain/explain.ts";
import { CommandError } from "../shared/exit.ts";
import type { Host } from "../shared/host.ts";
import { printDiagnostics } from "../shared/report.ts";
import { print } from "../shared/terminal.ts";
import { REPL_NAME } from "./enter.ts";
import { COMPARE_IN, EXPLAIN_IN, TYPE_OF, VARIABLES } from "./jobs.ts";
import { completePath, load } from "./load.ts";
import type { RemoteSession } from "./remote-session.ts";

interface Directive {
  readonly name: string;
  /** What it takes, and an example of that. */
  readonly operand?: { readonly usage: string; readonly example: string; readonly isMultiline?: true };
  readonly summary: string;
  run(operand: string, session: RemoteSession, host: Host): Promise<"end" | undefined>;
}

const DIRECTIVES: readonly Directive[] = [
  {
    name: ":type",
    operand: { usage: "<expression>", example: "1 as? UInt8" },
    summary: "its static type; nothing runs",
    async run(expression, session, { stdout, stderr }) {
      const { type, diagnostics, source } = await session.ask(TYPE_OF, expression);
      if (type !== undefined) print(stdout, [styled("type", type), "\n"]);
      printDiagnostics(stderr, diagnostics, { path: REPL_NAME, text: source, files: session.files });
    },
  },
  {
    name: ":explain",
    operand: { usage: "[--verbose] <source>", example: "1.0 / 3.0 * 3.0", isMultiline: true },
    summary: "the digits that are lost, and why each type",
    async run(operand, session, host) {
      const input = operand.replace(/^--verbose(\s+|$)/, "");
      if (input === "") throw misuse(this);
      const { explanation, source } = await session.ask(EXPLAIN_IN, input);
      const isNotCadence = explanation.diagnostics.some(({ code }) => code === "not-declared" || code === "syntax");
      if (isNotCadence && isCode(input)) showCode(input, {}, host);
      else
        printExplanation(explanation, { path: REPL_NAME, text: source, files: session.files }, host, input !== operand);
    },
  },
  {
    name: ":compare",
    operand: { usage: "<expression> <Type>", example: "300 Word8" },
    summary: "as, as?, as! and Type(…) side by side",
    async run(operand, session, host) {
      const split = startOfType(operand);
      if (split === 0) throw misuse(this);
      printComparison(
        await session.ask(COMPARE_IN, { expression: operand.slice(0, split).trim(), type: operand.slice(split) }),
        REPL_NAME,
        host,
        session.files,
      );
    },
  },
  {
    name: ":load",
    operand: { usage: "<file>", example: "contracts/Pool.cdc" },
    summary: "take a file as one input",
    async run(operand, session, host) {
      await load(operand, session, host);
    },
  },
  {
    name: ":vars",
    summary: "what is declared, with types and values",
    async run(_operand, session, { stdout }) {
      const declarations = await session.ask(VARIABLES, null);
      print(stdout, lines(declarations.length > 0 ? declarations.map(renderDeclaration) : [NOTHING_DECLARED]));
    },
  },
  {
    name: ":reset",
    summary: "forget every declaration",
    async run(_operand, session, { stdout }) {
      await session.reset();
      print(stdout, lines([NOTHING_DECLARED]));
    },
  },
  {
    name: ":help",
    summary: "this text",
    async run(_operand, _session, { stdout }) {
      const rows = [
        ...DIRECTIVES.map(({ name, operand, summary }) => [`${name} ${operand?.usage ?? ""}`, summary] as const),
        ...KEYS,
      ];
      const width = Math.max(...rows.map(([usage]) => usage.length));
      const table = rows.map(([usage, summary]) => ["  ", styled("strong", usage.padEnd(width)), "  ", summary]);
      print(stdout, lines([INTRODUCTION, "", ...table]));
    },
  },
  { name: ":quit", summary: "leave; so does Ctrl-D", run: async () => "end" },
];

const NOTHING_DECLARED = styled("dim", "Nothing is declared.");

function renderDeclaration({ keyword, name, type, text }: Declaration): Markup {
  const head = [styled("dim", keyword), " ", name];
  if (keyword === "fun") return [head, ": ", styled("type", type)];
  if (keyword !== "let" && keyword !== "var") return head;
  return [head, ": ", styled("type", type), text === undefined ? ", moved" : [" = ", styled("value", text)]];
}

const INTRODUCTION = `Type Cadence, such as \`let a: UInt8 = 200\` and then \`a + 100\`.
An unfinished input goes on after the "." prompt, and a paste is one input.
A name may be declared again. An input that fails changes nothing.`;

const KEYS = [
  ["Tab", "complete a name or a member"],
  ["Up, Down", "recall earlier inputs"],
  ["Alt-Enter", "start a new line without running the input"],
  ["Ctrl-C", "stop what is running, or drop the input"],
] as const;

export function isDirective(line: string): boolean {
  return /^\s*:(\S|\s*$)/.test(line);
}

/** Whether the lines after a directive, in a paste, belong to it. */
export function isMultiline(input: string): boolean {
  return findDirective(wordOf(input))?.operand?.isMultiline === true;
}

const wordOf = (input: string): string => input.trim().split(/\s/, 1)[0] ?? "";

/** Any beginning of a name will do: `:t`. */
function findDirective(word: string): Directive | undefined {
  return DIRECTIVES.find(({ name }) => name.startsWith(word === ":" ? ":help" : word));
}

export function runDirective(line: string, session: RemoteSession, host: Host): Promise<"end" | undefined> {
  const word = wordOf(line);
  const operand = line.trim().slice(word.length).trim();
  const directive = findDirective(word);
  if (directive === undefined) {
    throw new CommandError(
      `unknown command ${quote(word)}`,
      `the commands are ${DIRECTIVES.map(({ name }) => name).join(", ")}`,
    );
  }
  if (directive.operand && operand === "") throw misuse(directive);
  if (!directive.operand && operand !== "") throw new CommandError(`${directive.name} takes nothing after it`);
  return directive.run(operand, session, host);
}

/** `undefined` unless the cursor is in a directive's name, or in a file's. */
export function completeDirective(text: string): { prefix: string; candidates: string[] } | undefined {
  const [, word, path] = /^(:\w+) +(.*)$/.exec(text) ?? [];
  if (word && findDirective(word)?.name === ":load") return completePath(path ?? "");
  if (!/^:\w*$/.test(text)) return undefined;
  return { prefix: text, candidates: DIRECTIVES.flatMap(({ name }) => (name.startsWith(text) ? [`${name} `] : [])) };
}

/** The type is the last word, along with any `auth(…)` before it. */
function startOfType(text: string): number {
  const start = startOfLastWord(text);
  return /\bauth\s*\([^()]*\)\s*$/.exec(text.slice(0, start))?.index ?? start;
}

/** Spaces in brackets do not end a word: `[UInt8; 2]`. */
function startOfLastWord(text: string): number {
  let depth = 0;
  for (let index = text.length - 1; index >= 0; index--) {
    const character = text.charAt(index);
    if (")]}>".includes(character)) depth++;
    if ("([{<".includes(character)) depth--;
    if (depth <= 0 && /\s/.test(character)) return index + 1;
  }
  return 0;
}

function misuse({ name, operand }: Directive): CommandError {
  return new CommandError(`${name} takes ${operand?.usage}`, `for example: \`${name} ${operand?.example}\``);
}
