import { type Command, InvalidArgumentError } from "commander";
import { DEFAULT_TIMEOUT, DEFAULT_UNROLL } from "../../prove/options.ts";
import { addRange, once } from "../probe/command.ts";
import type { Context } from "../shared/command.ts";
import { collect, examples, excludeOption, watchOption, withReporters } from "../shared/command.ts";
import { PROBE_REPORTERS } from "../shared/flags.ts";
import { signerOption, withStateOptions } from "../shared/state-options.ts";
import { runOrWatch } from "../shared/watch.ts";
import type { ProveFlags } from "./prove-files.ts";
export function addProve(program: Command, { host, finish }: Context): void {
  const command = program
    .command("prove")
    .summary("prove that a function cannot overflow")
    .description(
      "Prove that a function returns or refuses on every input in range, and that its post-conditions and a property hold. It needs the package z3-solver.",
    )
    .argument("<paths...>", ".cdc files, folders or patterns; !pattern excludes; - for standard input")
    .option("--function <name>", "prove only this function; repeatable", collect)
    .option("--range <name=low..high>", "the values of a parameter, or of a Contract.field; repeatable", addRange)
    .option("--property <expression>", "what must be true of the parameters and `result`", once)
    .option("--timeout <seconds>", `the time for each function (default: ${DEFAULT_TIMEOUT})`, readTimeout)
    .option("--unroll <count>", `the most turns of a loop (default: ${DEFAULT_UNROLL})`, readUnroll);
  withStateOptions(command.addOption(signerOption())).addOption(excludeOption());
  withReporters(command, PROBE_REPORTERS)
    .addOption(watchOption())
    .addHelpText(
      "after",
      examples(
        "cadnum prove Fees.cdc",
        "cadnum prove Fees.cdc --function fee --range amount=0..1e9 --property 'result <= amount'",
        "cadnum prove Fees.cdc --range Fees.rate=0..0.1    # a field that can change",
        "cadnum prove cadence/contracts --timeout 60",
      ),
    )
    .action(async (paths: string[], flags: ProveFlags) => {
      const { proveFiles } = await import("./prove-files.ts");
      finish(await runOrWatch({ paths, ...flags }, host, (inputs) => proveFiles(paths, flags, host, inputs)));
    });
}

function readTimeout(text: string): number {
  const seconds = /^(\d+\.?\d*|\.\d+)s?$/.test(text) ? Number.parseFloat(text) : 0;
  if (seconds > 0) return seconds;
  throw new InvalidArgumentError("It must be a number of seconds above 0, such as 60 or 0.5");
}

function readUnroll(text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InvalidArgumentError("It must be a whole number, such as 1000");
}
