import { Codebase } from "../program/codebase.ts";
import type { SourceOptions } from "../program/options.ts";
import { typeName } from "../types/names.ts";

export interface Parameter {
  name: string;
  type: string;
}

/** What a script's `main` takes, so that a caller can ask for `args`. `undefined` if the source does not parse. */
export function parametersOfMain(source: string, options: SourceOptions = {}): Parameter[] | undefined {
  const { program, problems } = new Codebase(options).check(source, options);
  if (problems.some(({ code }) => code === "syntax")) return undefined;
  return program && (program.main?.value.parameters ?? []).map(({ name, type }) => ({ name, type: typeName(type) }));
}
