import type { Program, Statement } from "../checker/tree.ts";
import { describe } from "../values/values.ts";
import { type Echo, variableSetBy } from "./execute.ts";
import { compileRead } from "./variables.ts";
import type { Variant } from "./variant.ts";

/** Tells of each variable that a script sets at its top level or directly in `main`, the first time that it does. */
export function echoingVariables({ statements, main }: Program, echo: Echo): Variant {
  const awaited = new Set<Statement>([...statements, ...(main?.value.body ?? [])]);
  return {
    statement(compiler, node, ordinary) {
      const step = ordinary();
      const variable = awaited.has(node) && node.kind !== "function" ? variableSetBy(node) : undefined;
      if (variable === undefined) return step;
      const { name, type } = variable;
      const read = compileRead(compiler, variable, node);
      return (frame) => {
        const completion = step(frame);
        if (awaited.delete(node)) echo(node, name, { type, value: describe(read(frame), type) });
        return completion;
      };
    },
  };
}
