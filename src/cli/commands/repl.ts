import type { Command } from "commander";
import { type Context, examples, maxStepsOption } from "../command.ts";
import { EXIT } from "../exit.ts";

export function addRepl(program: Command, { host, finish }: Context): void {
  program
    .command("repl")
    .summary("try Cadence a line at a time")
    .description("Try Cadence a line at a time. A bare `cadnum` starts this too. Inside, type :help.")
    .addOption(maxStepsOption())
    .addHelpText("after", examples("cadnum repl", "printf 'let a = 1.5\\na * a\\n' | cadnum repl"))
    .action(async ({ maxSteps }: { maxSteps?: number }) => {
      const { runRepl } = await import("../repl/repl.ts");
      await runRepl(host, maxSteps);
      finish(EXIT.ok);
    });
}
