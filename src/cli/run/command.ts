import type { Command } from "commander";
import { type Context, examples } from "../shared/command.ts";
import { withChainOptions } from "../shared/options/chain.ts";
import { jsonOption, watchOption } from "../shared/options/common.ts";
import type { Flags } from "./running.ts";

export function addRun(program: Command, { host, finish }: Context): void {
  withRunOptions(program.command("run").argument("<file>", "a snippet, script or transaction; - for standard input"))
    .addOption(watchOption())
    .summary("check and run a file")
    .description(
      "Check a file, then run it. A snippet shows each top-level declaration and expression with its type and " +
        "value. A script shows what its `main` returns, and a transaction what it changed.",
    )
    .addHelpText(
      "after",
      examples(
        "cadnum run interest.cdc",
        "cadnum run fee.cdc 10.0 '[1, 4]'",
        "cadnum run transfer.cdc 25.0 @bob --signer alice --setup fund.cdc",
        `cadnum run double.cdc --args-json '[{"type": "Int", "value": "21"}]'`,
        "echo '1.0 / 3.0' | cadnum run -",
      ),
    )
    .action(async (path: string, args: string[], flags: Flags) => {
      const { runFile } = await import("./running.ts");
      finish(await runFile(path, args, flags, host));
    });
}

export function addEval(program: Command, { host, finish }: Context): void {
  withRunOptions(program.command("eval").argument("<source>", "Cadence code, in quotes"))
    .summary("check and run code from the command line")
    .description(
      "Check and run code from the command line, as `run` does a file. In a Flow project, it may use the contracts in flow.json with no `import`.",
    )
    .addHelpText(
      "after",
      examples(
        "cadnum eval 'UFix64(10) / 3.0'",
        "cadnum eval 'let v: Int16 = 256; UInt8(v)'",
        "cadnum eval --set Savings.apr=0.08 'Interest.dailyRate(Savings.apr)'",
        "cadnum eval --json '-1.5 as Fix64'",
      ),
    )
    .action(async (text: string, args: string[], flags: Flags) => {
      const { runCode } = await import("./running.ts");
      finish(await runCode(text, args, flags, host));
    });
}

export function withScriptOptions(command: Command): Command {
  command
    .argument("[args...]", "arguments for `main` or a transaction, as Cadence literals; @name is an account")
    .option("--args-json <json>", "the arguments as a JSON-Cadence array");
  return withChainOptions(command).addOption(jsonOption());
}

function withRunOptions(command: Command): Command {
  return withScriptOptions(command).option("-q, --quiet", "print only the logs and the result's value");
}
