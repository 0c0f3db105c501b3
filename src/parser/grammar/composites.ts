import { tokenMatcher } from "chevrotain";
import * as t from "../../lexer/tokens.ts";
import type {
  EnumCase,
  FieldDeclaration,
  MemberDeclaration,
  Name,
  NamedType,
  SpecialFunction,
  TypeDeclaration,
} from "../ast.ts";
import { customDestructor, initialisedField, specialReturnType, unknownModifier } from "../messages/declarations.ts";
import { EXPRESSION, MEMBER } from "../messages/expected.ts";
import { Stuck } from "../messages/stuck.ts";
import type { Rule } from "./base.ts";
import { DeclarationGrammar, type DeclarationRule } from "./declarations.ts";
import type { Head } from "./modifiers.ts";

/** Types with a body, and their members. */
export abstract class CompositeGrammar extends DeclarationGrammar {
  protected readonly composite: DeclarationRule<TypeDeclaration> = this.rule("composite", (head = this.bareHead()) => {
    const category = this.take(t.CompositeKeyword).image as TypeDeclaration["category"];
    const isInterface = this.accept(t.Interface);
    return this.takeTypeBody(head, { category, isInterface, name: this.takeNewName(), base: undefined });
  });

  protected readonly attachment: DeclarationRule<TypeDeclaration> = this.rule(
    "attachment",
    (head = this.bareHead()) => {
      this.CONSUME(t.Attachment);
      const name = this.takeName();
      this.CONSUME(t.For);
      const base = this.SUBRULE(this.namedType);
      return this.takeTypeBody(head, { category: "attachment", isInterface: false, name, base });
    },
  );

  private takeTypeBody(
    { access, start }: Head,
    identity: Pick<TypeDeclaration, "category" | "isInterface" | "name" | "base">,
  ): TypeDeclaration {
    const conformances = this.OPTION1(() => this.SUBRULE(this.conformances)) ?? [];
    this.openBlock();
    const members = this.SUBRULE(this.members);
    return { kind: "type", access, ...identity, conformances, members, start, end: this.closeBlock(MEMBER) };
  }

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

  protected readonly members: Rule<MemberDeclaration[]> = this.rule("members", () =>
    this.sequence("members", () => this.SUBRULE(this.memberDeclaration)),
  );

  private readonly memberDeclaration: Rule<MemberDeclaration | undefined> = this.rule("memberDeclaration", () => {
    this.parseState.statementStart = this.next();
    const head = this.OPTION(() => this.SUBRULE(this.modifiers)) ?? this.bareHead();
    // Cadence ignores modifiers at the end of a type.
    if (this.at(t.CloseBrace)) return undefined;
    if (!this.RECORDING_PHASE) this.checkModifiers(head, { access: !this.at(t.Hash), view: this.takesView() });
    return this.OR({
      ERR_MSG: "a field, a function or a nested declaration",
      // A keyword is a word too, so the order decides.
      IGNORE_AMBIGUITIES: true,
      DEF: [
        { ALT: () => this.SUBRULE(this.field, { ARGS: [head] }) },
        { ALT: () => this.SUBRULE(this.function, { ARGS: [head, true] }) },
        { ALT: () => this.SUBRULE(this.nestable, { ARGS: [head] }) },
        { ALT: () => this.SUBRULE(this.enumCase, { ARGS: [head] }) },
        { ALT: () => this.SUBRULE(this.memberWithoutKeyword, { ARGS: [head] }) },
      ],
    });
  });

  /** Functions do, and so by an oversight of Cadence's do nested attachments. */
  private takesView(): boolean {
    const refusing = [t.VariableKeyword, t.CompositeKeyword, t.Case, t.Event, t.Entitlement, t.Hash];
    return !this.at(t.Colon, 2) && !refusing.some((type) => this.at(type));
  }

  protected readonly field: DeclarationRule<FieldDeclaration> = this.rule("field", (head = this.bareHead()) => {
    const keyword = this.take(t.VariableKeyword).tokenType === t.Let ? "let" : "var";
    return this.takeFieldType(head, keyword, this.takeName());
  });

  private takeFieldType({ access, start }: Head, keyword: FieldDeclaration["keyword"], name: Name): FieldDeclaration {
    this.CONSUME(t.Colon, { ERR_MSG: "`:` and the field's type" });
    const annotation = this.SUBRULE(this.annotation);
    const { end } = this.last();
    if (this.at(t.Assign)) this.refuseFieldValue(name);
    return { kind: "field", access, keyword, name, annotation, start, end };
  }

  /** Cadence objects only to a value that it can read. Where an operand is missing, it passes over one token. */
  private refuseFieldValue(name: Name): void {
    const { tokens, nesting } = this.parseState;
    const assign = this.next();
    const outer = { ...nesting };
    const isDirect = tokens.text(this.last().end, assign.start).trim() === "";
    try {
      this.SKIP_TOKEN();
      this.SUBRULE(this.expression);
    } catch (thrown) {
      const mistake = this.caught(thrown);
      Object.assign(nesting, outer);
      if (isDirect && mistake instanceof Stuck && mistake.expected === EXPRESSION) {
        const { found, following } = mistake;
        const isLexed = ![t.End, t.Stray, t.UnclosedString, t.UnclosedComment].some((type) =>
          tokenMatcher(found, type),
        );
        if (isLexed && found.tokenType !== t.Slash && (found.tokenType !== t.CloseBrace || following.image === "}")) {
          this.goTo(following);
          return;
        }
      }
    }
    this.refuse(initialisedField(name, this.from(assign.start)));
  }

  private readonly enumCase: DeclarationRule<EnumCase> = this.rule(
    "enumCase",
    ({ access, start } = this.bareHead()) => {
      this.CONSUME(t.Case);
      const name = this.takeName();
      return { kind: "case", access, name, start, end: name.end };
    },
  );

  /** `name: T` or `name(…)`. Cadence ignores a lone word at the end of a type. */
  private readonly memberWithoutKeyword: DeclarationRule<FieldDeclaration | SpecialFunction | undefined> = this.rule(
    "memberWithoutKeyword",
    (head = this.bareHead()) => {
      if (this.at(t.OpenParen, 2)) return this.SUBRULE(this.specialFunction, { ARGS: [head, true] });
      const word = this.next();
      const name = this.takeName();
      if (this.RECORDING_PHASE || this.at(t.CloseBrace)) return undefined;
      if (!this.at(t.Colon)) this.refuse(unknownModifier(word, this.next()));
      return this.takeFieldType(head, undefined, name);
    },
  );

  protected readonly specialFunction: Rule<SpecialFunction, [head?: Head, isMember?: boolean]> = this.rule(
    "specialFunction",
    ({ access, view, start } = this.bareHead(), isMember = false) => {
      const name = this.takeName();
      if (name.text === "destroy") this.refuse(customDestructor(name));
      const definition = this.SUBRULE(this.definition, { ARGS: [view !== undefined, start, isMember] });
      if (definition.returns) this.refuse(specialReturnType(name, definition.returns));
      return { kind: "special", access, name, definition, start, end: definition.end };
    },
  );
}
