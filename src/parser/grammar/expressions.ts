import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { BinaryOperator, CastOperator, Expression } from "../ast.ts";
import { mistakenForTypeArguments, tooAmbiguous } from "../messages/rules.ts";
import { MAX_REREAD_FOR_ONE, MAX_REREAD_IN_ALL, readAngle } from "./angle.ts";
import type { Rule } from "./base.ts";
import { OperandGrammar } from "./operands.ts";
import { floorAfter, powerOf } from "./precedence.ts";

/** Goes on from the expression read so far, which began at `start`, parentheses included. */
type Continuation = (this: ExpressionGrammar, left: Expression, start: number) => Expression;

/** Precedence climbing: operators to the left are a loop, so a flat chain costs no stack. */
export abstract class ExpressionGrammar extends OperandGrammar {
  /** Takes the operators whose power is above `floor`. */
  protected readonly expression: Rule<Expression, [floor?: number]> = this.rule("expression", (floor = 0) => {
    this.enter("expression");
    const { start } = this.next();
    let left = this.plainOperand() ?? this.SUBRULE(this.operand);
    let chain = 0;
    // Space and precedence decide this, not the grammar's lookahead.
    for (let rule = this.continuation(floor); rule; rule = this.continuation(floor)) {
      left = rule.call(this, left, start);
      if (rule !== this.binary) this.limitChain(++chain);
    }
    this.leave("expression");
    return left;
  });

  /** The rule by which the next token goes on with the expression, if it does. Asking uses up a comment line. */
  private continuation(floor: number): Continuation | undefined {
    const token = this.next();
    if (this.parseState.recovery?.isDetached(token)) return undefined;
    const spaced = token !== this.parseState.spaceSkippedBefore;
    if (spaced && token.commentLines > 0 && this.passCommentLine(token)) return undefined;
    const standsApart = spaced && token.startsLine;
    switch (token.tokenType) {
      case t.OpenParen:
        return standsApart ? undefined : this.call;
      case t.OpenBracket:
        return standsApart ? undefined : this.index;
      case t.Bang:
        return standsApart ? undefined : this.force;
      case t.Dot:
      case t.QuestionDot:
        return this.member;
      case t.Question:
        return powerOf("?") > floor ? this.conditional : undefined;
      case t.As:
      case t.AsOptional:
      case t.AsForced:
        return powerOf("as") > floor ? this.cast : undefined;
      case t.Less:
        if (this.opensTypeArguments(token)) return this.call;
    }
    return this.at(t.BinaryOperator) && powerOf(this.binaryOperatorAhead()) > floor ? this.binary : undefined;
  }

  /** In Cadence, each line that begins with a comment ends one level of the expression before it. */
  private passCommentLine(token: Token): boolean {
    const { commented } = this.parseState;
    const passed = commented?.token === token ? commented.passed : 0;
    const endedLatest = passed < token.commentLines;
    this.parseState.commented = { token, passed: passed + 1, endedLatest };
    return endedLatest;
  }

  private opensTypeArguments(less: Token): boolean {
    const { parseState } = this;
    const angle = readAngle(parseState.tokens, less);
    if (angle.kind === "types") return true;
    if (angle.kind === "mistaken") return this.refuse(mistakenForTypeArguments(less, angle.greater, parseState.tokens));
    if (angle.reread > MAX_REREAD_FOR_ONE) this.refuse(tooAmbiguous(less, "one"));
    const wasWithin = parseState.reread <= MAX_REREAD_IN_ALL;
    parseState.reread += angle.reread;
    if (wasWithin && parseState.reread > MAX_REREAD_IN_ALL) this.object(tooAmbiguous(less, "all"));
    return false;
  }

  private binaryOperatorAhead(): BinaryOperator {
    const shifts = this.at(t.Greater) && this.at(t.Greater, 2) && this.next(2).touches;
    return shifts ? ">>" : (this.next().image as BinaryOperator);
  }

  private binary(left: Expression, start: number): Expression {
    const operator = this.binaryOperatorAhead();
    this.SKIP_TOKEN();
    if (operator === ">>") this.SKIP_TOKEN();
    const right = this.SUBRULE(this.expression, { ARGS: [floorAfter(operator)] });
    return { kind: "binary", operator, left, right, start, end: this.last().end };
  }

  private call(callee: Expression, start: number): Expression {
    const typeArguments = this.at(t.Less) ? this.SUBRULE(this.typeArguments) : [];
    const list = this.SUBRULE(this.arguments);
    return { kind: "call", callee, typeArguments, arguments: list, start, end: this.last().end };
  }

  private member(receiver: Expression, start: number): Expression {
    const chained = this.take(t.MemberOperator).tokenType === t.QuestionDot;
    const name = this.takeTouchingName();
    return { kind: "member", receiver, chained, name, start, end: name.end };
  }

  private index(receiver: Expression, start: number): Expression {
    this.CONSUME(t.OpenBracket);
    const index = this.SUBRULE(this.enclosed);
    return { kind: "index", receiver, index, start, end: this.take(t.CloseBracket).end };
  }

  private force(operand: Expression, start: number): Expression {
    return { kind: "force", operand, start, end: this.take(t.Bang).end };
  }

  private cast(operand: Expression, start: number): Expression {
    const operator = this.take(t.CastOperator).image as CastOperator;
    const target = this.SUBRULE(this.annotation);
    return { kind: "cast", operator, operand, target, start, end: target.end };
  }

  private conditional(test: Expression, start: number): Expression {
    this.CONSUME(t.Question);
    const whenTrue = this.SUBRULE(this.enclosed);
    this.CONSUME(t.Colon, { ERR_MSG: "the `:` of `? :`" });
    const whenFalse = this.SUBRULE(this.expression);
    return { kind: "conditional", test, whenTrue, whenFalse, start, end: this.last().end };
  }
}
