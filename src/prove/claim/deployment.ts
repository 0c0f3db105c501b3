import { Engine } from "../../chain/engine.ts";
import type { Expression, Variable } from "../../checker/tree.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Interpreter } from "../../interpreter/interpreter.ts";
import { readField } from "../../interpreter/members.ts";
import type { OpenedFile } from "../../run/opened-file.ts";
import type { CompositeType, Member } from "../../types/declared.ts";
import type { Described } from "../../values/values.ts";
import { describe, type Instance } from "../../values/values.ts";
import { isConstant } from "./constancy.ts";

/** A file as it is just after deployment. Reading from it throws a `Halt` where cadnum does not know the value. */
export class Deployment {
  private readonly file: OpenedFile;
  private readonly engine = new Engine();
  private readonly constants = new Map<Member | Variable, boolean>();
  private readonly settings: Readonly<Record<string, string>>;
  private isStarted = false;

  constructor(file: OpenedFile) {
    this.file = file;
    this.settings = file.state.set ?? {};
  }

  /** Whether `--set` fixes the field of this name. */
  isSet(name: string): boolean {
    return Object.hasOwn(this.settings, name);
  }

  /** Whether several of the files declare this name. A range, a setting or a report could not tell them apart. */
  isAmbiguous(kind: "type" | "variable", name: string): boolean {
    const statements = this.file.units().flatMap((unit) => unit.statements);
    return statements.filter((node) => node.kind === kind && node.name.text === name).length > 1;
  }

  isConstant(held: Member | Variable): boolean {
    const { file, constants } = this;
    const known = constants.get(held) ?? isConstant(file, held);
    constants.set(held, known);
    return known;
  }

  contract(type: CompositeType, span: Span): Instance {
    return this.started().contract(type, span);
  }

  field(contract: CompositeType, field: Member, span: Span): Described {
    return describe(readField(this.engine.runtime, this.contract(contract, span), field, span), field.type);
  }

  variable(variable: Variable, { start, end }: Span): Described {
    const { type } = variable;
    const node: Expression = { kind: "variable", start, end, type, variable, moved: false };
    return describe(this.started().evaluate(this.file.sources, node), type);
  }

  private started(): Interpreter {
    if (!this.isStarted) this.file.start(this.engine);
    this.isStarted = true;
    return this.engine.interpreter;
  }
}
