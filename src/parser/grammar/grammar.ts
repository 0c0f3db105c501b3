import type { TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Expression, Program, Statement, TypeAnnotation } from "../ast.ts";
import { DECLARATION } from "../messages/stuck.ts";
import type { Rule } from "./base.ts";
import { StatementGrammar } from "./statements.ts";

/** The rules that read a whole source. */
export class Grammar extends StatementGrammar {
  constructor(options: { validate: boolean }) {
    super(options);
    this.performSelfAnalysis();
  }

  readonly script: Rule<Program> = this.rule("script", () => {
    const statements: Statement[] = [];
    this.ACTION(() => {
      this.reading.isScript = true;
    });
    this.MANY(() => {
      this.reading.statementStart = this.next();
      this.OR([
        { ALT: () => this.CONSUME(t.Semicolon) },
        { ALT: () => statements.push(this.SUBRULE(this.declaration)) },
        {
          ALT: () => {
            const modifiers = this.SUBRULE(this.modifiers);
            const declared = this.OPTION(() => statements.push(this.SUBRULE1(this.declaration, { ARGS: [modifiers] })));
            if (!declared && !this.at(t.End)) throw this.stuck("a declaration");
          },
        },
      ]);
    });
    this.CONSUME(t.End, { ERR_MSG: DECLARATION });
    return { kind: "script", statements };
  });

  readonly snippet: Rule<Program> = this.rule("snippet", () => {
    const statements = this.SUBRULE(this.statements);
    this.CONSUME(t.End, { ERR_MSG: "a statement" });
    return { kind: "snippet", statements };
  });

  readonly loneExpression: Rule<Expression> = this.rule("loneExpression", () => {
    const expression = this.SUBRULE(this.expression);
    this.CONSUME(t.End, { ERR_MSG: "the end of the expression" });
    return expression;
  });

  readonly loneType: Rule<TypeAnnotation> = this.rule("loneType", () => {
    const annotation = this.SUBRULE(this.annotation);
    this.CONSUME(t.End, { ERR_MSG: "the end of the type" });
    return annotation;
  });
}

/** Whether `fun main` stands outside all braces, which makes the source a script. */
export function declaresMain(tokens: TokenList): boolean {
  let depth = 0;
  return tokens.tokens.some((token) => {
    if (token.tokenType === t.OpenBrace) depth++;
    if (token.tokenType === t.CloseBrace) depth--;
    if (depth !== 0 || token.tokenType !== t.Fun) return false;
    return tokens.after(token).image === "main" && tokens.before(token).tokenType !== t.Dot;
  });
}
