import { existsSync } from "node:fs";
import { isHarness } from "../../probe/sequences/plan.ts";
import { SAVED_TESTS_HEADER } from "../../probe/tests/header.ts";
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

/** Of the test files under a folder, only those with actions and invariants are taken. */
export function readSources(
  paths: readonly string[],
  exclude: readonly string[] | undefined,
  host: Host,
  inputs: Inputs,
): Sources {
  const named = paths.filter((path) => path !== STDIN);
  named.forEach(refuseFunctionName);
  const all = inputs.list(() => findFiles(named, [".cdc"], { exclude, withoutImports: true }));
  all.forEach(refuseOtherFormats);
  const found: Sources = { sources: [], refused: [] };
  for (const path of [...(paths.includes(STDIN) ? [STDIN] : []), ...all]) {
    try {
      inputs.follow(path);
      const file = readSource(path, host);
      if (isTooLarge(file)) throw new CommandError(`${nameOf(path)}: ${file.diagnostics[0]?.message}`);
      const { text } = file;
      if (
        path.endsWith("_test.cdc") &&
        !named.includes(path) &&
        (!isHarness(text) || text.startsWith(SAVED_TESTS_HEADER))
      )
        continue;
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
  const help = hasOthers
    ? "a project's `imports` folder and a `_test.cdc` file without actions are probed only if you name them"
    : undefined;
  throw new CommandError(`no .cdc file ${describeSearch(named, exclude)}`, help);
}

/** `eval` finds a function by its name, so it is natural to try that here. */
function refuseFunctionName(word: string): void {
  if (!/^[A-Z]\w*(\.\w+)+$/.test(word) || /\.(cdc|mdx?|json)$/i.test(word) || existsSync(word)) return;
  throw new CommandError(
    `${word} is not a file`,
    `to probe a function of this folder: \`cadnum probe . --function ${word}\``,
  );
}
