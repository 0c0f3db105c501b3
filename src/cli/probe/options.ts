// The options that `probe` and `prove` share.
import { InvalidArgumentError, Option } from "commander";

export function rangeOption(description: string): Option {
  return new Option("--range <name=low..high>", `${description}; repeatable`).argParser(addRange);
}

export function propertyOption(): Option {
  return new Option("--property <expression>", "what must be true of the parameters and `result`").argParser(
    readProperty,
  );
}

function addRange(text: string, earlier: Readonly<Record<string, string>> = {}): Record<string, string> {
  const [, name, range] = /^\s*([\w.]+)\s*=(.*)$/s.exec(text) ?? [];
  if (name === undefined || range === undefined)
    throw new InvalidArgumentError("It must name a parameter and its two ends, such as amount=0.01..1000.0");
  if (Object.hasOwn(earlier, name)) throw new InvalidArgumentError(`There is already a range for ${name}`);
  return { ...earlier, [name]: range };
}

function readProperty(text: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("There is already a property; join the two with &&");
  return text;
}
