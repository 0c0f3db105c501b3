import { DESTROY_EVENT } from "../../lexer/keywords.ts";
import * as t from "../../lexer/tokens.ts";
import type {
  EntitlementDeclaration,
  EventDeclaration,
  FunctionDeclaration,
  MappingDeclaration,
  Pragma,
  Statement,
  Transaction,
  Transfer,
  TypeDeclaration,
  VariableDeclaration,
} from "../ast.ts";
import type { Rule } from "./base.ts";
import { type Head, ModifierGrammar } from "./modifiers.ts";

/** A rule for what follows the modifiers. */
export type DeclarationRule<Node> = Rule<Node, [head?: Head]>;

export abstract class DeclarationGrammar extends ModifierGrammar {
  protected abstract readonly composite: DeclarationRule<TypeDeclaration>;
  protected abstract readonly attachment: DeclarationRule<TypeDeclaration>;
  protected abstract readonly transaction: Rule<Transaction>;

  protected readonly declaration: DeclarationRule<Statement> = this.rule("declaration", (head = this.bareHead()) => {
    this.checkModifiers(head, { access: !this.at(t.Hash) && !this.at(t.Transaction), view: this.at(t.Fun) });
    return this.OR({
      ERR_MSG: "a declaration",
      DEF: [
        { ALT: () => this.SUBRULE(this.variable, { ARGS: [head] }) },
        { ALT: () => this.SUBRULE(this.function, { ARGS: [head] }) },
        { ALT: () => this.SUBRULE(this.nestable, { ARGS: [head] }) },
        { ALT: () => this.SUBRULE(this.import) },
        { ALT: () => this.SUBRULE(this.transaction) },
      ],
    });
  });

  /** The declarations that read the same at the top level and in a type. */
  protected readonly nestable: DeclarationRule<
    TypeDeclaration | EventDeclaration | EntitlementDeclaration | MappingDeclaration | Pragma
  > = this.rule("nestable", (head = this.bareHead()) =>
    this.OR([
      { ALT: () => this.SUBRULE(this.composite, { ARGS: [head] }) },
      { ALT: () => this.SUBRULE(this.attachment, { ARGS: [head] }) },
      { ALT: () => this.SUBRULE(this.event, { ARGS: [head] }) },
      { ALT: () => this.SUBRULE(this.entitlement, { ARGS: [head] }) },
      { ALT: () => this.SUBRULE(this.pragma) },
    ]),
  );

  protected readonly variable: DeclarationRule<VariableDeclaration> = this.rule("variable", (head?) => {
    const keyword = this.take(t.VariableKeyword);
    const name = this.takeNewName();
    const annotation = this.takeOptionalAnnotation();
    const transfer = this.takeTransfer();
    const value = this.SUBRULE(this.expression);
    const second = this.at(t.TransferOperator)
      ? { transfer: this.takeTransfer(), value: this.SUBRULE(this.expression) }
      : undefined;
    return {
      kind: "variable",
      access: head?.access,
      constant: keyword.tokenType === t.Let,
      name,
      annotation,
      transfer,
      value,
      second,
      start: (head ?? keyword).start,
      end: this.last().end,
    };
  });

  protected takeTransfer(): Transfer {
    const { image, start, end } = this.expect(t.TransferOperator, "`=` and a value");
    return { operator: image as Transfer["operator"], start, end };
  }

  protected readonly function: Rule<FunctionDeclaration, [head?: Head, isMember?: boolean]> = this.rule(
    "function",
    ({ access, view, start } = this.bareHead(), isMember = false) => {
      this.CONSUME(t.Fun);
      const name = this.takeNewName();
      const definition = this.parseState.isBuiltIn
        ? this.takeBuiltInDefinition(view !== undefined, start)
        : this.SUBRULE(this.definition, { ARGS: [view !== undefined, start, isMember] });
      return { kind: "function", access, name, definition, start, end: definition.end };
    },
  );

  private readonly event: DeclarationRule<EventDeclaration> = this.rule(
    "event",
    ({ access, start } = this.bareHead()) => {
      this.CONSUME(t.Event);
      const name = this.takeNewName();
      const parameters = this.SUBRULE(this.parameters, { ARGS: [name.text === DESTROY_EVENT] });
      return { kind: "event", access, name, parameters, start, end: this.last().end };
    },
  );

  private readonly entitlement: DeclarationRule<EntitlementDeclaration | MappingDeclaration> = this.rule(
    "entitlement",
    ({ access, start } = this.bareHead()) => {
      this.CONSUME(t.Entitlement);
      const isMapping = this.accept(t.Mapping);
      const name = this.takeNewName();
      if (!isMapping) return { kind: "entitlement", access, name, start, end: name.end };
      return { kind: "mapping", access, name, rules: this.SUBRULE(this.mappingRules), start, end: this.last().end };
    },
  );

  private readonly mappingRules: Rule<MappingDeclaration["rules"]> = this.rule("mappingRules", () => {
    const rules: MappingDeclaration["rules"][number][] = [];
    this.CONSUME(t.OpenBrace);
    this.MANY(() => {
      const includes = this.at(t.Include);
      if (includes) this.CONSUME(t.Include);
      const from = this.SUBRULE(this.namedType);
      if (!includes) this.CONSUME(t.Arrow);
      rules.push({ from, to: includes ? undefined : this.SUBRULE1(this.namedType) });
    });
    this.CONSUME(t.CloseBrace, { ERR_MSG: "a rule such as `E -> F`, `include` or `}`" });
    return rules;
  });

  private readonly pragma: Rule<Pragma> = this.rule("pragma", () => {
    const { start } = this.take(t.Hash);
    return { kind: "pragma", expression: this.SUBRULE(this.expression), start, end: this.last().end };
  });
}
