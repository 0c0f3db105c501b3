import { unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { quote, withArticle } from "../../diagnostics/wording.ts";
import { DESTROY_EVENT } from "../../lexer/keywords.ts";
import { fits } from "../../numbers/table.ts";
import type * as ast from "../../parser/ast.ts";
import { mentionOne } from "../../types/names.ts";
import { isStorable } from "../../types/properties.ts";
import { isResource } from "../../types/types.ts";
import { isPredeclared } from "../builtins/special-members.ts";
import type { Context } from "../context.ts";
import { isCopied, misuse } from "../resources/moves.ts";
import { checkModifier } from "./access.ts";
import { checkAttachment } from "./attachments.ts";
import { checkConformances } from "./conformance.ts";
import { type Declaration, hasStatements, initializerOf, membersOf } from "./declaration.ts";
import { checkEventParameters } from "./events.ts";
import { hasNativeFields } from "./natives.ts";

/** The rules for a type's declaration, apart from those for its functions and the types nested in it. */
export function checkShape(context: Context, type: Declaration): void {
  const { syntax } = type;
  checkModifier(context, syntax.access, "type");
  type.listed.reportTo(context);
  // A transaction's `prepare` is checked where it stands.
  if (type.category !== "transaction") type.construction.reportTo(context);
  if (syntax.kind === "event") checkEventParameters(context, type, syntax);
  else if (type.category === "enum") checkEnum(context, type, syntax);
  else {
    for (const member of syntax.members) checkPlacement(context, type, member);
    if (type.category === "attachment") checkAttachment(context, type, syntax);
    checkFields(context, type);
    checkConformances(context, type);
  }
  checkNames(context, type);
}

function refuse(context: Context, span: Span, message: string, help?: string): void {
  context.report({ code: "invalid-declaration", span, message, help });
}

function describe({ category, kind }: Declaration): string {
  return withArticle(kind === "interface" ? `${category} interface` : category);
}

function checkNames(context: Context, type: Declaration): void {
  const seen = new Map<string, Span>();
  for (const member of membersOf(type.syntax)) {
    if (!("name" in member)) continue;
    const { name } = member;
    const earlier = seen.get(name.text);
    if (earlier && type.category === "transaction")
      context.report(unsupported("a transaction's field that is declared twice", name, "Cadence overlooks it."));
    else if (earlier) {
      const related = [{ span: earlier, text: "first declared here" }];
      context.report({
        code: "redeclaration",
        span: name,
        message: `${quote(name.text)} is already declared`,
        related,
      });
    } else if (name.text === "init" && member.kind !== "special")
      refuse(context, name, "only the initialiser can be called `init`", "write it without `fun`");
    else if (member.kind !== "case" && isPredeclared(type.category, name.text))
      context.report({
        code: "redeclaration",
        span: name,
        message: `every ${type.category} has ${quote(name.text)} already`,
      });
    seen.set(name.text, earlier ?? name);
  }
}

function checkEnum(context: Context, type: Declaration, syntax: ast.TypeDeclaration): void {
  if (syntax.isInterface) refuse(context, syntax.name, "there are no enum interfaces");
  for (const member of syntax.members) {
    if (member.kind === "unparsed") context.report(member.problem);
    else if (member.kind !== "case") refuse(context, member, "an enum has only cases");
    else if (member.access && member.access.level !== "all")
      refuse(context, member.access, "a case must be `access(all)`");
  }
  const raw = type.fields[0]?.type;
  if (raw?.kind === "number" && type.cases.length > 0 && !fits(raw, BigInt(type.cases.length - 1)))
    context.report(unsupported("enums with more cases than their raw type can count", syntax.name));
}

function checkPlacement(context: Context, type: Declaration, member: ast.MemberDeclaration): void {
  switch (member.kind) {
    case "case":
      refuse(context, member, "only an enum has cases");
      break;
    case "field":
      if (member.keyword === undefined && type.kind === "composite")
        refuse(context, member.name, "a field needs `let` or `var`");
      break;
    case "special":
      if (member.name.text !== "init") refuse(context, member.name, "a function needs `fun`");
      else if (type.kind === "interface" && hasStatements(member.definition))
        refuse(context, member.name, "an interface's `init` can have conditions, but no statements");
      break;
    case "type":
    case "event":
    case "entitlement":
    case "mapping":
      if (mayNest(type, member)) break;
      if (!goesUnnoticed(type, member))
        refuse(context, member.name, `this cannot be declared inside ${describe(type)}`);
      else if (member.kind === "type" && !member.isInterface)
        context.report(unsupported("attachments inside a resource", member.name));
      break;
    case "unparsed":
      // It matters to whoever uses what it declares, and to the check of its own file.
      context.unlessImported((reporter) => reporter.report(member.problem));
      break;
    case "function":
    case "pragma":
      break;
  }
}

function mayNest(type: Declaration, member: ast.MemberDeclaration): boolean {
  if (member.kind === "event" && member.name.text === DESTROY_EVENT)
    return mayHoldResources(type) && type.category !== "contract";
  if (type.category !== "contract") return type.isInPrelude;
  if (member.kind !== "type") return true;
  return member.category !== "contract" && (type.kind === "composite" || member.isInterface);
}

/** An attachment whose base is unknown is given the benefit of the doubt. */
function mayHoldResources({ category, base }: Declaration): boolean {
  return base ? !isCopied(base) : category !== "struct";
}

/** Cadence overlooks these beside a destroy event, though it refuses them in any other resource. */
function goesUnnoticed(type: Declaration, member: ast.MemberDeclaration): boolean {
  const isComposite =
    member.kind === "event" || (member.kind === "type" && !member.isInterface && member.category !== "attachment");
  return !isComposite && membersOf(type.syntax).some((each) => each.kind === "event" && mayNest(type, each));
}

function checkFields(context: Context, type: Declaration): void {
  for (const field of type.members.values()) {
    if (field.kind !== "field") continue;
    const { name, span } = field;
    field.signature.reportTo(context);
    if (isResource(field.type) && !mayHoldResources(type))
      misuse(
        context,
        span,
        `${quote(name)} holds a resource, which ${type.base ? "an attachment for a struct" : "a struct"} cannot`,
        type.base ? undefined : "make the type a resource too",
      );
    else if (type.category === "contract" && !isStorable(field.type))
      refuse(context, span, `a contract's fields are stored, and ${mentionOne(field.type)} cannot be`);
  }
  const [first] = type.fields;
  const isWhole = membersOf(type.syntax).every(({ kind }) => kind !== "unparsed");
  if (first && isWhole && type.kind === "composite" && initializerOf(type) === undefined && !hasNativeFields(type)) {
    context.report({
      code: "uninitialized-field",
      span: first.span,
      message: `${quote(type.name)} has fields, but no ${type.category === "transaction" ? "`prepare`" : "`init`"} to set them`,
    });
  }
}
