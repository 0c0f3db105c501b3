import type { Model } from "../terms/evaluate.ts";
import { widthOf } from "../terms/intervals.ts";
import type { Unknown } from "../terms/terms.ts";

/** A question in SMT-LIB, with the names of the unknowns in it. */
export interface Script {
  readonly text: string;
  readonly unknowns: ReadonlyMap<string, Unknown>;
  /** Those that it holds at one value. */
  readonly pinned?: Model | undefined;
}

/** Reads the solver's values. One that is no whole number is rounded, or left out. */
export function modelOf({ unknowns, pinned }: Script, values: ReadonlyMap<string, string>): Model {
  const model = new Map(pinned);
  for (const [name, unknown] of unknowns) {
    const text = values.get(name) ?? "";
    const [numerator, denominator = "1"] = text.replaceAll(".0", "").match(/\d+/g) ?? [];
    if (text.startsWith("#")) model.set(unknown, BigInt.asIntN(widthOf(unknown), BigInt(`0${text.slice(1)}`)));
    else if (numerator)
      model.set(unknown, ((text.includes("-") ? -1n : 1n) * BigInt(numerator)) / (BigInt(denominator) || 1n));
  }
  return model;
}

/** Collects the lines of a script, and names each expression once. */
export class ScriptWriter {
  private readonly lines: string[] = [];
  private readonly unknowns = new Map<string, Unknown>();
  private readonly names = new Map<string, string>();
  private count = 0;

  declare(sort: string, unknown?: Unknown): string {
    const name = `v${this.count++}`;
    this.lines.push(`(declare-const ${name} ${sort})`);
    if (unknown) this.unknowns.set(name, unknown);
    return name;
  }

  define(sort: string, expression: string): string {
    return this.once(expression, () => {
      const name = `t${this.count++}`;
      this.lines.push(`(define-fun ${name} () ${sort} ${expression})`);
      return name;
    });
  }

  /** What `make` gave the first time for this key. */
  once(key: string, make: () => string): string {
    const name = this.names.get(key) ?? make();
    this.names.set(key, name);
    return name;
  }

  /** Asserts that the conclusion holds wherever all the premises do. */
  assert(conclusion: string, premises: readonly string[] = []): void {
    this.lines.push(
      `(assert ${premises.length === 0 ? conclusion : `(=> (and ${premises.join(" ")}) ${conclusion})`})`,
    );
  }

  finish(goal: string): Script {
    this.assert(goal);
    return { text: this.lines.join("\n"), unknowns: this.unknowns };
  }
}
