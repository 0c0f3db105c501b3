import type { Span } from "../../diagnostics/span.ts";
import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Access } from "../ast.ts";
import { misplacedModifier, removedModifier, repeatedModifier } from "../messages/declarations.ts";
import type { Rule } from "./base.ts";
import { ImportGrammar } from "./imports.ts";

/** What stands before a declaration's keyword, and where the declaration starts. */
export interface Head {
  readonly start: number;
  access: Access | undefined;
  view: Span | undefined;
}

type Modifier = ["access", Access] | ["view", Span];

const LEVELS = ["all", "self", "contract", "account"] as const;

export abstract class ModifierGrammar extends ImportGrammar {
  // Alternatives that stand outside their rule are built once, not for each declaration.
  private readonly modifierKinds = [
    { ALT: (): Modifier => ["access", this.SUBRULE(this.access)] },
    { ALT: (): Modifier => ["view", this.take(t.View)] },
    { ALT: () => this.removed(this.take(t.Pub)) },
    { ALT: () => this.removed(this.take(t.Priv)) },
  ];

  private removed(token: Token): Modifier {
    return this.ACTION(() => {
      const problem = removedModifier(token, this.parseState.tokens);
      this.object(problem);
      while (this.next().start < problem.span.end) this.SKIP_TOKEN();
      return ["access", { level: token.tokenType === t.Pub ? "all" : "self", ...problem.span }];
    });
  }

  protected bareHead(): Head {
    return { start: this.next().start, access: undefined, view: undefined };
  }

  protected readonly modifiers: Rule<Head> = this.rule("modifiers", () => {
    const head = this.bareHead();
    this.AT_LEAST_ONE(() => {
      const earlier = this.at(t.Access) ? head.access : this.at(t.View) ? head.view : undefined;
      if (earlier) this.refuse(repeatedModifier(this.next(), earlier));
      const modifier = this.OR(this.modifierKinds);
      if (this.RECORDING_PHASE) return;
      if (modifier[0] === "access") head.access = modifier[1];
      else head.view = modifier[1];
    });
    return head;
  });

  private readonly access: Rule<Access> = this.rule("access", () => {
    const { start } = this.take(t.Access);
    this.CONSUME(t.OpenParen, { ERR_MSG: "`(`, as in `access(all)`" });
    const { image } = this.next();
    const level = LEVELS.find((each) => each === image);
    if (level === undefined && this.at(t.Word)) {
      return { ...this.SUBRULE(this.authorization), start, end: this.take(t.CloseParen).end };
    }
    this.CONSUME(t.Word, { ERR_MSG: "`all`, `self`, `contract`, `account` or an entitlement" });
    return { level: level ?? "all", start, end: this.take(t.CloseParen).end };
  });

  /** Refuses the modifiers that the declaration at the next token cannot have. */
  protected checkModifiers({ access, view }: Head, takes: { access: boolean; view: boolean }): void {
    if (view && !takes.view) this.refuse(misplacedModifier("view", view, this.next()));
    if (access && !takes.access) this.refuse(misplacedModifier("access", access, this.next()));
  }
}
