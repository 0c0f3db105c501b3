import { Command, type ErrorOptions, InvalidArgumentError, Option, type ParseOptionsResult } from "commander";
import { DEFAULT_MAX_STEPS } from "../../diagnostics/limits.ts";
import { CommandError, type ExitCode } from "./exit.ts";
import type { Host } from "./host.ts";
import { adviceForOperand, QUOTE_THE_CODE } from "./mix-ups.ts";

/** What a command's action is given. */
export interface Context {
  readonly host: Host;
  finish(code: ExitCode): void;
}

const OPTION = /^(--[a-z][\w-]*(=|$)|-[a-z]$)/i;

/** A command that takes `-1.0 as UFix64` for an operand, and whose usage errors are thrown as a `CommandError`. */
export class CadnumCommand extends Command {
  override createCommand(name?: string): Command {
    return new CadnumCommand(name);
  }

  override parseOptions(argv: string[]): ParseOptionsResult {
    if (this.parent === null) return super.parseOptions(argv);
    const options: string[] = [];
    const operands: string[] = [];
    let last: Option | undefined;
    for (const [index, word] of argv.entries()) {
      const isValue = last?.required || (last?.optional && word !== "--" && !OPTION.test(word));
      if (word === "--" && !isValue) {
        operands.push(...argv.slice(index + 1));
        break;
      }
      (isValue || OPTION.test(word) ? options : operands).push(word);
      last = isValue ? undefined : this.options.find(({ long, short }) => [long, short].includes(word));
    }
    return { operands, unknown: super.parseOptions(options).unknown };
  }

  override error(text: string, options?: ErrorOptions): never {
    const [, message = text, suggestion] = /^error: (.*?)\.?(?:\n\(Did (you mean .*)\))?$/s.exec(text) ?? [];
    const usual = suggestion
      ? `did ${suggestion}`
      : `see \`cadnum ${this.parent === null ? "" : `${this.name()} `}--help\``;
    throw new CommandError(message, this.adviceFor(options?.code) ?? usual);
  }

  private adviceFor(code: string | undefined): string | undefined {
    if (code === "commander.excessArguments") return QUOTE_THE_CODE;
    if (code === "commander.unknownCommand") return adviceForOperand(this.args[0] ?? "");
    return code === "commander.unknownOption" ? this.adviceForEarlyOption() : undefined;
  }

  /** For a command's option that comes before the command. */
  private adviceForEarlyOption(): string | undefined {
    const [flag = ""] = (this.args[0] ?? "").split("=");
    const named = this.commands.find((command) => this.args.includes(command.name()));
    const owner = (named ? [named] : this.commands).find(({ options }) =>
      options.some(({ long, short }) => flag === long || flag === short),
    );
    return owner && `put the option after the command, as in \`cadnum ${owner.name()} ${flag} …\``;
  }
}

/** For `addHelpText`. */
export function examples(...commandLines: string[]): string {
  return `\nExamples:\n${commandLines.map((line) => `  ${line}`).join("\n")}`;
}

export function jsonOption(): Option {
  return new Option("--json", "print one JSON document");
}

export function withReporters(command: Command, names: readonly string[]): Command {
  return command
    .addOption(new Option("--reporter <name>", "how to report").choices(names).default("pretty"))
    .addOption(new Option("--json", "short for --reporter json").conflicts("reporter"))
    .hook("preAction", () => {
      if (command.getOptionValue("json")) command.setOptionValue("reporter", "json");
    });
}

export function watchOption(): Option {
  return new Option("-w, --watch", "run again whenever a file that was read changes");
}

export function excludeOption(): Option {
  return new Option("--exclude <pattern>", "leave out these files and folders; repeatable").argParser(collect);
}

/** For an option that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function maxStepsOption(usual = DEFAULT_MAX_STEPS): Option {
  return new Option("--max-steps <count>", `how much work to allow (default: ${usual})`).argParser((text) => {
    const count = /^\d[\d_]*(e\d+)?$/i.test(text) ? Number(text.replaceAll("_", "")) : Number.NaN;
    if (Number.isSafeInteger(count) && count > 0) return count;
    throw new InvalidArgumentError("It must be a whole number from 1 to 9e15, such as 5000000 or 4e9");
  });
}
