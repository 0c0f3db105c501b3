import type { TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Expression, MemberDeclaration, Statement, TypeAnnotation } from "../ast.ts";
import type { Rule } from "./base.ts";
import { StatementGrammar } from "./statements.ts";

/** The rules that read a whole source. */
export class Grammar extends StatementGrammar {
  constructor(options: { validate: boolean }) {
    super(options);
    this.performSelfAnalysis();
  }

  /** Cadence's own top level. */
  readonly file: Rule<Statement[]> = this.rule("file", () =>
    this.whole(this.sequence("file", () => this.SUBRULE(this.topDeclaration))),
  );

  /** Cadence ignores modifiers at the end of a file. */
  private readonly topDeclaration: Rule<Statement | undefined> = this.rule("topDeclaration", () => {
    this.parseState.statementStart = this.next();
    return this.OR([
      { ALT: () => this.SUBRULE(this.declaration) },
      {
        ALT: () => {
          const modifiers = this.SUBRULE(this.modifiers);
          return this.at(t.End) ? undefined : this.SUBRULE1(this.declaration, { ARGS: [modifiers] });
        },
      },
    ]);
  });

  readonly builtInFile: Rule<Statement[]> = this.rule("builtInFile", () => {
    this.ACTION(() => {
      this.parseState.isBuiltIn = true;
    });
    return this.SUBRULE(this.file);
  });

  readonly snippet: Rule<Statement[]> = this.rule("snippet", () => {
    this.ACTION(() => {
      this.parseState.isSnippet = true;
    });
    return this.whole(this.SUBRULE(this.statements, { ARGS: ["snippet"] }));
  });

  readonly loneMembers: Rule<MemberDeclaration[]> = this.rule("loneMembers", () =>
    this.whole(this.SUBRULE(this.members)),
  );

  readonly loneExpression: Rule<Expression> = this.rule("loneExpression", () =>
    this.whole(this.SUBRULE(this.expression), "the end of the expression"),
  );

  readonly loneType: Rule<TypeAnnotation> = this.rule("loneType", () =>
    this.whole(this.SUBRULE(this.annotation), "the end of the type"),
  );

  private whole<Tree>(tree: Tree, expected = "the end of the source"): Tree {
    this.CONSUME(t.End, { ERR_MSG: expected });
    return tree;
  }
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
