import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { extname, join, relative, sep } from "node:path";
import picomatch from "picomatch";
import { Refusal } from "../exit.ts";
import { attempt } from "./failure.ts";

/** `extensions` are in lower case, with their dots. The path's may be in any case. */
export function hasExtension(path: string, extensions: readonly string[]): boolean {
  return extensions.includes(extname(path).toLowerCase());
}

/**
 * The files that a command's paths stand for, each once, in a stable order. A file is taken whatever its extension.
 * Folders and patterns give only files with one of `extensions`, outside `node_modules` and hidden folders.
 * A missing path, or a pattern that matches no such file, throws a `Refusal`; an empty folder gives nothing.
 */
export function findFiles(paths: readonly string[], extensions: readonly string[]): string[] {
  const found = new Map<string, string>();
  for (const path of paths.flatMap((each) => expand(each, extensions))) {
    const identity = identityOf(path);
    if (!found.has(identity)) found.set(identity, path);
  }
  return [...found.values()];
}

function expand(path: string, extensions: readonly string[]): string[] {
  const pattern = path.replaceAll(sep, "/");
  // A name that exists is no pattern, even with brackets in it: `docs/[id].md`.
  if (!existsSync(path) && picomatch.scan(pattern).isGlob) return match(pattern, extensions);
  return attempt(`read ${path}`, () => statSync(path)).isDirectory() ? walk(path, extensions) : [path];
}

function match(pattern: string, extensions: readonly string[]): string[] {
  const { base, glob } = picomatch.scan(pattern);
  const folder = base || ".";
  const depth = glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
  const isMatch = picomatch(glob, { nocase: true });
  const candidates = existsSync(folder) ? walk(folder, extensions, depth) : [];
  const matches = candidates.filter((path) => isMatch(relative(folder, path).replaceAll(sep, "/")));
  if (matches.length === 0) throw new Refusal(`no ${extensions.join(" or ")} file matches ${pattern}`);
  return matches;
}

/** Links to folders are not followed: they can form cycles. */
function walk(folder: string, extensions: readonly string[], depth = Number.POSITIVE_INFINITY): string[] {
  if (depth === 0) return [];
  return attempt(`read ${folder}`, () => readdirSync(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules")
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return walk(path, extensions, depth - 1);
      const isFile = entry.isFile() || (existsSync(path) && statSync(path).isFile());
      return isFile && hasExtension(path, extensions) ? [path] : [];
    });
}

/** The same for two paths to one file. A pipe, such as a shell's `<(…)`, has no real path. */
function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}
