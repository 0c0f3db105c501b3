import type { Command } from "commander";
import { type Context, examples } from "../shared/command.ts";
import type { RunFlags } from "../shared/flags.ts";
import { withChainOptions } from "../shared/options/chain.ts";
import { runOptions } from "../shared/project.ts";

export function addRepl(program: Command, { host, finish }: Context): void {
  withChainOptions(program.command("repl"))
    .option("-q, --quiet", "leave out the warnings")
    .summary("try Cadence a line at a time")
    .description("Try Cadence a line at a time. A bare `cadnum` starts this too. Inside, type :help.")
    .addHelpText("after", examples("cadnum repl", "printf 'let a = 1.5\\na * a\\n' | cadnum repl"))
    .action(async (flags: RunFlags & { readonly quiet?: boolean }) => {
      const { runRepl } = await import("./repl.ts");
      finish(await runRepl(host, { ...runOptions(flags), warnings: !flags.quiet }));
    });
}
