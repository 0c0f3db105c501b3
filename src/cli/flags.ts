import type { EvaluateOptions } from "../project/evaluate.ts";

// What the commands read from the command line, and hand to the modules that do their work.

export interface CheckFlags {
  readonly fix?: boolean;
  readonly denyWarnings?: boolean;
  readonly json?: boolean;
}

export const REPORTER_NAMES = ["pretty", "json", "github", "junit"] as const;

export interface TestFlags {
  readonly reporter: (typeof REPORTER_NAMES)[number];
  readonly strict?: boolean;
  readonly update?: boolean;
  readonly maxSteps?: number;
}

export interface ScriptFlags {
  readonly argsJson?: string;
  readonly maxSteps?: number;
  readonly json?: boolean;
}

export type ScriptOptions = Omit<EvaluateOptions, "onOutput">;
