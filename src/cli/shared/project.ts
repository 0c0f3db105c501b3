import { existsSync } from "node:fs";
import type { SetUp } from "../../run/options.ts";
import { CommandError } from "./exit.ts";
import { contractsIn } from "./files/contracts-folders.ts";
import { portablePath } from "./files/paths.ts";
import type { ChainFlags, ChainOptions, RunFlags, ScriptOptions } from "./flags.ts";
import type { Inputs } from "./inputs.ts";
import { STDIN } from "./sources.ts";

/**
 * Where a source lies. Without a `path` it was typed, and may then use a project's contracts with no `import`.
 * Typed code and standard input lie in the current folder.
 */
export function placeOf(path?: string): Pick<ScriptOptions, "path" | "cwd" | "autoImport"> {
  const isFile = path !== undefined && path !== STDIN;
  return { path: portablePath(isFile ? path : "<input>"), cwd: portablePath("."), autoImport: path === undefined };
}

/**
 * The library's options for the chain that the flags describe. Throws a `CommandError` if a file or folder that they name is
 * missing. With `inputs`, `--watch` follows those.
 */
export function chainOptions(
  { set, blockTime, blockHeight, setup, signer, contracts }: ChainFlags,
  inputs?: Inputs,
): ChainOptions {
  return {
    set,
    blockTime,
    blockHeight,
    setup: setup?.map((step) => resolveSetUp(step, inputs)),
    signers: signer,
    contracts: contractsIn(contracts, inputs),
  };
}

export function runOptions(flags: RunFlags, path?: string, inputs?: Inputs): ScriptOptions {
  return { ...placeOf(path), ...chainOptions(flags, inputs), seed: flags.seed, maxSteps: flags.maxSteps };
}

function resolveSetUp(step: SetUp, inputs: Inputs | undefined): SetUp {
  inputs?.follow(step.path);
  if (!existsSync(step.path)) throw new CommandError(`--setup: there is no file ${step.path}`);
  return { ...step, path: portablePath(step.path) };
}
