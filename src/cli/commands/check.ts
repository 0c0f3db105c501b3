import type { Command } from "commander";
import { type Context, examples, jsonOption } from "../command.ts";
import type { CheckFlags } from "../flags.ts";

export function addCheck(program: Command, { host, finish }: Context): void {
  program
    .command("check")
    .summary("find static errors and warnings")
    .description("Report static errors and warnings. Nothing runs.")
    .argument("<paths...>", ".cdc files, folders or patterns; - for standard input")
    .option("--fix", "apply the fixes that change no result and no type")
    .option("--deny-warnings", "exit 1 if there is a warning")
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples("cadnum check fee.cdc", "cadnum check --fix scripts", "cadnum check --deny-warnings 'cadence/**/*.cdc'"),
    )
    .action(async (paths: string[], flags: CheckFlags) => {
      const { checkFiles } = await import("../check-files.ts");
      finish(await checkFiles(paths, flags, host));
    });
}
