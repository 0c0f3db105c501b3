// The public API. Nothing else in this package is public.

export type { Code, Outcome } from "./diagnostics/codes.ts";
export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export type { LimitName } from "./diagnostics/limits.ts";
export type { Edit, Fix } from "./diagnostics/problem.ts";
export type { Position, Span } from "./diagnostics/span.ts";
export { type EvaluateOptions, type Evaluation, evaluate, type Output, type Result } from "./interpreter/evaluate.ts";
export type { JsonCadence } from "./interpreter/json-output.ts";
export { type Completion, Session } from "./interpreter/session.ts";
