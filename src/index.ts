// The public API. Nothing else in this package is public.

export type { Change } from "./chain/commit/changes.ts";
export type { StateOptions } from "./chain/options.ts";
export type { Assumption } from "./chain/transcript.ts";
export type { Code, LimitName, Outcome } from "./diagnostics/codes.ts";
export type { Diagnostic } from "./diagnostics/diagnostic.ts";
export type { Files } from "./diagnostics/files.ts";
export { type Markup, paintAnsi, paintHtml, paintPlain } from "./diagnostics/markup.ts";
export type { Edit, Fix } from "./diagnostics/problem.ts";
export { type RenderOptions, renderDiagnostics } from "./diagnostics/render.ts";
export type { Position, Span } from "./diagnostics/span.ts";
export type { Surprise, SurpriseId } from "./diagnostics/surprises.ts";
export { type BaselineEntry, formatBaseline, type ParsedBaseline, parseBaseline } from "./doctest/baseline/format.ts";
export { applyBaseline, type BaselineVerdict, baselineOf } from "./doctest/baseline/match.ts";
export type { ClaimEvent, ValueEvent } from "./doctest/listener.ts";
export type {
  DocumentReport,
  ExampleFailure,
  ExampleReport,
  ExampleSkip,
  Finding,
  Quote,
  SkipReason,
  UnreadComment,
} from "./doctest/report.ts";
export type { ReporterOptions } from "./doctest/reporters/common.ts";
export { reportGithub } from "./doctest/reporters/github.ts";
export { reportJson } from "./doctest/reporters/json.ts";
export { reportJunit } from "./doctest/reporters/junit.ts";
export { type PrettyOptions, reportPretty } from "./doctest/reporters/pretty.ts";
export {
  type DocumentFormat,
  type DocumentUpdate,
  updateDocument,
  type VerifyOptions,
  verifyDocument,
} from "./doctest/verify.ts";
export { CODES, type CodeExplanation, explainCode } from "./explain/code.ts";
export { type CompareOptions, compare, compareIn } from "./explain/compare/compare.ts";
export type { Comparison, Form, Preference } from "./explain/compare/comparison.ts";
export { type ExplainOptions, explain, explainIn, explainLiterals } from "./explain/explain.ts";
export type { Decision, Explanation, Loss, NumberQuery, OutOfRange, Run, Step } from "./explain/explanation.ts";
export { type Parameter, parametersOfMain } from "./explain/parameters.ts";
export { type ConversionPicture, type Picture, pictureNumber } from "./explain/picture.ts";
export { renderCodeExplanation } from "./explain/render/code.ts";
export { renderComparison } from "./explain/render/comparison.ts";
export { type ExplanationOptions, renderExplanation } from "./explain/render/explanation.ts";
export {
  applyFixes,
  type CheckedFunction,
  type CheckOptions,
  type CheckResult,
  check,
  type FixResult,
} from "./lint/check.ts";
export type { FileOptions as ListOptions, ProbeOptions, SweepOptions } from "./probe/options.ts";
export { listFunctions, probe } from "./probe/probe.ts";
export { summariseProbe } from "./probe/render/summary.ts";
export { type ProbeRenderOptions, renderProbe } from "./probe/render.ts";
export {
  type AbortReason,
  type ActionReport,
  type ActionStop,
  type BlamedRounding,
  type FindingKind,
  type FunctionReport,
  type ListedFunction,
  type ListedParameter,
  type ProbeAbort,
  ProbeError,
  type ProbeFinding,
  type ProbeProgress,
  type ProbeReport,
  type SequenceStep,
  type SequencesReport,
  type Sweep,
  type SweepPoint,
  type UnreachedBranch,
} from "./probe/report.ts";
export { sweep } from "./probe/sweep.ts";
export type { SourceOptions } from "./program/options.ts";
export { Chain, type ChainOptions, type ChainSnapshot, type TransactOptions } from "./run/chain.ts";
export type { Completion } from "./run/completion.ts";
export { evaluate } from "./run/evaluate.ts";
export type { Evaluation, Output, Result } from "./run/evaluation.ts";
export type { ChainStateOptions, EvaluateOptions, RunOptions, SetUp } from "./run/options.ts";
export { Project, type ProjectOptions } from "./run/project.ts";
export { renderChanges } from "./run/render-changes.ts";
export { type Declaration, type InputOptions, Session, type SessionOptions } from "./run/session.ts";
export { explainTest } from "./unit-tests/explain-test.ts";
export type { JsonCadence } from "./values/json-output.ts";
