import { existsSync, readdirSync, statSync } from "node:fs";
import { extname, join, relative, sep } from "node:path";
import picomatch from "picomatch";
import { CommandError } from "../exit.ts";
import { excluding, isExclusion, type PathTest } from "./exclude.ts";
import { attempt } from "./failure.ts";
import { isFolder, realPathOf } from "./paths.ts";

export interface FindOptions {
  /** Patterns to leave out, besides the paths that start with `!`. */
  readonly exclude?: readonly string[] | undefined;
  /** Whether to leave out the `imports` folder beside a `flow.json`, which holds other people's contracts. */
  readonly withoutImports?: boolean;
}

interface Search extends FindOptions {
  /** In lower case, with their dots. A path's may be in any case. */
  readonly extensions: readonly string[];
  readonly isExcluded: PathTest;
}

/**
 * The files that a command's paths stand for, each once, in a stable order. A file is taken whatever its extension.
 * Folders and patterns give only files with one of `extensions`, outside `node_modules` and hidden folders.
 * A missing path, or a pattern that matches no such file, throws a `CommandError`; an empty folder gives nothing.
 * An exclusion applies wherever it is among the words. It beats a named file too, since the name may come from a shell glob.
 */
export function findFiles(
  words: readonly string[],
  extensions: readonly string[],
  options: FindOptions = {},
): string[] {
  const paths = words.filter((word) => !isExclusion(word));
  const patterns = [...words.filter(isExclusion), ...(options.exclude ?? [])];
  const search = { ...options, extensions, isExcluded: excluding(patterns, paths.flatMap(folderOf)) };
  const found = new Map<string, string>();
  for (const path of paths.flatMap((each) => expand(each, search))) {
    const identity = realPathOf(path);
    if (!found.has(identity) && !search.isExcluded(path)) found.set(identity, path);
  }
  return [...found.values()];
}

/** Where `findFiles` looked, for a message that it found nothing. */
export function describeSearch(words: readonly string[], exclude: readonly string[] = []): string {
  const patterns = [...words.filter(isExclusion).map((word) => word.slice(1)), ...exclude];
  const paths = words.filter((word) => !isExclusion(word));
  if (paths.length === 0) throw new CommandError("every path is an exclusion", "say where to look too, such as `.`");
  return `in ${paths.join(", ")}${patterns.length > 0 ? `, outside ${patterns.join(", ")}` : ""}`;
}

/** A name that exists is no pattern, even with brackets in it: `docs/[id].md`. */
function isPattern(path: string): boolean {
  return !existsSync(path) && picomatch.scan(path.replaceAll(sep, "/")).isGlob;
}

/** The folder that a path spells out, unless it names a file. */
function folderOf(path: string): string | [] {
  if (isPattern(path)) return picomatch.scan(path.replaceAll(sep, "/")).base || ".";
  return isFolder(path) ? path : [];
}

function expand(path: string, search: Search): string[] {
  if (isPattern(path)) return match(path.replaceAll(sep, "/"), search);
  return attempt(`read ${path}`, () => statSync(path)).isDirectory() ? walk(path, search) : [path];
}

function match(pattern: string, search: Search): string[] {
  const { base, glob } = picomatch.scan(pattern);
  const folder = base || ".";
  const depth = glob.includes("**") ? Number.POSITIVE_INFINITY : glob.split("/").length;
  const isMatch = picomatch(glob, { nocase: true });
  const withoutImports = search.withoutImports === true && !/\bimports\b/.test(glob);
  let hasExcluded = false;
  const isExcluded = (path: string): boolean => {
    const verdict = search.isExcluded(path);
    hasExcluded ||= verdict;
    return verdict;
  };
  const candidates = existsSync(folder) ? walk(folder, { ...search, withoutImports, isExcluded }, depth) : [];
  const matches = candidates.filter((path) => isMatch(relative(folder, path).replaceAll(sep, "/")));
  if (matches.length > 0 || hasExcluded) return matches;
  throw new CommandError(`no ${search.extensions.join(" or ")} file matches ${pattern}`);
}

/** Links to folders are not followed: they can form cycles. An excluded folder is not even opened. */
function walk(folder: string, search: Search, depth = Number.POSITIVE_INFINITY): string[] {
  if (depth === 0 || search.isExcluded(folder)) return [];
  const entries = attempt(`read ${folder}`, () => readdirSync(folder, { withFileTypes: true }));
  const skipsImports = search.withoutImports && entries.some(({ name }) => name === "flow.json");
  return entries
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules" && !(skipsImports && name === "imports"))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return walk(path, search, depth - 1);
      const isWanted = (name: string): boolean => search.extensions.includes(extname(name).toLowerCase());
      // A stranger's link could lead to a secret, which a report would then quote.
      const isFile = entry.isFile() || (existsSync(path) && statSync(path).isFile() && isWanted(realPathOf(path)));
      return isFile && isWanted(path) ? [path] : [];
    });
}
