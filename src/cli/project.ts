import { portablePath } from "./files/project-files.ts";
import type { RunFlags, ScriptOptions } from "./flags.ts";
import { STDIN } from "./input.ts";

// What ties a command's code to the Flow project around it.

/**
 * Where a source lies. Without a `path` it was typed, and may then use a project's contracts with no `import`.
 * Typed code and standard input lie in the current folder.
 */
export function placeOf(path?: string): Pick<ScriptOptions, "path" | "cwd" | "autoImport"> {
  const isFile = path !== undefined && path !== STDIN;
  return { path: portablePath(isFile ? path : "<input>"), cwd: portablePath("."), autoImport: path === undefined };
}

export function runOptions({ set, blockTime, blockHeight, maxSteps }: RunFlags, path?: string): ScriptOptions {
  return { ...placeOf(path), set, blockTime, blockHeight, maxSteps };
}
