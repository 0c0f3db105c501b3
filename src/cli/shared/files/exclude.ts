import { existsSync } from "node:fs";
import { resolve, sep } from "node:path";
import picomatch from "picomatch";
import { CommandError } from "../exit.ts";
import { pathBelow, realPathOf } from "./paths.ts";

export type PathTest = (path: string) => boolean;

/** `!docs/old`. But `!(old)/*.md` is a pattern like any other, and a name that exists is a name. */
export function isExclusion(word: string): boolean {
  return /^!(?!\(.*\))/.test(word) && !existsSync(word);
}

/**
 * A test for the paths that match a pattern, or lie in a folder that does. A pattern is relative to the current folder
 * and to each of `folders`. Any match excludes, since a file that is not excluded may be rewritten.
 */
export function excluding(patterns: readonly string[], folders: readonly string[]): PathTest {
  if (patterns.length === 0) return () => false;
  const tests = patterns.flatMap((pattern) => [...new Set([".", ...folders])].map((from) => matcher(pattern, from)));
  return (path) => bothNames(path).some((name) => tests.some((test) => test(name)));
}

function matcher(given: string, from: string): PathTest {
  const pattern = given.replaceAll(sep, "/").replace(/^!(?!\()/, "");
  if (pattern === "") throw new CommandError("an exclusion needs a pattern", "for example: `'!docs/old/**'`");
  const trimmed = pattern.replace(/(?<=.)\/+$/, "");
  const { base, glob, isGlob } = picomatch.scan(trimmed, { nonegate: true, unescape: true });
  const tests = [inside(resolve(from, trimmed), "")];
  // As in .gitignore, a bare name matches at any depth.
  if (!trimmed.includes("/")) tests.push(inside(resolve(from), `**/${trimmed}`));
  else if (isGlob) tests.push(inside(resolve(from, base), glob));
  return (path) => tests.some((test) => test(path));
}

function inside(folder: string, glob: string): PathTest {
  const isMatch = glob === "" ? () => true : picomatch([glob, `${glob}/**`], { nocase: true, dot: true });
  const names = bothNames(folder);
  return (path) =>
    names.some((name) => {
      const below = pathBelow(name, path);
      return below !== undefined && isMatch(below);
    });
}

/** The path as given and its real path, so that a file in an excluded folder is not rewritten through a link. */
function bothNames(path: string): string[] {
  return [...new Set([resolve(path), realPathOf(path)])];
}
