import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { If, Statement, SwitchCase, Test } from "../ast.ts";
import { SEPARATOR } from "../messages/expected.ts";
import { afterVoid } from "../messages/rules.ts";
import type { SequenceKind } from "../recovery/recovery.ts";
import type { Rule } from "./base.ts";
import { TransactionGrammar } from "./transactions.ts";

export abstract class StatementGrammar extends TransactionGrammar {
  protected readonly statements: Rule<Statement[], [place?: SequenceKind]> = this.rule(
    "statements",
    (place = "block") =>
      this.sequence<Statement>(place, (previous) => {
        if (previous && previous.kind !== "unparsed" && this.last().tokenType !== t.Semicolon) this.requireNewLine();
        return this.takeStatement();
      }),
  );

  /** Cadence compares the lines of the two statements without their outer parentheses. */
  private requireNewLine(): void {
    const { tokens, groupEnds } = this.parseState;
    let last = this.last();
    let onNewLine = this.next().onNewLine;
    if (onNewLine && last.tokenType !== t.CloseParen) return;
    const isVoid = (close: Token) => groupEnds.has(close) && tokens.before(close).tokenType === t.OpenParen;
    for (; groupEnds.has(last) && !isVoid(last); last = tokens.before(last)) onNewLine ||= last.onNewLine;
    for (let first = this.next(); !onNewLine && first.tokenType === t.OpenParen; first = tokens.after(first)) {
      onNewLine = tokens.after(first).onNewLine;
    }
    if (!onNewLine) throw this.stuck(SEPARATOR);
    // To Cadence, `()` ends where the white space after it does.
    if (isVoid(last) && /^\s*[ \t\r]$/.test(tokens.text(last.end, this.next().start))) {
      this.refuse(afterVoid(last, this.next()));
    }
  }

  private readonly statementKinds = {
    ERR_MSG: "a statement",
    // A keyword is a word too, so the order decides.
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { ALT: () => this.SUBRULE(this.variable) },
      { ALT: () => this.SUBRULE(this.return) },
      { ALT: () => this.SUBRULE(this.if) },
      { ALT: () => this.SUBRULE(this.while) },
      { ALT: () => this.SUBRULE(this.for) },
      { ALT: () => this.SUBRULE(this.guard) },
      { ALT: () => this.SUBRULE(this.switch) },
      { ALT: () => this.SUBRULE(this.jump) },
      { ALT: () => this.SUBRULE(this.emit) },
      { ALT: () => this.SUBRULE(this.remove) },
      { GATE: () => this.atClosure(), ALT: () => this.SUBRULE(this.closureStatement) },
      { GATE: () => !this.at(t.View) || this.at(t.Fun, 2), ALT: () => this.SUBRULE(this.modified) },
      { ALT: () => this.SUBRULE(this.declaration) },
      { ALT: () => this.SUBRULE(this.simpleStatement) },
    ],
  };

  private takeStatement(): Statement {
    const first = this.next();
    this.parseState.statementStart = first;
    const statement = this.OR(this.statementKinds);
    // Its own inner statements have had their turn.
    this.parseState.statementStart = first;
    return statement;
  }

  private atClosure(): boolean {
    const fun = this.at(t.View) ? 2 : 1;
    return this.at(t.Fun, fun) && this.at(t.OpenParen, fun + 1);
  }

  /** At the start of a statement, a closure is all of it: `fun () {}()` is no call. */
  private readonly closureStatement: Rule<Statement> = this.rule("closureStatement", () => {
    const expression = this.SUBRULE(this.closure);
    return { kind: "expression", expression, start: expression.start, end: expression.end };
  });

  /** Cadence ignores modifiers that no declaration follows. */
  private readonly modified: Rule<Statement> = this.rule("modified", () => {
    const modifiers = this.SUBRULE(this.modifiers);
    return this.OR({
      ERR_MSG: "a declaration",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.declaration, { ARGS: [modifiers] }) },
        { ALT: () => this.SUBRULE(this.simpleStatement) },
      ],
    });
  });

  /** An expression, an assignment or a swap. */
  private readonly simpleStatement: Rule<Statement> = this.rule("simpleStatement", () => {
    const { start } = this.next();
    const left = this.SUBRULE(this.expression);
    if (this.at(t.TransferOperator)) {
      const transfer = this.takeTransfer();
      const value = this.SUBRULE(this.expression);
      return { kind: "assignment", target: left, transfer, value, start, end: this.last().end };
    }
    if (!this.accept(t.Swap)) return { kind: "expression", expression: left, start, end: this.last().end };
    return { kind: "swap", left, right: this.SUBRULE(this.expression), start, end: this.last().end };
  });

  private readonly return: Rule<Statement> = this.rule("return", () => {
    const { start } = this.take(t.Return);
    const { startsLine, commentLines } = this.next();
    const value = this.OPTION({
      GATE: () => !startsLine && commentLines === 0,
      DEF: () => this.SUBRULE(this.expression),
    });
    return { kind: "return", value, start, end: this.last().end };
  });

  private readonly jump: Rule<Statement> = this.rule("jump", () => {
    const { tokenType, start, end } = this.take(t.JumpKeyword);
    return { kind: tokenType === t.Break ? "break" : "continue", start, end };
  });

  private readonly if: Rule<Statement> = this.rule("if", () => {
    const { start } = this.next();
    const branches = [this.SUBRULE(this.branch)];
    while (this.at(t.If, 2) && this.accept(t.Else)) branches.push(this.SUBRULE(this.branch));
    const otherwise = this.accept(t.Else) ? this.SUBRULE(this.block) : undefined;
    return { kind: "if", branches, otherwise, start, end: this.last().end };
  });

  private readonly branch: Rule<If["branches"][number]> = this.rule("branch", () => {
    this.CONSUME(t.If);
    return { test: this.takeTest(this.enclosed), body: this.SUBRULE(this.block) };
  });

  private readonly guard: Rule<Statement> = this.rule("guard", () => {
    const { start } = this.take(t.Guard);
    const test = this.takeTest(this.expression);
    this.CONSUME(t.Else);
    return { kind: "guard", test, otherwise: this.SUBRULE(this.block), start, end: this.last().end };
  });

  private takeTest(condition: Rule<Test>): Test {
    return this.OR({
      ERR_MSG: "a condition",
      IGNORE_AMBIGUITIES: true,
      DEF: [{ ALT: () => this.SUBRULE(this.variable) }, { ALT: () => this.SUBRULE(condition) }],
    });
  }

  private readonly while: Rule<Statement> = this.rule("while", () => {
    const { start } = this.take(t.While);
    const test = this.SUBRULE(this.enclosed);
    return { kind: "while", test, body: this.SUBRULE(this.block), start, end: this.last().end };
  });

  private readonly for: Rule<Statement> = this.rule("for", () => {
    const { start } = this.take(t.For);
    if (this.at(t.In)) throw this.stuck("a name");
    const first = this.takeName();
    const second = this.accept(t.Comma) ? this.takeName() : undefined;
    this.CONSUME(t.In);
    const iterable = this.SUBRULE(this.enclosed);
    const body = this.SUBRULE(this.block);
    return { kind: "for", index: second && first, element: second ?? first, iterable, body, start, end: body.end };
  });

  private readonly switch: Rule<Statement> = this.rule("switch", () => {
    const { start } = this.take(t.Switch);
    const subject = this.SUBRULE(this.enclosed);
    const cases: SwitchCase[] = [];
    this.openBlock();
    this.MANY(() => cases.push(this.SUBRULE(this.switchCase)));
    return { kind: "switch", subject, cases, start, end: this.closeBlock("`case`, `default` or `}`") };
  });

  private readonly switchCase: Rule<SwitchCase> = this.rule("switchCase", () => {
    const { start } = this.next();
    const value = this.OR([
      {
        ALT: () => {
          this.CONSUME(t.Case);
          return this.SUBRULE(this.enclosed);
        },
      },
      { ALT: () => void this.CONSUME(t.Default) },
    ]);
    this.CONSUME(t.Colon);
    return { value, statements: this.SUBRULE(this.statements, { ARGS: ["case"] }), start, end: this.last().end };
  });

  private readonly remove: Rule<Statement> = this.rule("remove", () => {
    const { start } = this.take(t.Remove);
    const attachment = this.SUBRULE(this.namedType);
    this.CONSUME(t.From);
    return { kind: "remove", attachment, value: this.SUBRULE(this.expression), start, end: this.last().end };
  });
}
