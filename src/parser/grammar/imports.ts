import type { Token } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { ImportDeclaration, ImportLocation } from "../ast.ts";
import { stringText } from "../literals.ts";
import { afterImportedName, longAddress } from "../messages/declarations.ts";
import type { Rule } from "./base.ts";
import { FunctionGrammar } from "./functions.ts";

type Imported = ImportDeclaration["names"][number];

const ADDRESS_DIGITS = 16;

export abstract class ImportGrammar extends FunctionGrammar {
  protected readonly import: Rule<ImportDeclaration> = this.rule("import", () => {
    const { start } = this.take(t.Import);
    const names = this.at(t.Word) ? this.SUBRULE(this.importedNames) : [];
    const [only] = names;
    if (only && names.length === 1 && !this.at(t.From)) {
      if (!this.mayFollowBareImport()) {
        this.refuse(afterImportedName(only.name, this.next()));
      }
      return { kind: "import", names: [], location: { kind: "identifier", ...only.name }, ...this.from(start) };
    }
    if (only) this.CONSUME(t.From);
    const wanted = `${only ? "where to import from" : "what to import"}: a name, a string or an address`;
    return { kind: "import", names, location: this.SUBRULE(this.location, { ARGS: [wanted] }), ...this.from(start) };
  });

  /** Cadence wants a word here. A snippet's next line stands for a statement in `main`, and may start with anything. */
  private mayFollowBareImport(): boolean {
    if (this.at(t.Word) || this.at(t.End)) return true;
    const { isSnippet, nesting } = this.parseState;
    return isSnippet && !nesting.block && this.next().onNewLine && !this.at(t.Semicolon) && !this.at(t.Hash);
  }

  /** After the first comma, Cadence needs no more of them. */
  private readonly importedNames: Rule<Imported[]> = this.rule("importedNames", () => {
    const names = [this.SUBRULE(this.importedName)];
    while (this.at(t.Comma) || (names.length > 1 && this.at(t.Word) && !this.at(t.From))) {
      if (this.at(t.Comma)) this.CONSUME(t.Comma);
      if (this.at(t.From) && !this.at(t.From, 2) && !this.at(t.Comma, 2)) throw this.stuck("a name");
      names.push(this.SUBRULE1(this.importedName));
    }
    return names;
  });

  private readonly importedName: Rule<Imported> = this.rule("importedName", () => {
    const name = this.takeName();
    const alias = this.OPTION(() => {
      this.CONSUME(t.As);
      return this.takeName(1);
    });
    return { name, alias };
  });

  private readonly location: Rule<ImportLocation, [wanted: string]> = this.rule("location", (wanted) =>
    this.OR({
      ERR_MSG: wanted,
      DEF: [
        { ALT: (): ImportLocation => ({ kind: "identifier", ...this.takeName() }) },
        { ALT: () => this.stringLocation(this.take(t.PlainString)) },
        { ALT: () => this.address(this.take(t.Numeral)) },
      ],
    }),
  );

  private stringLocation(token: Token): ImportLocation {
    return { kind: "string", text: this.ACTION(() => stringText(token)), start: token.start, end: token.end };
  }

  /** Unlike a number, it may have no digits, and underscores anywhere. */
  private address(token: Token): ImportLocation {
    return this.ACTION(() => {
      if (!token.image.startsWith("0x")) throw this.stuck("an address such as `0x01`", token);
      const digits = token.image.slice(2).replaceAll("_", "");
      if (digits.length > ADDRESS_DIGITS) this.refuse(longAddress(token));
      return { kind: "address", value: BigInt(`0x0${digits}`), start: token.start, end: token.end };
    });
  }
}
