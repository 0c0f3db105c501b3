import { existsSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import type { ProbeOptions } from "../../probe/options.ts";
import { OpenedFile } from "../../run/opened-file.ts";
import { CommandError } from "../shared/exit.ts";
import { isFolder, portablePath, projectRoot } from "../shared/files/paths.ts";
import { type ReadFile, Unreadable } from "../shared/files/project-files.ts";
import { STDIN } from "../shared/sources.ts";

/** A file's version in another copy of its project or, if that has none, the reason. */
export function openOtherVersion(
  path: string,
  copy: string,
  options: ProbeOptions,
  files: ReadFile,
): OpenedFile | string {
  if (!isFolder(copy))
    throw new CommandError(
      `--against: there is no folder ${copy}`,
      "give the folder of another copy of the project, such as one that `git worktree add` makes",
    );
  if (path === STDIN) throw new CommandError("--against finds a file by its path, and standard input has none");
  const other = counterpart(path, copy);
  const text = other === undefined ? undefined : readOrRefuse(other, files);
  if (other === undefined || text === undefined) return `${copy} has no version of its file`;
  // A test file's set-up deploys the contracts that lie beside it.
  const setup = options.setup?.map((step) => ({
    ...step,
    path: portablePath(counterpart(step.path, copy) ?? step.path),
  }));
  return new OpenedFile(text, { ...options, setup, files, path: portablePath(other), cwd: portablePath(".") });
}

/** Finds a file in the copy. That may be a copy of the file's project, of the current folder, or of the file's own folder. */
function counterpart(path: string, copy: string): string | undefined {
  const root = projectRoot(dirname(path)) ?? sep;
  const routes = [relative(root, path), relative(".", path), basename(path)];
  return routes
    .filter((route) => !route.startsWith(".."))
    .map((route) => join(copy, route))
    .find((each) => existsSync(each));
}

function readOrRefuse(path: string, files: ReadFile): string | undefined {
  try {
    return files(path);
  } catch (thrown) {
    throw thrown instanceof Unreadable ? new CommandError(`--against: cannot read ${path}: ${thrown.message}`) : thrown;
  }
}
