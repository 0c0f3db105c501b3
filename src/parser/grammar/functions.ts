import { limit, MAX_BLOCK_DEPTH } from "../../diagnostics/limits.ts";
import { spanOf } from "../../diagnostics/span.ts";
import * as t from "../../lexer/tokens.ts";
import type { Block, Condition, FunctionExpression, Parameter, Statement, Unsupported } from "../ast.ts";
import type { Rule } from "./base.ts";
import { ExpressionGrammar } from "./expressions.ts";

/** Blocks, and functions from their parameters on. */
export abstract class FunctionGrammar extends ExpressionGrammar {
  protected abstract readonly statements: Rule<Statement[], [inCase?: boolean]>;

  protected openBlock(): number {
    const brace = this.take(t.OpenBrace);
    this.ACTION(() => {
      if (++this.reading.depth.block > MAX_BLOCK_DEPTH) this.refuse(limit("block-depth", spanOf(brace)));
    });
    return brace.start;
  }

  protected closeBlock(expected = "a statement or `}`"): number {
    this.CONSUME(t.CloseBrace, { ERR_MSG: expected });
    this.leave("block");
    return this.last().end;
  }

  protected readonly block: Rule<Block> = this.rule("block", () => {
    const start = this.openBlock();
    return { statements: this.SUBRULE(this.statements), start, end: this.closeBlock() };
  });

  protected readonly closure: Rule<FunctionExpression> = this.rule("closure", () => {
    const { start } = this.next();
    const view = this.OPTION(() => this.CONSUME(t.View)) !== undefined;
    this.CONSUME(t.Fun);
    return this.SUBRULE(this.definition, { ARGS: [view, start] });
  });

  protected readonly definition: Rule<FunctionExpression, [view: boolean, start: number]> = this.rule(
    "definition",
    (view, start) => {
      const parameters = this.SUBRULE(this.parameters);
      const returns = this.OPTION(() => this.SUBRULE(this.colonAnnotation));
      const bodyStart = this.openBlock();
      const preconditions = this.OPTION1(() => {
        this.CONSUME(t.Pre);
        return this.SUBRULE(this.conditions);
      });
      const postconditions = this.OPTION2(() => {
        this.CONSUME(t.Post);
        return this.SUBRULE1(this.conditions);
      });
      const statements = this.SUBRULE(this.statements);
      const end = this.closeBlock();
      const body = { statements, start: bodyStart, end };
      return {
        kind: "closure",
        view,
        parameters,
        returns,
        preconditions: preconditions ?? [],
        postconditions,
        body,
        start,
        end,
      };
    },
  );

  private readonly parameters: Rule<Parameter[]> = this.rule("parameters", () => {
    const list: Parameter[] = [];
    let separated = true;
    this.CONSUME(t.OpenParen, { ERR_MSG: "`(` and the function's parameters" });
    this.MANY({
      GATE: () => separated,
      DEF: () => {
        const first = this.takeNewName();
        const second = this.OPTION(() => this.takeNewName(1));
        const annotation = this.SUBRULE(this.colonAnnotation);
        list.push({ label: second && first, name: second ?? first, annotation });
        separated = this.OPTION1(() => this.CONSUME(t.Comma)) !== undefined;
      },
    });
    this.CONSUME(t.CloseParen, { ERR_MSG: separated ? "a parameter or `)`" : "`,` or `)`" });
    return list;
  });

  /** Unlike statements, these need nothing between them. */
  private readonly conditions: Rule<Condition[]> = this.rule("conditions", () => {
    const list: Condition[] = [];
    this.CONSUME(t.OpenBrace);
    this.MANY(() =>
      this.OR({
        IGNORE_AMBIGUITIES: true,
        DEF: [
          { ALT: () => this.CONSUME(t.Semicolon) },
          { ALT: () => list.push({ test: this.SUBRULE(this.emit), message: undefined }) },
          { ALT: () => list.push(this.SUBRULE(this.condition)) },
        ],
      }),
    );
    this.CONSUME(t.CloseBrace, { ERR_MSG: "a condition or `}`" });
    return list;
  });

  private readonly condition: Rule<Condition> = this.rule("condition", () => {
    const test = this.SUBRULE(this.expression);
    const message = this.OPTION(() => {
      this.CONSUME(t.Colon);
      return this.SUBRULE1(this.expression);
    });
    return { test, message };
  });

  protected readonly emit: Rule<Unsupported> = this.rule("emit", () => {
    const { start } = this.take(t.Emit);
    this.SUBRULE(this.construction);
    return this.unsupported("events", start);
  });
}
