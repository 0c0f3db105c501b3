import { Halt } from "../diagnostics/problem.ts";

/** `undefined` if `find` halts, as it does when it checks code that has an error. */
export function unlessFaulty<Found>(find: () => Found): Found | undefined {
  try {
    return find();
  } catch (thrown) {
    if (thrown instanceof Halt) return undefined;
    throw thrown;
  }
}
