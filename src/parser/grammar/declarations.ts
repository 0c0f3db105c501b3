import type { TokenType } from "chevrotain";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type {
  Access,
  Name,
  NamedType,
  Statement,
  Transfer,
  UnsupportedStatement,
  VariableDeclaration,
} from "../ast.ts";
import { CLOSERS, isCloser } from "../messages/brackets.ts";
import { misplacedModifier, removedModifier, repeatedModifier } from "../messages/rules.ts";
import type { Rule } from "./base.ts";
import { ImportGrammar } from "./imports.ts";

/** Without a level, it names entitlements. */
type WrittenAccess = Span & { readonly level: Access["level"] | undefined };

type Modifier = ["access", WrittenAccess] | ["view", Span];

export interface Modifiers {
  readonly start: number;
  access: WrittenAccess | undefined;
  view: Span | undefined;
}

/** What a declaration is given: its access, and where it starts, modifiers included. */
interface Head {
  readonly access: Access | undefined;
  readonly start: number;
}

const ACCESS_LEVELS = new Map<string, Access["level"]>(
  (["all", "self", "contract", "account"] as const).map((level) => [level, level]),
);
const UNSUPPORTED_COMPOSITES = new Map([
  [t.Contract, "contracts"],
  [t.Enum, "enums"],
]);
const DECLARATION_STARTS = [
  t.Access,
  t.View,
  t.VariableKeyword,
  t.Fun,
  t.CompositeKeyword,
  t.Import,
  t.Event,
  t.Entitlement,
  t.Attachment,
  t.Transaction,
  t.Hash,
];
const UNREADABLE = new Set([t.End, t.Stray, t.UnclosedString, t.UnclosedComment]);

export abstract class DeclarationGrammar extends ImportGrammar {
  protected atDeclaration(): boolean {
    return DECLARATION_STARTS.some((type) => this.at(type));
  }

  // Alternatives that stand outside their rule are built once, not for each declaration.
  private readonly modifierKinds = [
    { ALT: (): Modifier => ["access", this.SUBRULE(this.access)] },
    { ALT: (): Modifier => ["view", this.take(t.View)] },
    { ALT: () => this.removed(this.take(t.Pub)) },
    { ALT: () => this.removed(this.take(t.Priv)) },
  ];

  private removed(token: Token): Modifier {
    return this.ACTION(() => this.refuse(removedModifier(token, this.reading.tokens)));
  }

  protected readonly modifiers: Rule<Modifiers> = this.rule("modifiers", () => {
    const modifiers: Modifiers = { start: this.next().start, access: undefined, view: undefined };
    this.AT_LEAST_ONE(() => {
      const earlier = this.at(t.Access) ? modifiers.access : this.at(t.View) ? modifiers.view : undefined;
      if (earlier) this.refuse(repeatedModifier(this.next(), earlier));
      const modifier = this.OR(this.modifierKinds);
      if (this.RECORDING_PHASE) return;
      if (modifier[0] === "access") modifiers.access = modifier[1];
      else modifiers.view = modifier[1];
    });
    return modifiers;
  });

  private readonly accessKinds = {
    ERR_MSG: "`all`, `self`, `contract`, `account` or an entitlement",
    DEF: [
      { GATE: () => ACCESS_LEVELS.has(this.next().image), ALT: () => this.CONSUME(t.Word) },
      { GATE: () => this.at(t.Word), ALT: () => this.SUBRULE(this.entitlements) },
    ],
  };

  private readonly access: Rule<WrittenAccess> = this.rule("access", () => {
    const { start } = this.take(t.Access);
    this.CONSUME(t.OpenParen, { ERR_MSG: "`(`, as in `access(all)`" });
    const level = ACCESS_LEVELS.get(this.next().image);
    this.OR(this.accessKinds);
    return { level, start, end: this.take(t.CloseParen).end };
  });

  protected readonly declaration: Rule<Statement, [Modifiers?]> = this.rule("declaration", (modifiers?) => {
    const { access, view, start = this.next().start } = modifiers ?? {};
    if (view && !this.at(t.Fun)) this.refuse(misplacedModifier("view", view, this.next()));
    if (access && (this.at(t.Hash) || this.at(t.Transaction))) {
      this.refuse(misplacedModifier("access", access, this.next()));
    }
    const head: Head = {
      access: access?.level && { level: access.level, start: access.start, end: access.end },
      start,
    };
    const declaration = this.OR<Statement>([
      { ALT: () => this.SUBRULE(this.variable, { ARGS: [head] }) },
      { ALT: () => this.SUBRULE(this.function, { ARGS: [head.access, view !== undefined, start] }) },
      { ALT: () => this.SUBRULE(this.composite, { ARGS: [head] }) },
      { ALT: () => this.SUBRULE(this.import) },
      { ALT: () => this.SUBRULE(this.otherDeclaration) },
    ]);
    return access && !access.level && "name" in declaration
      ? { kind: "unsupported", feature: "entitlements", ...spanOf(access), declares: [declaration.name] }
      : declaration;
  });

  protected readonly variable: Rule<VariableDeclaration, [Head?]> = this.rule("variable", (head?) => {
    const keyword = this.take(t.VariableKeyword);
    const name = this.takeNewName();
    const annotation = this.OPTION(() => this.SUBRULE(this.colonAnnotation));
    const transfer = this.takeTransfer();
    const value = this.SUBRULE(this.expression);
    const secondValue = this.OPTION1(() => {
      this.takeTransfer(1);
      return this.SUBRULE1(this.expression);
    });
    return {
      kind: "variable",
      access: head?.access,
      constant: keyword.tokenType === t.Let,
      name,
      annotation,
      transfer,
      value,
      secondValue,
      start: (head ?? keyword).start,
      end: this.last().end,
    };
  });

  protected takeTransfer(occurrence = 0): Transfer {
    const { image, start, end } = this.consume(occurrence, t.TransferOperator, { ERR_MSG: "`=` and a value" }) as Token;
    return { operator: image as Transfer["operator"], start, end };
  }

  private readonly function: Rule<Statement, [Access | undefined, view: boolean, start: number]> = this.rule(
    "function",
    (access, view, start) => {
      this.CONSUME(t.Fun);
      const name = this.takeNewName();
      const definition = this.SUBRULE(this.definition, { ARGS: [view, start] });
      return { kind: "function", access, name, definition, start, end: definition.end };
    },
  );

  private readonly composite: Rule<Statement, [Head]> = this.rule("composite", (head) => {
    const keyword = this.take(t.CompositeKeyword);
    const isInterface = this.OPTION(() => this.CONSUME(t.Interface)) !== undefined;
    const name = this.takeNewName();
    const conformances = this.OPTION1(() => this.SUBRULE(this.conformances)) ?? [];
    const member = this.SUBRULE(this.skippedBody);
    return this.ACTION((): Statement => {
      const feature = UNSUPPORTED_COMPOSITES.get(keyword.tokenType);
      if (feature) return declaring(name, feature, keyword);
      if (member) return { kind: "unsupported", feature: "composite members", ...member, declares: [name] };
      const isResource = keyword.tokenType === t.Resource;
      return {
        kind: "type",
        access: head.access,
        isResource,
        isInterface,
        name,
        conformances,
        ...this.from(head.start),
      };
    });
  });

  private readonly conformances: Rule<NamedType[]> = this.rule("conformances", () => {
    const list: NamedType[] = [];
    this.CONSUME(t.Colon);
    this.AT_LEAST_ONE_SEP({
      SEP: t.Comma,
      ERR_MSG: "an interface",
      DEF: () => list.push(this.SUBRULE(this.namedType)),
    });
    return list;
  });

  private readonly otherDeclaration: Rule<UnsupportedStatement> = this.rule("otherDeclaration", () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.event) },
      { ALT: () => this.SUBRULE(this.entitlement) },
      { ALT: () => this.SUBRULE(this.attachment) },
      { ALT: () => this.SUBRULE(this.transaction) },
      { ALT: () => this.SUBRULE(this.pragma) },
    ]),
  );

  private readonly event: Rule<UnsupportedStatement> = this.rule("event", () => {
    const keyword = this.take(t.Event);
    const name = this.takeNewName();
    this.skipBracketed(t.OpenParen);
    return declaring(name, "events", keyword);
  });

  private readonly entitlement: Rule<UnsupportedStatement> = this.rule("entitlement", () => {
    const keyword = this.take(t.Entitlement);
    const name = this.OR({
      ERR_MSG: "a name",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          ALT: () => {
            this.CONSUME(t.Mapping);
            const name = this.takeNewName();
            this.SUBRULE(this.skippedBody);
            return name;
          },
        },
        { ALT: () => this.takeNewName(1) },
      ],
    });
    return declaring(name, "entitlements", keyword);
  });

  private readonly attachment: Rule<UnsupportedStatement> = this.rule("attachment", () => {
    const keyword = this.take(t.Attachment);
    const name = this.takeName();
    this.CONSUME(t.For);
    this.SUBRULE(this.namedType);
    this.OPTION(() => this.SUBRULE(this.conformances));
    this.SUBRULE(this.skippedBody);
    return declaring(name, "attachments", keyword);
  });

  private readonly transaction: Rule<UnsupportedStatement> = this.rule("transaction", () => {
    const keyword = this.take(t.Transaction);
    this.OPTION(() => this.skipBracketed(t.OpenParen));
    this.SUBRULE(this.skippedBody);
    return { kind: "unsupported", feature: "transactions", ...spanOf(keyword), declares: [] };
  });

  private readonly pragma: Rule<UnsupportedStatement> = this.rule("pragma", () => {
    const { start } = this.take(t.Hash);
    this.SUBRULE(this.expression);
    return { ...this.unsupported("pragmas", start), declares: [] };
  });

  /** Passes over `{ … }`, and gives the start of its first member, up to a brace or the end of the line. */
  private readonly skippedBody: Rule<Span | undefined> = this.rule("skippedBody", () => {
    const open = this.skipBracketed(t.OpenBrace);
    return this.ACTION(() => {
      const body = this.reading.tokens.tokens.slice(open.index + 1, this.last().index);
      const first = body.find(({ tokenType }) => tokenType !== t.Semicolon);
      if (!first) return undefined;
      const endsHead = (token: Token) => token.onNewLine || token.image === "{" || token.image === ";";
      const after = body.find((token) => token.index > first.index && endsHead(token)) ?? this.last();
      return { start: first.start, end: this.reading.tokens.before(after).end };
    });
  });

  /** What lies outside the subset gets no verdict, so only its brackets have to be sound. */
  private skipBracketed(opener: TokenType): Token {
    const first = this.take(opener);
    this.ACTION(() => {
      const awaited = [CLOSERS.get(opener)];
      for (let closer = awaited.at(-1); closer; closer = awaited.at(-1)) {
        const { tokenType } = this.next();
        if (tokenType === closer) awaited.pop();
        else if (isCloser(tokenType) || UNREADABLE.has(tokenType)) throw this.stuck(closer.LABEL ?? closer.name);
        else if (CLOSERS.has(tokenType)) awaited.push(CLOSERS.get(tokenType));
        this.SKIP_TOKEN();
      }
    });
    return first;
  }
}

function declaring(name: Name, feature: string, keyword: Token): UnsupportedStatement {
  return { kind: "unsupported", feature, start: keyword.start, end: name.end, declares: [name] };
}
