import { DEFAULT_EXAMPLE_MAX_STEPS } from "../../../src/diagnostics/limits.ts";
import { quote } from "../../../src/diagnostics/wording.ts";
import { type Comparison, compare, compareIn } from "../../../src/index.ts";
import { diagnosticForPage } from "./page-wording.ts";
import { ProgramScope } from "./program-scope.ts";
import type { Compared, CompareRequest } from "./protocol.ts";

export function handleCompare(request: CompareRequest): Compared {
  const { expression, type } = request;
  const alone = compare(expression, type, { maxSteps: DEFAULT_EXAMPLE_MAX_STEPS });
  // The program may be slow, so it runs only for an expression that needs it.
  if (alone.outcome === "ok" || alone.outcome === "syntax-error") return forPage(alone);
  const scope = new ProgramScope(request, `${expression} ${type}`);
  const comparison = compareIn(scope.session, expression, type);
  for (const { code, span } of comparison.diagnostics) {
    const name = comparison.source?.slice(span.start, span.end) ?? "";
    const reason = code === "not-declared" ? scope.whyUnavailable(name) : undefined;
    if (reason) return { ...comparison, diagnostics: [], caveat: `${quote(name)} has no value here: ${reason}.` };
  }
  const lines = scope.skippedLines;
  const which = lines.length === 1 ? `line ${lines[0]}, which does` : `lines ${lines.join(", ")}, which do`;
  const isProvisional = lines.length > 0 && comparison.outcome === "ok";
  return { ...forPage(comparison), caveat: isProvisional ? `Worked out without ${which} not run.` : undefined };
}

function forPage(comparison: Comparison): Compared {
  return { ...comparison, diagnostics: comparison.diagnostics.map(diagnosticForPage) };
}
