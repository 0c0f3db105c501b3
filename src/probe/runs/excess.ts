import type { Execution } from "../../chain/execution.ts";
import type { Expression } from "../../checker/tree.ts";
import type { Variant } from "../../interpreter/variant.ts";
import { fits } from "../../numbers/table.ts";
import { Tagged } from "../../values/values.ts";

/** Tracks the out-of-range numbers of a run without limits, to tell whether later operations brought them all back. */
export class Excess {
  /** How often the run had used an account when a number last came back in range. */
  accountUses = 0;
  /** The out-of-range numbers that no operation has used yet. */
  private readonly open = new Set<bigint>();
  private latest: Tagged | undefined;
  private hasTaken = false;

  /** The in-range result that the last of them led to. `undefined` while any is still unused. */
  get absorbed(): Tagged | undefined {
    return this.open.size === 0 ? this.latest : undefined;
  }

  clear(): void {
    if (this.open.size > 0) this.open.clear();
    this.latest = undefined;
    this.hasTaken = false;
  }

  watching(variant: Variant): Variant {
    return {
      ...variant,
      expression: (compiler, node, ordinary) => {
        const code = variant.expression?.(compiler, node, ordinary) ?? ordinary();
        if (!isOperation(node)) return code;
        const { type } = node;
        return (frame) => {
          const value = code(frame) as bigint;
          if (!fits(type, value)) this.open.add(value);
          else if (this.hasTaken) {
            this.latest = new Tagged(type, value);
            this.accountUses = (compiler.runtime.host as Execution).accountUses;
          }
          this.hasTaken = false;
          return value;
        };
      },
      operand: (compiler, node, given) => {
        const code = variant.operand?.(compiler, node, given) ?? given;
        if (!isOperation(compiler.parent) || node.type.kind !== "number") return code;
        return (frame) => {
          const value = code(frame) as bigint;
          if (this.open.size > 0 && this.open.delete(value)) this.hasTaken = true;
          return value;
        };
      },
    };
  }
}

function isOperation(node: Expression | undefined): node is Expression & { kind: "arithmetic" | "conversion" } {
  return node?.kind === "arithmetic" || node?.kind === "conversion";
}
