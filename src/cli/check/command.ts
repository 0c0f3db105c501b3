import type { Command } from "commander";
import { warningCodes } from "../../diagnostics/codes.ts";
import { type Context, examples } from "../shared/command.ts";
import { CHECK_REPORTERS, type CheckFlags } from "../shared/flags.ts";
import { contractsOption } from "../shared/options/chain.ts";
import { excludeOption, watchOption, withReporters } from "../shared/options/common.ts";
import { collectFrom } from "../shared/options/values.ts";
import { runOrWatch } from "../shared/watch.ts";

export function addCheck(program: Command, { host, finish }: Context): void {
  const command = program
    .command("check")
    .summary("find static errors and warnings")
    .description("Report static errors and warnings. Nothing runs.")
    .argument("<paths...>", ".cdc files, folders or patterns; !pattern excludes; - for standard input")
    .option("--fix", "apply the fixes that change no result and no type")
    .option("--allow <code>", "leave out this warning; repeatable", collectFrom(warningCodes(), "warnings"))
    .option("--deny-warnings", "exit 1 if there is a warning")
    .option("--allow-unsupported", "exit 0, not 3, for a file that is checked only in part")
    .option("-v, --verbose", "with several files, show each unsupported part and prefer-static-cast too")
    .addOption(contractsOption())
    .addOption(excludeOption());
  withReporters(command, CHECK_REPORTERS)
    .addOption(watchOption().conflicts("fix"))
    .addHelpText(
      "after",
      examples(
        "cadnum check fee.cdc",
        "cadnum check --fix scripts",
        "cadnum check --deny-warnings --allow prefer-static-cast cadence '!*_test.cdc'",
        "cadnum check --allow-unsupported --reporter github contracts",
      ),
    )
    .action(async (paths: string[], flags: CheckFlags) => {
      const { checkFiles } = await import("./check-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, (inputs) => checkFiles(paths, flags, host, inputs)));
    });
}
