import { type Command, Option } from "commander";
import { DEFAULT_MAX_STEPS } from "../../../diagnostics/limits.ts";
import { collect, readCount } from "./values.ts";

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

export function maxStepsOption(usual = DEFAULT_MAX_STEPS): Option {
  return new Option("--max-steps <count>", `how much work to allow (default: ${usual})`).argParser(readCount);
}
