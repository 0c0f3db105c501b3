import type { Transaction } from "../checker/tree.ts";
import type { Value } from "../values/values.ts";
import { frameOf } from "./calls.ts";
import type { CodeStore } from "./compiler.ts";
import { compileMember, invokeMethod } from "./methods.ts";

/** It takes the arguments, and a reference to each signer's account. */
export type CompiledTransaction = (values: readonly Value[], signers: readonly Value[]) => void;

export function compileTransaction(interpreter: CodeStore, transaction: Transaction): CompiledTransaction {
  const { runtime } = interpreter;
  const { type, parameters, span } = transaction;
  const prepare = transaction.prepare && compileMember(interpreter, type, transaction.prepare);
  const execute = compileMember(interpreter, type, transaction.execute);
  return (values, signers) => {
    for (const [index, parameter] of parameters.entries()) runtime.assign(runtime.cellOf(parameter), values[index]);
    const self = runtime.newInstance(
      type,
      type.fields.map(() => undefined),
      span,
    );
    if (prepare) invokeMethod(runtime, prepare, self, frameOf(signers, prepare.frameSize), span);
    invokeMethod(runtime, execute, self, frameOf([], execute.frameSize), span);
  };
}
