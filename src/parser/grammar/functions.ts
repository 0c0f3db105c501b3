import type { TokenType } from "chevrotain";
import * as t from "../../lexer/tokens.ts";
import type { Block, Condition, Emit, Expression, FunctionExpression, Parameter, Statement } from "../ast.ts";
import { defaultArgument } from "../messages/declarations.ts";
import type { SequenceKind } from "../recovery/recovery.ts";
import type { Rule } from "./base.ts";
import { ExpressionGrammar } from "./expressions.ts";

type Body = Pick<FunctionExpression, "preconditions" | "postconditions" | "body">;

const NO_BODY: Body = { preconditions: [], postconditions: undefined, body: undefined };

/** Blocks, and functions from their parameters on. */
export abstract class FunctionGrammar extends ExpressionGrammar {
  protected abstract readonly statements: Rule<Statement[], [place?: SequenceKind]>;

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

  protected readonly definition: Rule<FunctionExpression, [view: boolean, start: number, isMember?: boolean]> =
    this.rule("definition", (view, start, isMember = false) => {
      const parameters = this.SUBRULE(this.parameters);
      const returns = this.takeOptionalAnnotation();
      const { preconditions, postconditions, body } =
        isMember && !this.at(t.OpenBrace) ? NO_BODY : this.SUBRULE(this.functionBody);
      const { end } = this.last();
      return { kind: "closure", view, parameters, returns, preconditions, postconditions, body, start, end };
    });

  /** A built-in module's function. With no body it is native, and may have what `NativeHead` lists. */
  protected takeBuiltInDefinition(view: boolean, start: number): FunctionExpression {
    const typeParameter = this.accept(t.Less)
      ? { name: this.takeName(), bound: this.SUBRULE(this.colonAnnotation) }
      : undefined;
    if (typeParameter) this.CONSUME(t.Greater);
    const parameters: Parameter[] = [];
    let required = 0;
    this.CONSUME(t.OpenParen);
    while (this.at(t.Word)) {
      const first = this.takeNewName();
      const second = this.at(t.Word) ? this.takeNewName() : undefined;
      if (!this.accept(t.Question)) required++;
      const annotation = this.SUBRULE(this.colonAnnotation);
      parameters.push({ label: second && first, name: second ?? first, annotation, defaultValue: undefined });
      this.accept(t.Comma);
    }
    const variadic = this.at(t.Dot);
    while (this.at(t.Dot)) this.CONSUME(t.Dot);
    this.CONSUME(t.CloseParen);
    const returns = this.takeOptionalAnnotation();
    const rest = this.at(t.OpenBrace)
      ? this.SUBRULE(this.functionBody)
      : { ...NO_BODY, native: { typeParameter, required, variadic } };
    return { kind: "closure", view, parameters, returns, ...rest, start, end: this.last().end };
  }

  private readonly functionBody: Rule<Body> = this.rule("functionBody", () => {
    const start = this.openBlock();
    const preconditions = this.takeConditions(t.Pre) ?? [];
    const postconditions = this.takeConditions(t.Post);
    const statements = this.SUBRULE(this.statements);
    return { preconditions, postconditions, body: { statements, start, end: this.closeBlock() } };
  });

  protected readonly parameters: Rule<Parameter[], [withDefaults?: boolean]> = this.rule(
    "parameters",
    (withDefaults = false) => {
      const list: Parameter[] = [];
      let separated = true;
      this.CONSUME(t.OpenParen, { ERR_MSG: "`(` and the function's parameters" });
      this.MANY({
        GATE: () => separated,
        DEF: () => {
          const first = this.takeNewName();
          const second = this.at(t.Word) ? this.takeNewName() : undefined;
          const annotation = this.SUBRULE(this.colonAnnotation);
          if (!withDefaults && this.at(t.Assign)) this.refuse(defaultArgument(this.next()));
          const defaultValue = withDefaults ? this.SUBRULE(this.defaultValue) : undefined;
          list.push({ label: second && first, name: second ?? first, annotation, defaultValue });
          separated = this.accept(t.Comma);
        },
      });
      this.CONSUME(t.CloseParen, { ERR_MSG: separated ? "a parameter or `)`" : "`,` or `)`" });
      return list;
    },
  );

  private readonly defaultValue: Rule<Expression> = this.rule("defaultValue", () => {
    this.CONSUME(t.Assign, { ERR_MSG: "`=` and the value that `ResourceDestroyed` reports" });
    return this.SUBRULE(this.expression);
  });

  protected takeConditions(keyword: TokenType): Condition[] | undefined {
    return this.accept(keyword) ? this.SUBRULE(this.conditions) : undefined;
  }

  /** Unlike statements, these need nothing between them. */
  private readonly conditions: Rule<Condition[]> = this.rule("conditions", () => {
    const list: Condition[] = [];
    this.CONSUME(t.OpenBrace);
    this.MANY(() =>
      this.OR({
        IGNORE_AMBIGUITIES: true,
        DEF: [
          { ALT: () => this.CONSUME(t.Semicolon) },
          { ALT: () => list.push(this.SUBRULE(this.emit)) },
          { ALT: () => list.push(this.SUBRULE(this.condition)) },
        ],
      }),
    );
    this.CONSUME(t.CloseBrace, { ERR_MSG: "a condition or `}`" });
    return list;
  });

  private readonly condition: Rule<Condition> = this.rule("condition", () => {
    const test = this.SUBRULE(this.expression);
    const message = this.accept(t.Colon) ? this.SUBRULE(this.expression) : undefined;
    return { kind: "test", test, message };
  });

  protected readonly emit: Rule<Emit> = this.rule("emit", () => {
    const { start } = this.take(t.Emit);
    return { kind: "emit", call: this.SUBRULE(this.construction), start, end: this.last().end };
  });
}
