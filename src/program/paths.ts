import type { SourceOptions } from "./options.ts";

// Paths among the files use "/" on every host. They may be absolute, or relative to the files' root, which is "".

const ROOT = /^(?:[A-Za-z]:\/|\/\/[^/]+\/[^/]+\/|\/)/;

function split(path: string): { root: string; names: string[] } {
  const root = ROOT.exec(path)?.[0] ?? "";
  const names: string[] = [];
  for (const name of path.slice(root.length).split("/")) {
    if (name === "" || name === ".") continue;
    if (name !== "..") names.push(name);
    else if (names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (root === "") names.push(name);
  }
  return { root, names };
}

/** The one spelling of `path` as seen from `folder`. */
export function resolvePath(folder: string, path: string): string {
  const { root, names } = split(ROOT.test(path) || folder === "" ? path : `${folder.replace(/\/$/, "")}/${path}`);
  return root + names.join("/");
}

export function folderOf(path: string): string {
  return resolvePath(path, "..");
}

/** `undefined` at the top, above which nothing is looked for. */
export function folderAbove(folder: string): string | undefined {
  const last = split(folder).names.at(-1);
  return last === undefined || last === ".." ? undefined : folderOf(folder);
}

/** The way from a folder to a path, or the path itself if they have no root in common. */
export function relativePath(folder: string, path: string): string {
  const [from, to] = [split(folder), split(path)];
  if (from.root !== to.root || from.names[0] === "..") return path;
  const differs = from.names.findIndex((name, index) => name !== to.names[index]);
  const shared = differs < 0 ? from.names.length : differs;
  return [...from.names.slice(shared).map(() => ".."), ...to.names.slice(shared)].join("/");
}

/** Where an entry's imports are looked for. */
export function folderOfEntry({ path, cwd = "" }: Pick<SourceOptions, "path" | "cwd">): string {
  return path ? folderOf(resolvePath(cwd, path)) : resolvePath("", cwd);
}
