import { resolve, sep } from "node:path";
import { pathBelow, realPathOf } from "./files/paths.ts";
import type { Host } from "./host.ts";

/** GitHub finds a file by its path from the repository's root, whichever folder the step works in. */
export function repositoryPath(path: string, { env }: Host): string {
  const root = env.GITHUB_WORKSPACE || ".";
  const below = pathBelow(resolve(root), resolve(path)) ?? pathBelow(realPathOf(root), realPathOf(path));
  return below ?? path.replaceAll(sep, "/");
}
