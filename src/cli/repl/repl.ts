import { OUTCOME_OF_CODE } from "../../diagnostics/codes.ts";
import { styled } from "../../diagnostics/markup.ts";
import type { ExitCode } from "../shared/exit.ts";
import { CommandError, EXIT, exitCodeOf, mostSevere } from "../shared/exit.ts";
import type { RunFlags } from "../shared/flags.ts";
import type { Host } from "../shared/host.ts";
import { runOptions } from "../shared/project.ts";
import { printDiagnostics, printError } from "../shared/report.ts";
import { print } from "../shared/terminal.ts";
import { Stopped } from "../shared/threads/thread.ts";
import { completeDirective, isDirective, runDirective } from "./directives.ts";
import { enter, REPL_NAME } from "./enter.ts";
import { COMPLETE, IS_UNFINISHED, SET_UP_ERRORS } from "./jobs.ts";
import { LineReader } from "./line-reader.ts";
import type { Reader } from "./reader.ts";
import { RemoteSession } from "./remote-session.ts";
import { splitInputs } from "./split-inputs.ts";
import { Editor } from "./terminal/editor.ts";

const HELP_HINT = "Type :help for help, and :quit or Ctrl-D to leave.";

export interface ReplFlags extends RunFlags {
  readonly quiet?: boolean;
}

export async function runRepl(flags: ReplFlags, host: Host): Promise<ExitCode> {
  const options = { ...runOptions(flags), warnings: !flags.quiet };
  const session = new RemoteSession(host, options);
  const diagnostics = options.setup ? await session.ask(SET_UP_ERRORS, null) : [];
  if (diagnostics.length > 0) {
    await session.close();
    printDiagnostics(host.stderr, diagnostics, { path: REPL_NAME, text: "", files: session.files });
    return mostSevere(diagnostics.map((each) => exitCodeOf({ outcome: OUTCOME_OF_CODE[each.code], diagnostics })));
  }
  const reader = openReader(session, host);
  try {
    do {
      host.stdout.flush();
      host.stderr.flush();
    } while ((await readAndRun(reader, session, host)) !== "end");
    return EXIT.ok;
  } finally {
    reader.close();
    await session.close();
  }
}

function openReader(session: RemoteSession, host: Host): Reader {
  const console = host.console();
  const isUnfinished = (code: string): Promise<boolean> => session.ask(IS_UNFINISHED, code);
  if (console.isInteractive) print(host.stdout, [styled("strong", `cadnum ${host.version}`), `. ${HELP_HINT}\n`]);
  if (!console.isInteractive || host.env.TERM === "dumb") return new LineReader(console, isUnfinished);
  return new Editor(console, {
    isUnfinished: async (text) => {
      const last = (await splitInputs(text, isUnfinished)).at(-1);
      return last !== undefined && !isDirective(last) && isUnfinished(last);
    },
    complete: async (text) => completeDirective(text) ?? session.ask(COMPLETE, text),
    interrupt: () => session.interrupt(),
  });
}

async function readAndRun(reader: Reader, session: RemoteSession, host: Host): Promise<"end" | undefined> {
  let isReading = true;
  try {
    const reading = await reader.read();
    isReading = false;
    if (reading === "end") return reading;
    if (reading === "cancel") {
      print(host.stdout, [styled("dim", HELP_HINT), "\n"]);
      return undefined;
    }
    for (const input of await splitInputs(reading.input, (code) => session.ask(IS_UNFINISHED, code))) {
      if (isDirective(input)) {
        if (await runDirective(input, session, host)) return "end";
      } else if (!(await enter({ text: input }, session, host)) && /^\s*(exit|quit|help)\b/.test(input)) {
        print(host.stderr, `\n${HELP_HINT}\n`);
      }
    }
  } catch (thrown) {
    // Without its input or its output, the session cannot go on.
    if (thrown instanceof CommandError && !isReading && !host.stdout.isClosed) printError(host.stderr, thrown);
    else if (thrown instanceof Stopped) print(host.stderr, "Stopped. Everything is as it was before this input.\n");
    else throw thrown;
  }
  return undefined;
}
