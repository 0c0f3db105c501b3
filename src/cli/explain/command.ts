import { type Command, Option } from "commander";
import { withScriptOptions } from "../run/command.ts";
import { type Context, examples } from "../shared/command.ts";
import type { ExplainFlags } from "./explain.ts";

export function addExplain(program: Command, { host, finish }: Context): void {
  const command = program
    .command("explain")
    .summary("show which digits were lost, and why each type is what it is")
    .description(
      "Run code and show every digit that it lost, in imported contracts too. Then show what else ran, and what the checker decided and why.",
    )
    .argument("[file]", "a snippet, script or transaction; - for standard input")
    .option("-e, --eval <source>", "explain this code instead of a file")
    .addOption(
      new Option("--call <code>", "explain a call of one of the file's functions, private or not").conflicts([
        "eval",
        "code",
        "argsJson",
      ]),
    )
    .addOption(
      new Option("--name <test>", "explain one test of a test file").conflicts([
        "eval",
        "call",
        "code",
        "argsJson",
        "setup",
      ]),
    )
    .addOption(
      new Option("--code [code]", "the manual's entry for a diagnostic, or a list of all").conflicts([
        "eval",
        "argsJson",
      ]),
    );
  withScriptOptions(command)
    .option("-v, --verbose", "show the routine lines too")
    .option("-q, --quiet", "leave out the warnings")
    .addHelpText(
      "after",
      examples("cadnum explain fee.cdc 10.0", "cadnum explain -e '1.0 / 3.0 * 3.0'", "cadnum explain --code overflow"),
    )
    .action(async (path: string | undefined, args: string[], flags: ExplainFlags) => {
      const { runExplain } = await import("./explain.ts");
      finish(await runExplain(path, args, flags, host));
    });
}
