import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { styled } from "../../diagnostics/markup.ts";
import { printableLine } from "../../diagnostics/printable.ts";
import type { Completion } from "../../index.ts";
import { portablePath } from "../shared/files/paths.ts";
import { isTooLarge, readTextFile } from "../shared/files/read.ts";
import type { Host } from "../shared/host.ts";
import { refuseOtherFormats } from "../shared/mix-ups.ts";
import { printDiagnostics } from "../shared/report.ts";
import { noteLineEnds } from "../shared/sources.ts";
import { print } from "../shared/terminal.ts";
import { enter } from "./enter.ts";
import type { RemoteSession } from "./remote-session.ts";

export async function load(typed: string, session: RemoteSession, host: Host): Promise<void> {
  const path = pathOf(typed);
  refuseOtherFormats(path);
  const file = readTextFile(path, "source");
  if (isTooLarge(file)) return printDiagnostics(host.stderr, file.diagnostics, { path });
  noteLineEnds(host.stderr, path, file.text);
  if (await enter({ text: file.text, path: portablePath(path) }, session, host)) {
    print(host.stdout, [styled("dim", `Loaded ${printableLine(path)}.`), "\n"]);
  }
}

/** The folders and Cadence files that go on from a path. */
export function completePath(typed: string): Completion {
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  const prefix = typed.slice(folder.length);
  try {
    const names = readdirSync(pathOf(folder) || ".", { withFileTypes: true })
      .map((entry) => (entry.isDirectory() ? `${entry.name}/` : entry.name))
      .filter((name) => /(\/|\.cdc)$/i.test(name) && name.startsWith(prefix) && (prefix !== "" || name[0] !== "."));
    return { prefix, candidates: names.sort() };
  } catch {
    return { prefix, candidates: [] };
  }
}

/** Expands `~` as a shell would, and drops the quotes that a terminal puts around a dragged file. */
function pathOf(typed: string): string {
  return typed.replace(/^(["'])(.*)\1$/, "$2").replace(/^~(?=\/)/, homedir);
}
