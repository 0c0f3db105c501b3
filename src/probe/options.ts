import { quote } from "../diagnostics/wording.ts";
import type { SourceOptions } from "../program/options.ts";
import type { ChainStateOptions } from "../run/options.ts";
import type { FailingAbort } from "./report.ts";
import { FAILING_ABORTS, type FunctionReport, ProbeError, type ProbeProgress } from "./report.ts";

export const DEFAULT_CALLS = 20_000;
export const DEFAULT_DEPTH = 30;
export const DEFAULT_SEED = 1;
/** In percent. */
export const DEFAULT_TOLERANCE = 0.01;

export type FileOptions = Omit<SourceOptions, "autoImport"> & Omit<ChainStateOptions, "seed">;

/** What counts as a finding. */
export interface RuleOptions extends FileOptions {
  /** A Cadence expression over the parameters, `result` and, in a member, `self`. It must be true, and may use `before`. */
  readonly property?: string | undefined;
  /** The error that a result may have, in percent. */
  readonly tolerance?: number | undefined;
  /** Integer division and conversions to integers drop no digits in the exact run either. */
  readonly exactIntegers?: boolean | undefined;
}

export interface ProbeOptions extends RuleOptions {
  /** `Pool.quote`, or just `quote`. By default, every function. */
  readonly function?: string | undefined;
  readonly functions?: readonly string[] | undefined;
  /** By a parameter's name: `{ amount: "0.01..1000.0" }`. */
  readonly ranges?: Readonly<Record<string, string>> | undefined;
  /** Another version of the source, with its own files. A function that differs from its namesake there is a finding. */
  readonly against?: (Pick<SourceOptions, "files" | "path" | "cwd"> & { readonly source: string }) | undefined;
  /** The aborts that are findings too. */
  readonly failOn?: readonly FailingAbort[] | undefined;
  /** For each function; for a test file, the actions in all. */
  readonly calls?: number | undefined;
  /** The most actions in one sequence. */
  readonly depth?: number | undefined;
  readonly seed?: number | undefined;
  /** Called every thousand calls, and sooner if they are slow. */
  readonly onProgress?: ((progress: ProbeProgress) => void) | undefined;
  /** Called as each function is done. */
  readonly onFunction?: ((report: FunctionReport) => void) | undefined;
}

export interface SweepOptions extends RuleOptions {
  readonly function: string;
  /** A literal for each parameter, such as a finding's. That of the swept one is ignored, unless it is an array. */
  readonly args: readonly string[];
  /** The name of the one to vary. Of an array, each number takes the value. */
  readonly parameter: string;
  /** `low..high`. By default, the whole type. */
  readonly range?: string | undefined;
  readonly points?: number | undefined;
  /** A value that must be among the points, such as a finding's. Zero then is too, if in range, and the scale may be `symlog`. */
  readonly around?: string | undefined;
}

export function checkNumbers({
  calls,
  depth,
  seed,
  tolerance,
  points,
  failOn,
}: ProbeOptions & { points?: number | undefined }): void {
  for (const [name, value, least] of [
    ["calls", calls, 1] as const,
    ["depth", depth, 1] as const,
    ["points", points, 2] as const,
  ]) {
    if (value !== undefined && !(Number.isSafeInteger(value) && value >= least))
      throw new ProbeError(`\`${name}\` must be a whole number of at least ${least}`);
  }
  const unknown = failOn?.find((kind) => !FAILING_ABORTS.includes(kind));
  if (unknown !== undefined)
    throw new ProbeError(`${quote(unknown)} is no abort to fail on`, `they are ${FAILING_ABORTS.join(" and ")}`);
  if (seed !== undefined && !Number.isSafeInteger(seed)) throw new ProbeError("`seed` must be a whole number");
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance >= 0))
    throw new ProbeError("`tolerance` must be a percentage of at least 0");
}
