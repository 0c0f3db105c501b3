import { existsSync, statSync } from "node:fs";
import { basename, sep } from "node:path";
import { CommandError } from "../exit.ts";
import { findFiles } from "./find.ts";
import { portablePath } from "./paths.ts";

/** The library's `contracts`, from the folders of `--contracts`. Of one name, the first folder's shallowest file counts. */
export function contractsIn(folders: readonly string[] | undefined): Record<string, string> | undefined {
  if (folders === undefined) return undefined;
  const paths = folders.flatMap((folder) => filesIn(folder).sort((a, b) => depthOf(a) - depthOf(b)));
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
