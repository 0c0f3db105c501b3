import { styled } from "../../diagnostics/markup.ts";
import { Stopped } from "../engine/engine.ts";
import { ReaderGone, Refusal } from "../exit.ts";
import type { Host } from "../host.ts";
import { COMPLETE, IS_INCOMPLETE } from "../jobs/session.ts";
import { printDiagnostics, printRefusal, renderOutput } from "../report.ts";
import { print } from "../terminal.ts";
import { completeDirective, isDirective, ORIGIN, runDirective } from "./directives.ts";
import { LineEditor, type LineReader, pipeReader, type Reading } from "./line-reader.ts";
import { RemoteSession } from "./remote-session.ts";

const PROMPT = "> ";
const CONTINUATION_PROMPT = ". ";
const WAY_OUT = "Type :help for help, and :quit or Ctrl-D to leave.";
/** Up to this length, an input is parsed after every line to see whether it has ended. */
const SHORT_INPUT_LENGTH = 10_000;

export async function runRepl(host: Host, maxSteps: number | undefined): Promise<void> {
  const console = host.console();
  const session = new RemoteSession(host, maxSteps);
  const reader = console.isInteractive
    ? new LineEditor(console, {
        complete: async (text) => completeDirective(text) ?? session.ask(COMPLETE, text),
        interrupt: () => session.interrupt(),
      })
    : pipeReader(console);
  if (console.isInteractive) {
    print(host.stdout, [styled("strong", `cadnum ${host.version}`), `. ${WAY_OUT}\n`]);
  }
  try {
    while ((await takeTurn(reader, session, host)) !== "end") {
      host.stdout.flush();
      host.stderr.flush();
    }
  } finally {
    reader.close();
    await session.close();
  }
}

async function takeTurn(reader: LineReader, session: RemoteSession, host: Host): Promise<"end" | undefined> {
  try {
    const input = await readInput(reader, session, host);
    if (typeof input === "string") return input === "end" ? input : undefined;
    if (isDirective(input.line)) return await runDirective(input.line, session, host);
    if (input.line.trim() !== "") await enter(input.line, session, host);
  } catch (thrown) {
    if (thrown instanceof Refusal) printRefusal(host.stderr, thrown);
    else if (thrown instanceof Stopped) print(host.stderr, "Stopped. Everything is as it was before this input.\n");
    else throw thrown;
  }
  return undefined;
}

/** Reads lines until they make a whole input. An input that the end cuts short is passed on, for its error. */
async function readInput(reader: LineReader, session: RemoteSession, host: Host): Promise<Reading> {
  const first = await reader.read(PROMPT);
  if (first === "cancel") print(host.stdout, [styled("dim", WAY_OUT), "\n"]);
  if (typeof first === "string" || isDirective(first.line)) return first;
  let input = first.line;
  let parsedLength = 0;
  for (let last = input; ; input += `\n${last}`) {
    // Parsing a long input after every line would take quadratic time.
    if (input.length < SHORT_INPUT_LENGTH || /^[)\]}]/.test(last) || input.length > 1.1 * parsedLength) {
      if (!(await session.ask(IS_INCOMPLETE, input))) break;
      parsedLength = input.length;
    }
    const next = await reader.read(CONTINUATION_PROMPT);
    if (next === "cancel") return next;
    if (next === "end") break;
    last = next.line;
  }
  return { line: input };
}

async function enter(input: string, session: RemoteSession, { stdout, stderr }: Host): Promise<void> {
  const { outcome, diagnostics, source } = await session.enter(input, (output) => {
    print(stdout, [renderOutput(output), "\n"]);
    if (stdout.isClosed) throw new ReaderGone();
  });
  printDiagnostics(stderr, diagnostics, { path: ORIGIN, text: source });
  if (outcome !== "ok" && /^\s*(exit|quit|help)\b/.test(input)) print(stderr, `\n${WAY_OUT}\n`);
}
