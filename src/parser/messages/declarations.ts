// Messages for the rules of declarations that the grammar checks by itself.
import type { Problem } from "../../diagnostics/problem.ts";
import { type Span, spanOf } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import type { Token, TokenList } from "../../lexer/tokenize.ts";
import * as t from "../../lexer/tokens.ts";
import type { Name } from "../ast.ts";
import { across, describeToken, fix, rewrite, syntax } from "./compose.ts";

export function removedModifier(token: Token, tokens: TokenList): Problem {
  const setter = ["(", "set", ")"].every((image, i) => tokens.after(token, i + 1).image === image);
  const span = setter ? across(token, tokens.after(token, 3)) : token;
  return syntax(span, `${quote(tokens.text(span.start, span.end))} was removed in Cadence 1.0`, {
    label: "no longer an access modifier",
    isOutright: true,
    ...rewrite(span, token.tokenType === t.Pub ? "access(all)" : "access(self)"),
  });
}

export function repeatedModifier(second: Token, first: Span): Problem {
  return syntax(second, `a declaration takes one ${describeToken(second)} modifier`, {
    label: "this is the second",
    related: [{ span: spanOf(first), text: "this is the first" }],
    help: "remove one of them",
  });
}

export function misplacedModifier(word: "view" | "access", modifier: Span, keyword: Token): Problem {
  return syntax(modifier, `${quote(word)} cannot stand before ${describeToken(keyword)}`, {
    label: word === "view" ? "only a function can be `view`" : "no access modifier applies here",
    help: "remove it",
    fix: fix(`Remove ${quote(word)}`, modifier, ""),
  });
}

/** A word that stands before a member, and is none of Cadence's modifiers. */
export function unknownModifier(word: Token, next: Token): Problem {
  if (word.image !== "static" && word.image !== "native") {
    return syntax(word, `expected a field or a function, found ${describeToken(word)}`, {
      label: "not the start of a member",
      help: "a field starts with `let` or `var`, and a function with `fun`; statements go inside a function",
    });
  }
  return syntax(word, `only Cadence's built-in types have ${describeToken(word)} members`, {
    label: "not a modifier in a program",
    help: word.image === "static" ? "remove it, or move the member to the enclosing contract" : "remove it",
    fix: fix(
      `Remove ${describeToken(word)}`,
      { start: word.start, end: next.commentLines > 0 ? word.end : next.start },
      "",
    ),
  });
}

export function keywordAsEntitlement(name: Name): Problem {
  return syntax(name, `${quote(name.text)} is not an entitlement`, {
    label: "a keyword of access modifiers",
    help: "it stands alone in `access(…)`, and never in a list or in `auth(…)`",
  });
}

export function mixedSeparators(second: Token, first: Token): Problem {
  return syntax(second, "a list of entitlements cannot mix `,` and `|`", {
    label: "this differs",
    related: [{ span: spanOf(first), text: "from this" }],
    help: "`E, F` asks for both, and `E | F` for either",
  });
}

export function defaultArgument(assign: Token): Problem {
  return syntax(assign, "a parameter cannot have a default value", {
    label: "only those of a `ResourceDestroyed` event do",
    help: "pass the value in each call, or make the type optional and use `??`",
  });
}

export function initialisedField(name: Name, initialiser: Span): Problem {
  return syntax(initialiser, "a field is not given its value where it is declared", {
    label: "no value can stand here",
    help: `assign it in \`init\`, or in a transaction's \`prepare\`: ${quote(`self.${name.text} = …`)}`,
  });
}

export function customDestructor(name: Span): Problem {
  return syntax(name, "custom destructors were removed in Cadence 1.0", {
    label: "no longer a special function",
    isOutright: true,
    notes: ["Destroying a resource now destroys the resources in its fields, and runs no code."],
    help: "remove it; to report the destruction, declare `event ResourceDestroyed(…)` in the resource",
  });
}

export function specialReturnType(name: Name, returns: Span): Problem {
  const isKnown = name.text === "init" || name.text === "prepare";
  return syntax(returns, `${quote(name.text)} cannot have a return type`, {
    label: isKnown ? "it returns nothing" : "only a function declared with `fun` has one",
    help: isKnown ? "remove the type" : `write ${quote(`fun ${name.text}`)}`,
    fix: isKnown ? undefined : fix("Add `fun`", name, `fun ${name.text}`),
  });
}

export function longAddress(address: Token): Problem {
  return syntax(address, "an address has at most 16 hexadecimal digits", { label: "longer than 8 bytes" });
}

/** `import Name` reads on in search of `from`, and gives up only at a word. */
export function afterImportedName(name: Span, next: Token): Problem {
  const isSemicolon = next.tokenType === t.Semicolon;
  return syntax(next, `${describeToken(next)} cannot follow an import without \`from\``, {
    label: "expected `from` or the next declaration",
    related: [{ span: spanOf(name), text: "Cadence takes only a word after this name" }],
    help: isSemicolon ? "end the import with a new line instead" : "put a declaration after the import",
    fix: isSemicolon ? fix("Start a new line", next, "\n") : undefined,
  });
}
