import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../../src/diagnostics/limits.ts";
import { type Outcome, Session } from "../../../src/index.ts";
import type { Guess, Mark } from "./exercise.ts";

// What the judging of both kinds of exercise shares.

export const wrong = (remark: string): Mark => ({ isRight: false, remark });

export const newSession = (): Session => new Session({ maxSteps: DEFAULT_EXAMPLE_MAX_STEPS });

export function endingOf(outcome: Outcome): Guess["ending"] | undefined {
  if (outcome === "unsupported" || outcome === "limit") return undefined;
  return outcome === "ok" ? "gives" : outcome === "runtime-error" ? "aborts" : "is rejected";
}
