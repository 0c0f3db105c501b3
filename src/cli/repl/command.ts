import type { Command } from "commander";
import { type Context, examples } from "../shared/command.ts";
import { withChainOptions } from "../shared/options/chain.ts";
import type { ReplFlags } from "./repl.ts";

export function addRepl(program: Command, { host, finish }: Context): void {
  withChainOptions(program.command("repl"))
    .option("-q, --quiet", "leave out the warnings")
    .summary("try Cadence a line at a time")
    .description("Try Cadence a line at a time. A bare `cadnum` starts this too. Inside, type :help.")
    .addHelpText("after", examples("cadnum repl", "printf 'let a = 1.5\\na * a\\n' | cadnum repl"))
    .action(async (flags: ReplFlags) => {
      const { runRepl } = await import("./repl.ts");
      finish(await runRepl(flags, host));
    });
}
