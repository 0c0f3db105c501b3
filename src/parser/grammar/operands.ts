import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Argument, Call, Expression, FunctionExpression, NamedType, Unary } from "../ast.ts";
import { absorbsMinus, numberLiteral, stringText } from "../literals.ts";
import { EXPRESSION } from "../messages/expected.ts";
import { commentLine, dereferenceNote, invalidLabel, nestedTemplate, spaceAfter } from "../messages/rules.ts";
import type { Rule } from "./base.ts";
import { powerOf } from "./precedence.ts";
import { TypeGrammar } from "./types.ts";

/** What an expression can start with. */
export abstract class OperandGrammar extends TypeGrammar {
  protected abstract readonly closure: Rule<FunctionExpression>;

  private readonly operands = {
    ERR_MSG: EXPRESSION,
    // A keyword is a word too, so the order decides.
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.number(this.take(t.Numeral)) },
      { ALT: () => this.string(this.take(t.PlainString)) },
      { ALT: () => this.bool(this.take(t.BoolKeyword)) },
      { ALT: (): Expression => ({ kind: "nil", ...this.from(this.take(t.Nil).start) }) },
      { ALT: () => this.SUBRULE(this.closureOrView) },
      { ALT: () => this.SUBRULE(this.create) },
      { ALT: () => this.SUBRULE(this.destroy) },
      { ALT: () => this.SUBRULE(this.attach) },
      { ALT: () => this.identifier(this.take(t.Word)) },
      { ALT: () => this.SUBRULE(this.prefixed) },
      { ALT: () => this.SUBRULE(this.group) },
      { ALT: () => this.SUBRULE(this.array) },
      { ALT: () => this.SUBRULE(this.template) },
      { ALT: () => this.SUBRULE(this.dictionary) },
      { ALT: () => this.SUBRULE(this.path) },
    ],
  };

  protected readonly operand: Rule<Expression> = this.rule("operand", () => this.OR(this.operands));

  /** Most operands are a name or a number, and are spared the choice among all of them. */
  protected plainOperand(): Expression | undefined {
    const token = this.next();
    if (this.accept(t.Identifier)) return this.identifier(token);
    return this.accept(t.Numeral) ? numberLiteral(token, this.parseState.tokens) : undefined;
  }

  private number(token: Token): Expression {
    return this.ACTION(() => numberLiteral(token, this.parseState.tokens));
  }

  private string(token: Token): Expression {
    return { kind: "string", value: this.ACTION(() => stringText(token)), start: token.start, end: token.end };
  }

  private bool({ tokenType, start, end }: Token): Expression {
    return { kind: "bool", value: tokenType === t.True, start, end };
  }

  private identifier({ image, start, end }: Token): Expression {
    return { kind: "identifier", text: image, start, end };
  }

  /** An expression that the next token must follow directly: there Cadence does not pass over a comment line. */
  protected readonly enclosed: Rule<Expression> = this.rule("enclosed", () => {
    const expression = this.SUBRULE(this.expression);
    const { commented, tokens } = this.parseState;
    if (commented?.endedLatest && commented.token === this.next() && !this.at(t.End)) {
      this.refuse(commentLine(commented.token, tokens));
    }
    return expression;
  });

  private readonly closureOrView: Rule<Expression> = this.rule("closureOrView", () =>
    this.OR([
      { GATE: () => !this.at(t.Fun, 2), ALT: () => this.identifier(this.take(t.View)) },
      { ALT: () => this.SUBRULE(this.closure) },
    ]),
  );

  private readonly prefixed: Rule<Expression> = this.rule("prefixed", () => {
    const token = this.take(t.PrefixOperator);
    const { tokenType, image, start } = token;
    const operand = this.SUBRULE(this.expression, { ARGS: [powerOf(tokenType === t.Move ? "move" : "prefix")] });
    const { end } = this.last();
    if (tokenType === t.Ampersand) return { kind: "reference", operand, start, end };
    if (tokenType === t.Star) {
      return { kind: "dereference", operand, note: dereferenceNote(token, this.parseState.tokens), start, end };
    }
    if (tokenType === t.Minus && absorbsMinus(operand)) return { ...operand, negative: true, start, end };
    return { kind: "unary", operator: image as Unary["operator"], operand, start, end };
  });

  private readonly group: Rule<Expression> = this.rule("group", () => {
    const { start } = this.take(t.OpenParen);
    const inner = this.OPTION(() => this.SUBRULE(this.enclosed));
    const close = this.CONSUME(t.CloseParen, { ERR_MSG: inner ? "`)`" : "an expression or `)`" }) as Token;
    this.ACTION(() => this.parseState.groupEnds.add(close));
    return inner ?? { kind: "void", start, end: close.end };
  });

  private readonly array: Rule<Expression> = this.rule("array", () => {
    const { start } = this.take(t.OpenBracket);
    const elements: Expression[] = [];
    this.MANY_SEP({ SEP: t.Comma, DEF: () => elements.push(this.SUBRULE(this.expression)) });
    this.CONSUME(t.CloseBracket, { ERR_MSG: elements.length > 0 ? "`,` or `]`" : "an expression or `]`" });
    return { kind: "array", elements, start, end: this.last().end };
  });

  private readonly template: Rule<Expression> = this.rule("template", () => {
    const head = this.take(t.TemplateHead);
    const texts: string[] = [];
    const values: Expression[] = [];
    const addText = (token: Token) => this.ACTION(() => texts.push(stringText(token)));
    const outer = this.parseState.nesting.template;
    this.ACTION(() => {
      if (outer) this.refuse(nestedTemplate(head, outer));
      this.parseState.nesting.template = head;
    });
    addText(head);
    values.push(this.SUBRULE(this.enclosed));
    this.MANY(() => {
      addText(this.take(t.TemplateMiddle));
      values.push(this.SUBRULE1(this.enclosed));
    });
    addText(this.take(t.TemplateTail));
    this.parseState.nesting.template = undefined;
    return { kind: "template", texts, values, ...this.from(head.start) };
  });

  protected readonly arguments: Rule<Argument[]> = this.rule("arguments", () => {
    const list: Argument[] = [];
    let separated = true;
    this.CONSUME(t.OpenParen);
    this.MANY({
      GATE: () => separated,
      DEF: () => {
        list.push(this.takeArgument());
        separated = this.accept(t.Comma);
      },
    });
    this.expect(t.CloseParen, separated ? "an argument or `)`" : "`,` or `)`");
    return list;
  });

  private takeArgument(): Argument {
    const { start } = this.next();
    const first = this.SUBRULE(this.expression);
    if (!this.accept(t.Colon)) return { label: undefined, value: first, start, end: this.last().end };
    if (first.kind !== "identifier") this.refuse(invalidLabel(first));
    const label = { text: first.text, start: first.start, end: first.end };
    return { label, value: this.SUBRULE(this.expression), start, end: this.last().end };
  }

  private readonly create: Rule<Expression> = this.rule("create", () => {
    const { start } = this.take(t.Create);
    return { kind: "create", call: this.SUBRULE(this.construction), ...this.from(start) };
  });

  /** The `A.B(…)` after `create`, `emit` or `attach`. */
  protected readonly construction: Rule<Call> = this.rule("construction", () => {
    const type = this.SUBRULE(this.typeName);
    const callee = this.ACTION(() => asExpression(type));
    return {
      kind: "call",
      callee,
      typeArguments: [],
      arguments: this.SUBRULE(this.arguments),
      ...this.from(type.start),
    };
  });

  private readonly destroy: Rule<Expression> = this.rule("destroy", () => {
    const { start } = this.take(t.Destroy);
    return { kind: "destroy", operand: this.SUBRULE(this.expression), ...this.from(start) };
  });

  private readonly attach: Rule<Expression> = this.rule("attach", () => {
    const { start } = this.take(t.Attach);
    const call = this.SUBRULE(this.construction);
    this.CONSUME(t.To);
    const base = this.SUBRULE(this.expression);
    this.ACTION(() => {
      this.parseState.spaceSkippedBefore = this.next();
    });
    return { kind: "attach", call, base, start, end: this.last().end };
  });

  private readonly dictionary: Rule<Expression> = this.rule("dictionary", () => {
    const { start } = this.take(t.OpenBrace);
    const entries: { key: Expression; value: Expression }[] = [];
    this.MANY_SEP({
      SEP: t.Comma,
      DEF: () => {
        const key = this.SUBRULE(this.enclosed);
        this.CONSUME(t.Colon, { ERR_MSG: "`:` after a dictionary's key" });
        entries.push({ key, value: this.SUBRULE(this.expression) });
      },
    });
    this.CONSUME(t.CloseBrace, { ERR_MSG: entries.length > 0 ? "`,` or `}`" : "a dictionary's entries or `}`" });
    return { kind: "dictionary", entries, start, end: this.last().end };
  });

  private readonly path: Rule<Expression> = this.rule("path", () => {
    const slash = this.take(t.Slash);
    this.ACTION(() => {
      // Anything else is a division with nothing before it.
      if (!(this.touching() && this.at(t.Word) && this.at(t.Slash, 2))) throw this.stuck(EXPRESSION, slash);
      if (!this.next(2).touches) this.refuse(spaceAfter(this.next(), this.next(2)));
    });
    const domain = this.takeName();
    this.take(t.Slash, 1);
    const identifier = this.takeTouchingName(1);
    return { kind: "path", domain, identifier, start: slash.start, end: identifier.end };
  });
}

function asExpression({ name, nested, start }: NamedType): Expression {
  return nested.reduce<Expression>(
    (receiver, member) => ({ kind: "member", receiver, chained: false, name: member, start, end: member.end }),
    { kind: "identifier", ...name },
  );
}
