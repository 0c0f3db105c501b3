import * as t from "../../lexer/tokens.ts";
import type { FieldDeclaration, FunctionExpression, SpecialFunction, Transaction } from "../ast.ts";
import type { Rule } from "./base.ts";
import { CompositeGrammar } from "./composites.ts";

export abstract class TransactionGrammar extends CompositeGrammar {
  /** Conditions need a `prepare` or an `execute` before them. `execute` and `post` may come in either order. */
  protected readonly transaction: Rule<Transaction> = this.rule("transaction", () => {
    const { start } = this.take(t.Transaction);
    const parameters = this.OPTION(() => this.SUBRULE(this.parameters)) ?? [];
    this.openBlock();
    const fields: FieldDeclaration[] = [];
    this.MANY(() =>
      this.OR([{ ALT: () => this.CONSUME(t.Semicolon) }, { ALT: () => fields.push(this.SUBRULE(this.field)) }]),
    );
    const prepare = this.at(t.Prepare) ? this.SUBRULE(this.specialFunction) : undefined;
    const preconditions = (prepare && this.takeConditions(t.Pre)) ?? [];
    const early = this.OPTION1(() => this.SUBRULE(this.execute));
    const postconditions = (prepare ?? early) && this.takeConditions(t.Post);
    const execute = early ?? (this.at(t.Execute) ? this.SUBRULE1(this.execute) : undefined);

    const wanted = prepare || execute ? [!execute && "`execute`", !postconditions && "`post`"] : FIRST_PARTS;
    const others = wanted.filter(Boolean).join(", ");
    const end = this.closeBlock(others ? `${others} or \`}\`` : "`}`");
    return { kind: "transaction", parameters, fields, prepare, preconditions, execute, postconditions, start, end };
  });

  private readonly execute: Rule<SpecialFunction> = this.rule("execute", () => {
    const { image, start, end: nameEnd } = this.take(t.Execute);
    const body = this.SUBRULE(this.block);
    const { end } = body;
    const definition: FunctionExpression = {
      kind: "closure",
      view: false,
      parameters: [],
      returns: undefined,
      preconditions: [],
      postconditions: undefined,
      body,
      start,
      end,
    };
    return { kind: "special", access: undefined, name: { text: image, start, end: nameEnd }, definition, start, end };
  });
}

const FIRST_PARTS = ["a field", "`prepare`", "`execute`"];
