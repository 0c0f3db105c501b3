import { type Command, InvalidArgumentError, Option } from "commander";
import { maxStepsOption } from "./common.ts";
import { addSetUp } from "./set-up.ts";
import { collect } from "./values.ts";

export function contractsOption(): Option {
  const description = "where to find Flow's own contracts, if the project lacks them; repeatable";
  return new Option("--contracts <folder>", description).argParser(collect);
}

/** The options that prepare the chain. `--seed` is not among them, since it has another meaning in `test` and `probe`. */
export function withStateOptions(command: Command): Command {
  const setUp =
    "first run this transaction, or this test file's setup; arguments and --signer may follow in the quotes";
  return command
    .addOption(new Option("--setup <file>", `${setUp}; repeatable`).argParser(addSetUp))
    .addOption(contractsOption())
    .addOption(
      new Option("--set <Contract.field=value>", "give a contract's field a value; repeatable").argParser(addSetting),
    )
    .addOption(
      new Option("--block-time <seconds>", "the current block's timestamp, in Unix seconds, or now").argParser(
        readTime,
      ),
    )
    .option("--block-height <height>", "the current block's height");
}

export function signerOption(): Option {
  const description = "who signs: an address, an account of flow.json, a contract, or a new name; repeatable";
  return new Option("--signer <who>", description).argParser(collect);
}

export function withChainOptions(command: Command): Command {
  return withStateOptions(command.addOption(signerOption()))
    .option("--seed <text>", "the seed of `revertibleRandom` and the random beacon")
    .addOption(maxStepsOption());
}

/** The clock is read once, since a run may be repeated on another thread and must go the same way. */
function readTime(text: string): string {
  return text === "now" ? String(Math.floor(Date.now() / 1000)) : text;
}

function addSetting(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, field, value] = /^\s*(\w+\.\w+)\s*=(.*)$/s.exec(text) ?? [];
  if (field === undefined || value === undefined)
    throw new InvalidArgumentError("It must name a contract, a field and a value, such as Savings.apr=0.08");
  return { ...earlier, [field]: value };
}
