import { withCommas } from "../diagnostics/wording.ts";
import type { FileOptions, ProbeOptions } from "../probe/options.ts";
import { ProbeError } from "../probe/report.ts";
import type { FunctionVerdict, ProveProgress } from "./report.ts";

/** In seconds. */
export const DEFAULT_TIMEOUT = 10;
export const DEFAULT_UNROLL = 256;
/** In seconds. Node's timers overflow at about twice this. */
const LONGEST_TIMEOUT = 1_000_000;

export interface ProveOptions extends FileOptions, Pick<ProbeOptions, "function" | "functions" | "property"> {
  /** By a parameter's name, or by that of a field that can change: `{ amount: "0..1e9", "Fees.rate": "0..0.1" }`. */
  readonly ranges?: Readonly<Record<string, string>> | undefined;
  /** In seconds, for each function. */
  readonly timeout?: number | undefined;
  /** The most turns of a loop, and calls of a function within itself. */
  readonly unroll?: number | undefined;
  /** Called as each function begins. */
  readonly onProgress?: ((progress: ProveProgress) => void) | undefined;
  /** Called as each function is done. */
  readonly onFunction?: ((verdict: FunctionVerdict) => void) | undefined;
}

export function checkLimits({ timeout = DEFAULT_TIMEOUT, unroll = DEFAULT_UNROLL }: ProveOptions): void {
  if (!(Number.isFinite(timeout) && timeout > 0 && timeout <= LONGEST_TIMEOUT))
    throw new ProbeError(`\`timeout\` must be a number of seconds above 0, and at most ${withCommas(LONGEST_TIMEOUT)}`);
  if (!(Number.isSafeInteger(unroll) && unroll >= 0))
    throw new ProbeError("`unroll` must be a whole number of at least 0");
}
