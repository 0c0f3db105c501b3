import type { SkipPolicy } from "../doctest/report.ts";
import type { EvaluateOptions } from "../project/evaluate.ts";

// What the commands read from the command line, and hand to the modules that do their work.

export interface PathFlags {
  readonly exclude?: readonly string[];
  readonly watch?: boolean;
}

export const CHECK_REPORTERS = ["pretty", "json", "github", "sarif"] as const;

export interface CheckFlags extends PathFlags {
  readonly reporter: (typeof CHECK_REPORTERS)[number];
  readonly fix?: boolean;
  readonly denyWarnings?: boolean;
  readonly allowUnsupported?: boolean;
}

export const TEST_REPORTERS = ["pretty", "json", "github", "junit"] as const;

export interface TestFlags extends PathFlags, SkipPolicy {
  readonly reporter: (typeof TEST_REPORTERS)[number];
  readonly baseline?: string;
  readonly writeBaseline?: string;
  readonly verbose?: boolean;
  readonly mdx?: boolean;
  readonly update?: boolean;
  readonly maxSteps?: number;
}

export interface ScriptFlags {
  readonly argsJson?: string;
  readonly maxSteps?: number;
  readonly json?: boolean;
}

export type ScriptOptions = Omit<EvaluateOptions, "onOutput">;
