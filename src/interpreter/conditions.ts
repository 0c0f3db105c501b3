import type { Condition } from "../checker/tree.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import { abort, LONGEST_MESSAGE } from "../values/runtime.ts";
import type { Compiled } from "../values/values.ts";
import { ComparisonRecorder } from "./comparison-recorder.ts";
import type { Compiler } from "./compiler.ts";

export function withRecorder<Built>(compiler: Compiler, recorder: ComparisonRecorder, build: () => Built): Built {
  const outer = compiler.recorder;
  compiler.recorder = recorder;
  const built = build();
  compiler.recorder = outer;
  return built;
}

export function compileCondition(compiler: Compiler, condition: Condition, stage: "pre" | "post"): Compiled<unknown> {
  if (condition.kind === "emit") return compiler.statement(condition);
  const { test, message } = condition;
  const recorder = new ComparisonRecorder(test);
  const code = withRecorder(compiler, recorder, () => compiler.expression(test));
  const holds = compiler.variant?.test?.(compiler, test, code) ?? code;
  const reason = message && compiler.expression<string>(message);
  return (frame) => {
    if (holds(frame)) return;
    const notes = recorder.notes(compiler.sources);
    const said = reason?.(frame) ?? "";
    const because = reason ? abridge(said, LONGEST_MESSAGE) : quote(compiler.text(test));
    abort("condition-failed", test, `${stage}condition failed: ${because}`, {
      label: "this is false",
      notes,
      stage,
      said,
    });
  };
}
