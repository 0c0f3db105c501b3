import type { Command } from "commander";
import { type Context, examples } from "../shared/command.ts";
import type { ScriptFlags } from "../shared/flags.ts";
import { withChainOptions } from "../shared/options/chain.ts";
import { jsonOption } from "../shared/options/common.ts";

export function addCompare(program: Command, { host, finish }: Context): void {
  const command = program
    .command("compare")
    .summary("try as, as?, as! and Type(…) side by side")
    .description("Try `as`, `as?`, `as!` and the conversion `Type(…)` on an expression, and say which to prefer.")
    .argument("<expression>", "Cadence code, in quotes")
    .argument("<type>", "the type to turn it into");
  withChainOptions(command)
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples("cadnum compare 300 Word8", "cadnum compare -1.5 Int", "cadnum compare '7 as Int16' UFix64"),
    )
    .action(async (expression: string, type: string, flags: ScriptFlags) => {
      const { showComparison } = await import("./compare.ts");
      finish(await showComparison(expression, type, flags, host));
    });
}
