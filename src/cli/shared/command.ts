import { Command, type ErrorOptions, type Option, type ParseOptionsResult } from "commander";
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
