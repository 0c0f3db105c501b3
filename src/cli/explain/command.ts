import { type Command, Option } from "commander";
import { withScriptOptions } from "../run/command.ts";
import { reportTooLarge, scriptOptions } from "../run/running.ts";
import { type Context, examples } from "../shared/command.ts";
import { Refusal } from "../shared/exit.ts";
import { isTooLarge } from "../shared/files/read.ts";
import type { ScriptFlags } from "../shared/flags.ts";
import { Inputs } from "../shared/inputs.ts";
import { refuseFileName } from "../shared/mix-ups.ts";
import { EVAL_NAME, nameOf, readProgram } from "../shared/sources.ts";

interface Flags extends ScriptFlags {
  readonly eval?: string;
  readonly call?: string;
  readonly name?: string;
  readonly code?: string | true;
  readonly verbose?: boolean;
  readonly quiet?: boolean;
}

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
    .action(async (path: string | undefined, args: string[], flags: Flags) => {
      const { listCodes, showCode, showExplanation } = await import("./explaining.ts");
      if (flags.code !== undefined) {
        if (path !== undefined) throw new Refusal("give either a file or --code, not both");
        return finish(flags.code === true ? listCodes(flags, host) : showCode(flags.code, flags, host));
      }
      const { files } = new Inputs({ stderr: host.stderr });
      if (flags.eval !== undefined) {
        refuseFileName(flags.eval, "explain");
        const options = scriptOptions(path === undefined ? [] : [path, ...args], flags);
        return finish(await showExplanation({ path: EVAL_NAME, text: flags.eval, files }, options, flags, host));
      }
      if (path === undefined) {
        throw new Refusal("there is nothing to explain", "give a file, or code as in `cadnum explain -e '1.0 / 3.0'`");
      }
      if (flags.call !== undefined && args.length > 0)
        throw new Refusal("with --call, the arguments go inside the call");
      if (flags.name !== undefined && args.length > 0) throw new Refusal("a test takes no arguments");
      const options = { ...scriptOptions(args, flags, path), call: flags.call, name: flags.name };
      const file = readProgram(path, "explain", host);
      if (isTooLarge(file)) return finish(reportTooLarge(file, nameOf(path), flags, host));
      finish(await showExplanation({ ...file, files }, options, flags, host));
    });
}
