import type { Condition } from "../checker/tree.ts";
import { abridge, quote } from "../diagnostics/wording.ts";
import { abort, LONGEST_MESSAGE } from "../values/runtime.ts";
import type { Code } from "../values/values.ts";
import type { Compiler } from "./compiler.ts";
import { Witness } from "./witness.ts";

export function witnessed<Built>(compiler: Compiler, witness: Witness, build: () => Built): Built {
  const outer = compiler.witness;
  compiler.witness = witness;
  const built = build();
  compiler.witness = outer;
  return built;
}

export function compileCondition(compiler: Compiler, condition: Condition, stage: "pre" | "post"): Code<unknown> {
  if (condition.kind === "emit") return compiler.statement(condition);
  const { test, message } = condition;
  const witness = new Witness(test);
  const code = witnessed(compiler, witness, () => compiler.expression(test));
  const holds = compiler.variant?.test?.(compiler, test, code) ?? code;
  const reason = message && compiler.expression<string>(message);
  return (frame) => {
    if (holds(frame)) return;
    const notes = witness.notes(compiler.sources);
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
