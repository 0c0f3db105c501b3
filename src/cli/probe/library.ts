// What `probe` and `prove` both need in order to call the library.
import { ProbeError } from "../../probe/report.ts";
import { Codebase } from "../../program/codebase.ts";
import { CommandError } from "../shared/exit.ts";
import { portablePath } from "../shared/files/paths.ts";
import type { ChainOptions } from "../shared/flags.ts";
import type { Inputs } from "../shared/inputs.ts";

export function newCodebase({ contracts }: Pick<ChainOptions, "contracts">, { files }: Inputs): Codebase {
  return new Codebase({ files, contracts, cwd: portablePath(".") });
}

/** A `ProbeError` means wrong usage, such as a range for no parameter. Anything else is passed on. */
export function asCommandError(thrown: unknown): unknown {
  return thrown instanceof ProbeError ? new CommandError(thrown.message, thrown.help) : thrown;
}
