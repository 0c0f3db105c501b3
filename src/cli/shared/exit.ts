import type { Outcome } from "../../diagnostics/codes.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";

export const EXIT = {
  ok: 0,
  /** The program or document is wrong. */
  wrong: 1,
  /** Wrong usage, or a file that cannot be read or written. */
  usage: 2,
  noVerdict: 3,
  bug: 70,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Wrong usage, or a file that cannot be read or written. Thrown out of a command, it ends it with exit code 2. */
export class CommandError extends Error {
  readonly help: string | undefined;

  constructor(message: string, help?: string) {
    super(message);
    this.help = help;
  }
}

/** Unwinds a program whose output nobody reads any more. The command ends quietly. */
export class ReaderGone {}

export interface Verdict {
  readonly outcome: Outcome;
  readonly diagnostics: readonly Diagnostic[];
}

export function exitCodeOf({ outcome, diagnostics }: Verdict): ExitCode {
  switch (outcome) {
    case "ok":
      return EXIT.ok;
    case "syntax-error":
    case "type-error":
    case "runtime-error":
      return diagnostics.some(({ code }) => code === "invalid-argument") ? EXIT.usage : EXIT.wrong;
    case "unsupported":
    case "limit":
      return EXIT.noVerdict;
  }
}

/** For several files. What is surely wrong outranks what has no verdict, so that CI may choose to let 3 pass. */
export function mostSevere(codes: readonly ExitCode[]): ExitCode {
  return [EXIT.bug, EXIT.usage, EXIT.wrong, EXIT.noVerdict].find((code) => codes.includes(code)) ?? EXIT.ok;
}

export function orCommandError<Result>(action: () => Result): Result | CommandError {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof CommandError) return thrown;
    throw thrown;
  }
}

/** A file that could not be read or written, in a command that goes on with the others. */
export interface FileError {
  readonly file: string;
  readonly message: string;
}
