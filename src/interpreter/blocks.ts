import type { Statement } from "../checker/tree.ts";
import type { Compiler } from "./compiler.ts";
import type { CompiledStatement } from "./completion.ts";

export function compileStatements(compiler: Compiler, nodes: readonly Statement[]): CompiledStatement {
  return inOrder(nodes.map((node) => compiler.statement(node)));
}

function inOrder(steps: readonly CompiledStatement[]): CompiledStatement {
  const [first, second, third, fourth] = steps;
  if (first === undefined) return () => undefined;
  if (second === undefined) return first;
  if (third === undefined) return (frame) => first(frame) ?? second(frame);
  if (fourth === undefined) return (frame) => first(frame) ?? second(frame) ?? third(frame);
  if (steps.length === 4) return (frame) => first(frame) ?? second(frame) ?? third(frame) ?? fourth(frame);
  // Each call in a closure of its own can be inlined, which one in a loop cannot.
  if (steps.length <= 8) {
    const [front, back] = [inOrder(steps.slice(0, 4)), inOrder(steps.slice(4))];
    return (frame) => front(frame) ?? back(frame);
  }
  return (frame) => {
    for (let index = 0; index < steps.length; index++) {
      const completion = (steps[index] as CompiledStatement)(frame);
      if (completion !== undefined) return completion;
    }
    return undefined;
  };
}
