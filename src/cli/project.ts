import { type Command, InvalidArgumentError, Option } from "commander";
import { maxStepsOption } from "./command.ts";
import { portablePath } from "./files/project-files.ts";
import type { RunFlags, ScriptOptions } from "./flags.ts";
import { STDIN } from "./input.ts";

// What ties a command's code to the Flow project around it.

export function withStateOptions(command: Command): Command {
  return command
    .addOption(
      new Option("--set <Contract.field=value>", "give a contract's field a value; repeatable").argParser(addSetting),
    )
    .option("--block-time <seconds>", "the current block's timestamp, in Unix seconds")
    .option("--block-height <height>", "the current block's height");
}

export function withRunFlags(command: Command): Command {
  return withStateOptions(command).addOption(maxStepsOption());
}

function addSetting(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, field, value] = /^\s*(\w+\.\w+)\s*=(.*)$/s.exec(text) ?? [];
  if (field === undefined || value === undefined)
    throw new InvalidArgumentError("It must name a contract, a field and a value, such as Savings.apr=0.08");
  return { ...earlier, [field]: value };
}

/**
 * Where a source lies. Without a `path` it was typed, and may then use a project's contracts with no `import`.
 * Typed code and standard input lie in the current folder.
 */
export function placeOf(path?: string): Pick<ScriptOptions, "path" | "cwd" | "autoImport"> {
  const isFile = path !== undefined && path !== STDIN;
  return { path: portablePath(isFile ? path : "<input>"), cwd: portablePath("."), autoImport: path === undefined };
}

export function runOptions({ set, blockTime, blockHeight, maxSteps }: RunFlags, path?: string): ScriptOptions {
  return { ...placeOf(path), set, blockTime, blockHeight, maxSteps };
}
