import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Absolute and with "/" on every system, as the library wants it. */
export function portablePath(path: string): string {
  return resolve(path).replaceAll(sep, "/");
}

/** The path from a folder, with "/". `undefined` if it lies outside that folder. */
export function pathBelow(folder: string, path: string): string | undefined {
  const below = relative(folder, path).replaceAll(sep, "/");
  return below === ".." || below.startsWith("../") || isAbsolute(below) ? undefined : below;
}

/** Resolves links, so that two paths to one file are equal. A pipe, such as a shell's `<(…)`, has no real path. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** The nearest folder with a `flow.json`, from this one upward. */
export function projectRoot(folder: string): string | undefined {
  const full = resolve(folder);
  if (existsSync(join(full, "flow.json"))) return full;
  return dirname(full) === full ? undefined : projectRoot(dirname(full));
}

/** False for any path that leads to no folder, such as one through a file or a loop of links, where `statSync` throws. */
export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}
