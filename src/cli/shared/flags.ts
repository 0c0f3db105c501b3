import type { SkipPolicy } from "../../doctest/report.ts";
import type { EvaluateOptions } from "../../run/evaluate.ts";

// What the commands read from the command line, and hand to the modules that do their work.

export interface PathFlags {
  readonly exclude?: readonly string[];
  readonly watch?: boolean;
}

export const CHECK_REPORTERS = ["pretty", "json", "github", "sarif"] as const;

export interface CheckFlags extends PathFlags, Pick<ChainFlags, "contracts"> {
  readonly reporter: (typeof CHECK_REPORTERS)[number];
  readonly fix?: boolean;
  readonly allow?: readonly string[];
  readonly denyWarnings?: boolean;
  readonly allowUnsupported?: boolean;
  readonly verbose?: boolean;
}

export const PROBE_REPORTERS = CHECK_REPORTERS;

export const TEST_REPORTERS = ["pretty", "json", "github", "junit"] as const;

export interface TestFlags extends PathFlags, SkipPolicy, Omit<RunFlags, "seed"> {
  readonly reporter: (typeof TEST_REPORTERS)[number];
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly verbose?: boolean;
  readonly mdx?: boolean;
  readonly update?: boolean;
  readonly baseDir?: string;
  readonly name?: string;
  readonly random?: boolean;
  readonly seed?: number;
  readonly jobs?: number;
  readonly cover?: boolean;
  readonly covercode?: "all" | "contracts";
  readonly coverprofile?: string;
  readonly flowRules?: boolean;
  readonly fork?: string | true;
  readonly forkHost?: string;
}

/** The flags that prepare the chain. */
export interface ChainFlags extends Pick<EvaluateOptions, "set" | "blockTime" | "blockHeight" | "setup"> {
  readonly signer?: readonly string[];
  /** Folders. */
  readonly contracts?: readonly string[];
}

export type ChainOptions = Pick<
  EvaluateOptions,
  "set" | "blockTime" | "blockHeight" | "setup" | "signers" | "contracts"
>;

export interface RunFlags extends ChainFlags {
  readonly seed?: string;
  readonly maxSteps?: number;
}

export interface ScriptFlags extends RunFlags {
  readonly argsJson?: string;
  readonly json?: boolean;
}

/** The library's options that can cross to another thread. The rest are a job's hooks. */
export type ScriptOptions = Omit<EvaluateOptions, "onOutput" | "files">;
