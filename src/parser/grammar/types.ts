import * as t from "../../lexer/tokens.ts";
import type { Authorization, Expression, Name, NamedType, NumberLiteral, TypeAnnotation, TypeSyntax } from "../ast.ts";
import { keywordAsEntitlement, mixedSeparators } from "../messages/declarations.ts";
import { ENTITLEMENTS } from "../messages/expected.ts";
import { braceAfterType, invalidArraySize, notANamedType } from "../messages/rules.ts";
import type { Rule } from "./base.ts";
import { SequenceGrammar } from "./sequences.ts";

const NOT_ENTITLEMENTS = new Set(["access", "account", "all", "self"]);

export abstract class TypeGrammar extends SequenceGrammar {
  protected abstract readonly expression: Rule<Expression, [floor?: number]>;

  protected readonly annotation: Rule<TypeAnnotation> = this.rule("annotation", () => {
    const { start } = this.next();
    const resource = this.OPTION(() => this.CONSUME(t.At)) !== undefined;
    const type = this.SUBRULE(this.type);
    return { resource, type, start, end: this.last().end };
  });

  /** `&T?` is an optional reference, so the type after `&` leaves the `?` alone. */
  protected readonly type: Rule<TypeSyntax, [referenced?: boolean]> = this.rule("type", (referenced = false) => {
    this.enter("type");
    const { start } = this.next();
    let type = this.at(t.Identifier) ? this.takeTypeName() : this.SUBRULE(this.simpleType);
    let chain = 0;
    while (this.touching() && (this.at(t.Less) || (!referenced && this.at(t.OptionalMark)))) {
      chain += this.at(t.Coalesce) ? 2 : 1;
      type = this.SUBRULE(this.typeSuffix, { ARGS: [type, start] });
      this.limitChain(chain);
    }
    if (this.at(t.OpenBrace) && this.touching()) this.requireSpaceAfterBrace();
    this.leave("type");
    return type;
  });

  /** `T{I}` was a restricted type before Cadence 1.0, and is still set apart from a type before a block. */
  private requireSpaceAfterBrace(): void {
    const brace = this.next();
    if (!/[ \t\r\n]/.test(this.parseState.tokens.text(brace.end, brace.end + 1))) {
      this.refuse(braceAfterType(brace, this.parseState.tokens));
    }
  }

  private readonly typeSuffix: Rule<TypeSyntax, [TypeSyntax, number]> = this.rule("typeSuffix", (inner, start) =>
    this.OR([
      {
        ALT: (): TypeSyntax => {
          const { tokenType, end } = this.take(t.OptionalMark);
          const twice = tokenType === t.Coalesce;
          return {
            kind: "optional",
            inner: twice ? { kind: "optional", inner, start, end: end - 1 } : inner,
            start,
            end,
          };
        },
      },
      {
        ALT: (): TypeSyntax => ({
          kind: "instantiated",
          generic: inner,
          arguments: this.SUBRULE(this.typeArguments),
          ...this.from(start),
        }),
      },
    ]),
  );

  protected readonly typeArguments: Rule<TypeAnnotation[]> = this.rule("typeArguments", () => {
    const annotations: TypeAnnotation[] = [];
    this.CONSUME(t.Less);
    this.MANY_SEP({ SEP: t.Comma, DEF: () => annotations.push(this.SUBRULE(this.annotation)) });
    this.CONSUME(t.Greater, { ERR_MSG: "`>` to end the type arguments" });
    return annotations;
  });

  private readonly simpleTypes = {
    ERR_MSG: "a type",
    // A keyword is a word too, so the order decides.
    IGNORE_AMBIGUITIES: true,
    DEF: [
      { GATE: () => this.at(t.Fun) || this.at(t.Fun, 2), ALT: () => this.SUBRULE(this.functionType) },
      { ALT: () => this.SUBRULE(this.referenceType) },
      { ALT: () => this.SUBRULE(this.typeName) },
      { ALT: () => this.SUBRULE(this.arrayType) },
      { ALT: () => this.SUBRULE(this.bracedType) },
      { ALT: () => this.SUBRULE(this.groupedType) },
    ],
  };

  private readonly simpleType: Rule<TypeSyntax> = this.rule("simpleType", () => this.OR(this.simpleTypes));

  protected readonly typeName: Rule<NamedType> = this.rule("typeName", () => this.takeTypeName());

  private takeTypeName(): NamedType {
    const name = this.takeName();
    const nested: Name[] = [];
    while (this.touching() && this.accept(t.Dot)) {
      this.limitChain(nested.push(this.takeTouchingName(1)));
    }
    return { kind: "named", name, nested, start: name.start, end: this.last().end };
  }

  /** Where only an interface or an entitlement will do. */
  protected readonly namedType: Rule<NamedType> = this.rule("namedType", () => {
    const type = this.SUBRULE(this.type);
    return this.ACTION(() => this.asNamed(type));
  });

  private asNamed(type: TypeSyntax): NamedType {
    return type.kind === "named" ? type : this.refuse(notANamedType(type));
  }

  private readonly groupedType: Rule<TypeSyntax> = this.rule("groupedType", () => {
    this.CONSUME(t.OpenParen);
    const type = this.SUBRULE(this.type);
    const close = this.take(t.CloseParen);
    this.ACTION(() => this.parseState.groupEnds.add(close));
    return type;
  });

  private readonly arrayType: Rule<TypeSyntax> = this.rule("arrayType", () => {
    const { start } = this.take(t.OpenBracket);
    const element = this.SUBRULE(this.type);
    const size = this.OPTION((): NumberLiteral => {
      this.CONSUME(t.Semicolon);
      const size = this.SUBRULE(this.expression);
      return this.ACTION(() =>
        size.kind === "number" && size.places === 0 && !size.negative ? size : this.refuse(invalidArraySize(size)),
      );
    });
    return { kind: "array", element, size, start, end: this.take(t.CloseBracket).end };
  });

  /** An intersection or a dictionary. */
  private readonly bracedType: Rule<TypeSyntax> = this.rule("bracedType", () => {
    const { start } = this.take(t.OpenBrace);
    const interfaces: NamedType[] = [];
    const entry = this.OPTION(() => {
      const first = this.SUBRULE(this.type);
      const value = this.OPTION1(() => {
        this.CONSUME(t.Colon);
        return this.SUBRULE1(this.type);
      });
      if (!value) interfaces.push(this.asNamed(first));
      this.MANY({
        GATE: () => !value,
        DEF: () => {
          this.CONSUME(t.Comma);
          interfaces.push(this.SUBRULE(this.namedType));
        },
      });
      return value && { key: first, value };
    });
    const { end } = this.take(t.CloseBrace);
    return entry
      ? { kind: "dictionary", key: entry.key, value: entry.value, start, end }
      : { kind: "intersection", interfaces, start, end };
  });

  private readonly functionType: Rule<TypeSyntax> = this.rule("functionType", () => {
    const { start } = this.next();
    const view = this.OPTION(() => this.CONSUME(t.View)) !== undefined;
    const parameters: TypeAnnotation[] = [];
    this.CONSUME(t.Fun);
    this.CONSUME(t.OpenParen);
    this.MANY_SEP({ SEP: t.Comma, DEF: () => parameters.push(this.SUBRULE(this.annotation)) });
    this.CONSUME(t.CloseParen, { ERR_MSG: "`,` or `)`" });
    this.ACTION(() => {
      this.parseState.spaceSkippedBefore = this.next();
    });
    const returns = this.takeOptionalAnnotation();
    return { kind: "function", view, parameters, returns, ...this.from(start) };
  });

  protected readonly colonAnnotation: Rule<TypeAnnotation> = this.rule("colonAnnotation", () => {
    this.CONSUME(t.Colon, { ERR_MSG: "`:` and a type" });
    return this.SUBRULE(this.annotation);
  });

  protected takeOptionalAnnotation(): TypeAnnotation | undefined {
    return this.accept(t.Colon) ? this.SUBRULE(this.annotation) : undefined;
  }

  private readonly referenceType: Rule<TypeSyntax> = this.rule("referenceType", () => {
    const { start } = this.next();
    const authorization = this.OPTION(() => {
      this.CONSUME(t.Auth);
      this.CONSUME(t.OpenParen, { ERR_MSG: ENTITLEMENTS });
      return { ...this.SUBRULE(this.authorization), start, end: this.take(t.CloseParen).end };
    });
    this.CONSUME(t.Ampersand);
    const target = this.SUBRULE(this.type, { ARGS: [true] });
    return { kind: "reference", authorization, target, start, end: this.last().end };
  });

  /** What stands between the parentheses of `auth(…)` or `access(…)`. */
  protected readonly authorization: Rule<Authorization> = this.rule("authorization", () =>
    this.OR({
      ERR_MSG: "an entitlement",
      IGNORE_AMBIGUITIES: true,
      DEF: [
        {
          ALT: (): Authorization => {
            this.CONSUME(t.Mapping);
            return { level: "mapped", mapping: this.SUBRULE(this.namedType) };
          },
        },
        { ALT: () => this.SUBRULE(this.entitlements) },
      ],
    }),
  );

  private readonly entitlements: Rule<Authorization> = this.rule("entitlements", () => {
    const entitlements = [this.takeEntitlement(0)];
    const first = this.next();
    this.MANY(() => {
      const separator = this.take(t.EntitlementSeparator);
      if (this.RECORDING_PHASE) return;
      if (separator.tokenType !== first.tokenType) this.refuse(mixedSeparators(separator, first));
      // Cadence lets `auth(E,)` pass, though not `auth(E, F,)`.
      if (separator !== first || !this.at(t.CloseParen)) entitlements.push(this.takeEntitlement(1));
    });
    return { level: "entitled", anyOf: first.tokenType === t.Bar, entitlements };
  });

  private takeEntitlement(occurrence: number): NamedType {
    const type = this.subrule(occurrence, this.namedType);
    if (!this.RECORDING_PHASE && NOT_ENTITLEMENTS.has(type.name.text)) this.refuse(keywordAsEntitlement(type.name));
    return type;
  }
}
