import { getSystemErrorMap } from "node:util";
import { CommandError } from "../exit.ts";

/** The code of a failed system call, such as "ENOENT". */
export function errorCodeOf(thrown: unknown): string | undefined {
  const hasCode = typeof thrown === "object" && thrown !== null && "code" in thrown;
  return hasCode && typeof thrown.code === "string" ? thrown.code : undefined;
}

/** Why a system call failed, such as "permission denied". */
export function reasonOf(thrown: unknown): string | undefined {
  const code = errorCodeOf(thrown);
  return code === "EISDIR" ? "it is a folder" : [...getSystemErrorMap().values()].find(([name]) => name === code)?.[1];
}

/** Runs file operations, and turns their failure into "cannot read fee.cdc: no such file or directory". */
export function attempt<T>(action: string, operations: () => T): T {
  try {
    return operations();
  } catch (thrown) {
    if (thrown instanceof CommandError) throw new CommandError(`cannot ${action}: ${thrown.message}`, thrown.help);
    const reason = reasonOf(thrown);
    if (reason === undefined) throw thrown;
    throw new CommandError(`cannot ${action}: ${reason}`);
  }
}

/** Repeats a read or write for as long as a descriptor that another process left non-blocking is not ready. */
export function whenReady<T>(operation: () => T): T {
  for (;;) {
    try {
      return operation();
    } catch (thrown) {
      if (errorCodeOf(thrown) !== "EAGAIN") throw thrown;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
