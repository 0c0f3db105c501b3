// Advice for an operand of the wrong kind, such as code given to `run` or a file given to `eval`.

import { existsSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isCode } from "../../diagnostics/codes.ts";
import { CommandError, type Verdict } from "./exit.ts";
import { projectRoot } from "./files/paths.ts";
import type { ScriptOptions } from "./flags.ts";
import { shellQuote, shellWord } from "./shell.ts";

const MARKDOWN = /\.mdx?$/i;
const KNOWN_EXTENSION = /\.(?:cdc|mdx?)$/i;

export const QUOTE_THE_CODE = "put Cadence code in single quotes, so that it is one argument";

function commandLine(command: string, operand: string): string {
  return `\`cadnum ${command} ${looksLikeCode(operand) ? shellQuote(operand) : shellWord(operand)}\``;
}

function looksLikeCode(word: string): boolean {
  return !KNOWN_EXTENSION.test(word) && /^-?\d[\d_./-]*$|[\s+*%()=<>"]|^U?(?:Int|Fix|Word)\d*\./.test(word);
}

/** Names the command that takes this operand, if its form tells which. */
export function adviceForOperand(word: string): string | undefined {
  if (MARKDOWN.test(word)) return `to verify its examples: ${commandLine("test", word)}`;
  if (KNOWN_EXTENSION.test(word)) return `to run a file: ${commandLine("run", word)}`;
  return looksLikeCode(word) ? `to run code: ${commandLine("eval", word)}` : undefined;
}

/** A `flow.json` parses as a dictionary literal, so checking it would report no problems and mislead. */
export function refuseOtherFormats(path: string): void {
  if (basename(path) === "flow.json")
    throw new CommandError(
      `${path} is JSON, not Cadence`,
      `to check the project: ${commandLine("check", dirname(path))}`,
    );
  if (MARKDOWN.test(path)) throw new CommandError(`${path} is Markdown, not Cadence`, adviceForOperand(path));
}

/** For a path that cannot be read. */
export function adviceForPath(path: string, command: "run" | "explain"): string | undefined {
  if (existsSync(path)) return undefined;
  if (command === "run") return looksLikeCode(path) ? adviceForOperand(path) : undefined;
  if (isCode(path)) return `for the diagnostic: ${commandLine("explain --code", path)}`;
  return looksLikeCode(path) ? `to explain code: ${commandLine("explain -e", path)}` : undefined;
}

/** For a file that ran and showed nothing, if that is because it is a contract. */
export function adviceForContract(source: string): string | undefined {
  const name = /^(?:access\(\w+\)\s+)?contract\s+(?!interface\b)(\w+)/m.exec(source)?.[1];
  return (
    name && `a contract shows nothing by itself; call one of its functions, as in \`cadnum eval '${name}.name(…)'\``
  );
}

/** `run` exits 0 on a file of unit tests without calling any, which could be taken for a pass. */
export function adviceForTests(path: string): string | undefined {
  return /_test\.cdc$/i.test(path) ? `no test was run; to run them: ${commandLine("test", path)}` : undefined;
}

/** Refuses a file's name that was given as code. Real code may end in such a name in a comment, so text with `//` passes. */
export function refuseFileName(source: string, command: "run" | "explain"): void {
  if (!KNOWN_EXTENSION.test(source) || source.includes("//")) return;
  if (!/^[\w./:\\~-]+$/.test(source) && !existsSync(source)) return;
  const advice = MARKDOWN.test(source)
    ? adviceForOperand(source)
    : `to ${command} a file: ${commandLine(command, source)}`;
  throw new CommandError(`${source} is a file's name, not Cadence code`, advice);
}

/** Adds the help that only the command line, and not the library, can give. */
export function withAdvice<Result extends Verdict>(result: Result, source: string, options: ScriptOptions): Result {
  return withQuotingAdvice(options.autoImport ? withProjectAdvice(result, source) : result, options.args);
}

/** Where typed code uses a name as it would a contract's, and the current folder is in no project, says so. */
function withProjectAdvice<Result extends Verdict>(result: Result, source: string): Result {
  const diagnostics = result.diagnostics.map((each) => {
    const { code, span, help, file } = each;
    const looksLikeContract = file === undefined && /^[A-Z]\w*\./.test(source.slice(span.start, span.end + 1));
    if (code !== "not-declared" || help !== undefined || !looksLikeContract || projectRoot(".")) return each;
    return { ...each, help: "if it is a contract, go to its project: there is no flow.json in this folder or above" };
  });
  return { ...result, diagnostics };
}

/** Where `main` refuses its arguments and the shell has split `[1, 4]` into two, says so. */
function withQuotingAdvice<Result extends Verdict>(result: Result, args: readonly string[] = []): Result {
  const [first, ...rest] = result.diagnostics;
  const array = first?.code === "invalid-argument" ? splitArray(args) : undefined;
  if (array === undefined) return result;
  const help = `put an array in quotes, so that it is one argument: \`${shellQuote(array)}\``;
  return { ...result, diagnostics: [{ ...first, help }, ...rest] };
}

function splitArray(args: readonly string[]): string | undefined {
  const opened = (word: string): number => word.split("[").length - word.split("]").length;
  const start = args.findIndex((word) => word.startsWith("[") && opened(word) > 0);
  if (start < 0) return undefined;
  const words: string[] = [];
  let depth = 0;
  for (const word of args.slice(start)) {
    words.push(word);
    depth += opened(word);
    if (depth <= 0) return words.join(" ");
  }
  return undefined;
}
