import { ReaderGone } from "../shared/exit.ts";
import { portablePath } from "../shared/files/paths.ts";
import type { ReadFile } from "../shared/files/project-files.ts";
import type { Host } from "../shared/host.ts";
import { printAssumptions, printChanges, printDiagnostics, printEvents, renderOutput } from "../shared/report.ts";
import { print } from "../shared/terminal.ts";
import type { ReplInput } from "./jobs.ts";
import type { RemoteSession } from "./remote-session.ts";

/** What diagnostics call the inputs so far. */
export const REPL_NAME = "<repl>";

/** Runs code in the session, prints what it gives, and says whether it was accepted. */
export async function enter(entry: ReplInput, session: RemoteSession, { stdout, stderr }: Host): Promise<boolean> {
  const { outcome, diagnostics, events, changes, assumptions, source } = await session.enter(entry, (output) => {
    print(stdout, [renderOutput(output), "\n"]);
    if (stdout.isClosed) throw new ReaderGone();
  });
  printEvents(stdout, events);
  printChanges(stdout, changes);
  printAssumptions(stderr, assumptions);
  // The session keeps no text of a file that it rejects, but the errors lie in that text.
  const files: ReadFile = (path) => (portablePath(path) === entry.path ? entry.text : session.files(path));
  printDiagnostics(stderr, diagnostics, { path: REPL_NAME, text: source, files });
  return outcome === "ok";
}
