import { existsSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { CommandError } from "../exit.ts";
import type { Inputs } from "../inputs.ts";
import { findFiles } from "./find.ts";
import { portablePath } from "./paths.ts";

/** The library's `contracts`, from the folders of `--contracts`. If files share a name, the shallowest in the first folder wins. */
export function contractsIn(
  folders: readonly string[] | undefined,
  inputs?: Inputs,
): Record<string, string> | undefined {
  if (folders === undefined) return undefined;
  const list = (folder: string): string[] => inputs?.list(() => filesIn(folder)) ?? filesIn(folder);
  const paths = folders.flatMap((folder) => list(folder).sort((a, b) => depthOf(a) - depthOf(b)));
  return Object.fromEntries(paths.reverse().map((path) => [basename(path).replace(/\.cdc$/i, ""), portablePath(path)]));
}

function filesIn(folder: string): string[] {
  const help = "it takes a folder that holds files such as FungibleToken.cdc, at any depth";
  if (!existsSync(folder)) throw new CommandError(`--contracts: there is no folder ${folder}`, help);
  if (!statSync(folder).isDirectory()) throw new CommandError(`--contracts: ${folder} is not a folder`, help);
  const files = findFiles([folder], [".cdc"]);
  if (files.length === 0) throw new CommandError(`--contracts: there is no .cdc file in ${folder}`, help);
  return files;
}

function depthOf(path: string): number {
  return path.split(sep).length;
}
