import { type Command, InvalidArgumentError, Option } from "commander";
import { maxStepsOption } from "../command.ts";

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
