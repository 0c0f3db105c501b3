import * as t from "../../lexer/tokens.ts";
import type { Name, Statement } from "../ast.ts";
import { stringText } from "../literals.ts";
import type { Rule } from "./base.ts";
import { FunctionGrammar } from "./functions.ts";

export abstract class ImportGrammar extends FunctionGrammar {
  protected readonly import: Rule<Statement> = this.rule("import", () => {
    const { start } = this.take(t.Import);
    const declares = this.OR<Name[] | undefined>({
      ERR_MSG: "what to import: a name, a string or an address",
      DEF: [{ ALT: () => this.SUBRULE(this.location) }, { ALT: () => this.SUBRULE(this.importedNames) }],
    });
    return declares ? { ...this.unsupported("imports", start), declares } : { kind: "import", ...this.from(start) };
  });

  /** Gives the name that importing all of it would declare, where that can be known. */
  private readonly location: Rule<Name[]> = this.rule("location", () =>
    this.OR<Name[]>([
      {
        ALT: () => {
          const token = this.take(t.PlainString);
          return this.ACTION(() => [{ text: stringText(token), start: token.start, end: token.end }]);
        },
      },
      {
        ALT: () => {
          const token = this.take(t.Numeral);
          this.ACTION(() => {
            if (!token.image.startsWith("0x")) throw this.stuck("an address such as `0x01`", token);
          });
          return [];
        },
      },
    ]),
  );

  /** Gives nothing for `import Comparison`. */
  private readonly importedNames: Rule<Name[] | undefined> = this.rule("importedNames", () => {
    const first = this.next();
    const names: Name[] = [];
    this.AT_LEAST_ONE_SEP({ SEP: t.Comma, DEF: () => names.push(this.SUBRULE(this.importedName)) });
    const hasLocation = this.OPTION(() => {
      this.CONSUME(t.From);
      this.OR({
        ERR_MSG: "where to import from: a name, a string or an address",
        DEF: [{ ALT: () => this.SUBRULE(this.location) }, { ALT: () => this.CONSUME(t.Word) }],
      });
      return true;
    });
    if (hasLocation) return names;
    if (names.length > 1) throw this.stuck("`from`");
    if (this.reading.isScript && !this.at(t.Word) && !this.at(t.End)) {
      throw this.stuck("`from` or the next declaration");
    }
    return first.image === "Comparison" ? undefined : names;
  });

  private readonly importedName: Rule<Name> = this.rule("importedName", () => {
    const name = this.takeName();
    const alias = this.OPTION(() => {
      this.CONSUME(t.As);
      return this.takeName(1);
    });
    return alias ?? name;
  });
}
