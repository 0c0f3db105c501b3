import { existsSync } from "node:fs";
import { isHarness } from "../../probe/sequences/plan.ts";
import { SAVED_TESTS_HEADER } from "../../probe/tests/header.ts";
import { hasTestFileName } from "../../unit-tests/test-files.ts";
import { CommandError, type FileError } from "../shared/exit.ts";
import { describeSearch, findFiles } from "../shared/files/find.ts";
import { isTooLarge } from "../shared/files/read.ts";
import type { Host } from "../shared/host.ts";
import type { Inputs } from "../shared/inputs.ts";
import { refuseOtherFormats } from "../shared/mix-ups.ts";
import { printError } from "../shared/report.ts";
import { nameOf, noteLineEnds, readSource, STDIN } from "../shared/sources.ts";

export interface Source {
  readonly path: string;
  readonly text: string;
}

export interface Sources {
  readonly sources: Source[];
  readonly refused: FileError[];
}

type CommandName = "probe" | "prove";

const TAKEN_ONLY_BY_NAME: Record<CommandName, string> = {
  probe: "a project's `imports` folder and a `_test.cdc` file without actions are probed only if you name them",
  prove: "a project's `imports` folder and a `_test.cdc` file are taken only if you name them",
};

/** A file that cannot be read is reported at once, and does not stop the others. */
export function readSources(
  command: CommandName,
  paths: readonly string[],
  exclude: readonly string[] | undefined,
  host: Host,
  inputs: Inputs,
): Sources {
  const named = paths.filter((path) => path !== STDIN);
  for (const word of named) refuseFunctionName(word, command);
  const all = inputs.list(() => findFiles(named, [".cdc"], { exclude, withoutImports: true }));
  all.forEach(refuseOtherFormats);
  const found: Sources = { sources: [], refused: [] };
  for (const path of [...(paths.includes(STDIN) ? [STDIN] : []), ...all]) {
    try {
      inputs.follow(path);
      const file = readSource(path, host);
      if (isTooLarge(file)) throw new CommandError(`${nameOf(path)}: ${file.diagnostics[0]?.message}`);
      const { text } = file;
      if (!named.includes(path) && isLeftOut({ path, text }, command)) continue;
      noteLineEnds(host.stderr, nameOf(path), text);
      found.sources.push({ path, text });
    } catch (thrown) {
      if (!(thrown instanceof CommandError)) throw thrown;
      found.refused.push({ file: nameOf(path), message: thrown.message });
      printError(host.stderr, thrown);
    }
  }
  if (found.sources.length + found.refused.length > 0) return found;
  const hasOthers = findFiles(named, [".cdc"], { exclude }).length > 0;
  throw new CommandError(
    `no .cdc file ${describeSearch(named, exclude)}`,
    hasOthers ? TAKEN_ONLY_BY_NAME[command] : undefined,
  );
}

/** Of the test files in a folder, `probe` takes the harnesses, but not the copies that --save-tests made. `prove` takes none. */
function isLeftOut({ path, text }: Source, command: CommandName): boolean {
  if (!hasTestFileName(path)) return false;
  return command === "prove" || !isHarness(text) || text.startsWith(SAVED_TESTS_HEADER);
}

/** `eval` finds a function by its name, so it is natural to try that here. */
function refuseFunctionName(word: string, command: CommandName): void {
  if (!/^[A-Z]\w*(\.\w+)+$/.test(word) || /\.(cdc|mdx?|json)$/i.test(word) || existsSync(word)) return;
  throw new CommandError(
    `${word} is not a file`,
    `to ${command} a function of this folder: \`cadnum ${command} . --function ${word}\``,
  );
}
