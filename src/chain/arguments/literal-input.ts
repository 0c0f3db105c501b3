import { newTopLevel } from "../../checker/builtins/prelude.ts";
import { Context } from "../../checker/context.ts";
import { checkExpression } from "../../checker/expressions/checking.ts";
import type { Expression } from "../../checker/tree.ts";
import { type Node, walk } from "../../checker/walk.ts";
import { applyEdits, Halt, type Problem, remediesOf, unsupported } from "../../diagnostics/problem.ts";
import { SourceMap } from "../../diagnostics/source-map.ts";
import type { Span } from "../../diagnostics/span.ts";
import { plural, quote } from "../../diagnostics/wording.ts";
import { showNumber } from "../../numbers/exact.ts";
import { fits, INT } from "../../numbers/table.ts";
import { parseNumber } from "../../numbers/text.ts";
import type * as ast from "../../parser/ast.ts";
import { parseExpression } from "../../parser/parse.ts";
import type { Entitlement } from "../../types/authorization.ts";
import type { CompositeType, DeclaredType } from "../../types/declared.ts";
import { mention, typeName } from "../../types/names.ts";
import { isEnum } from "../../types/properties.ts";
import { ADDRESS, CHARACTER, FIXED_POINT, STRING, type Type, withoutOptionals } from "../../types/types.ts";
import { isOneCharacter } from "../../unicode/clusters.ts";
import { coerce, heldAs } from "../../values/coercion.ts";
import { newDictionary } from "../../values/dictionaries.ts";
import { formatAddress } from "../../values/printer.ts";
import { normalize } from "../../values/text.ts";
import type { Described, Value } from "../../values/values.ts";
import { casesOf, caseWithRawValue, placed, type Reader, structOf } from "./reader.ts";
import { exampleOf, Refusal } from "./refusal.ts";

const PLAIN_DECIMAL = /^(?:0|-?[1-9]\d{0,80})(?:\.\d+)?$/;

/**
 * Reads a command-line argument as the Flow CLI does: a Cadence literal, bare text for a `String`, and an address with or
 * without its `0x`. It also reads an enum's case, a struct and a type, for which Cadence has no literal.
 */
export function fromLiteral(reader: Reader, text: string, type: Type, span: Span): Value {
  // The commonest argument needs no parser.
  const number = type.kind === "number" && PLAIN_DECIMAL.test(text) ? parseNumber(type, text) : undefined;
  if (number !== undefined) return reader.runtime.admit(number, span);
  const who = withoutOptionals(type) === ADDRESS ? /^@(.+)$/.exec(text)?.[1] : undefined;
  if (who !== undefined && reader.addressOf) return heldAs({ kind: "address", value: reader.addressOf(who) }, type);
  const bare = bareValue(text, type, span);
  if (bare !== undefined) return heldAs(bare, type);
  const spelled = withAddresses(reader, text);
  const parsed = parseExpression(spelled);
  if (parsed.ok) return new LiteralText(reader, spelled, span).read(parsed.expression, type);
  throw refusal(text, type, [parsed.problem], `${quote(text)} is not a Cadence literal`, span);
}

/** Each `@who` inside an array, a dictionary or a struct, as an address. Text in quotes, and a `Type<@R>`, stay as they are. */
function withAddresses({ addressOf }: Reader, text: string): string {
  if (addressOf === undefined || !text.includes("@")) return text;
  return text.replace(/"(?:[^"\\]|\\.)*"|Type<.*?>\(\)|@([\w-]+)/g, (whole, who?: string) =>
    who === undefined ? whole : formatAddress(addressOf(who)),
  );
}

function bareValue(text: string, type: Type, span: Span): Described | undefined {
  const inner = withoutOptionals(type);
  if (inner === CHARACTER && isOneCharacter(text)) return { kind: "character", text: normalize(text, span) };
  if (inner === ADDRESS && /^[\da-f]{1,16}$/i.test(text)) return { kind: "address", value: BigInt(`0x${text}`) };
  const isText = inner === STRING && !text.startsWith('"') && (type === STRING || text !== "nil");
  return isText ? normalize(text, span) : undefined;
}

class LiteralText {
  private readonly reader: Reader;
  private readonly sources: SourceMap;
  /** Of the parameter or field, since a problem cannot point into the text. */
  private readonly span: Span;

  constructor(reader: Reader, text: string, span: Span) {
    this.reader = reader;
    this.sources = new SourceMap(text);
    this.span = span;
  }

  read(node: ast.Expression, type: Type): Value {
    const inner = withoutOptionals(type);
    if (isLiteral(node)) return this.literal(node, type);
    const value = this.container(node, inner) ?? this.declared(node, inner);
    if (value !== undefined) return placed(value, type);
    const text = this.sources.text(node);
    const cases = [...casesOf(inner).keys()];
    if (cases.length === 0) throw refusal(text, type, [], `${quote(text)} is not a Cadence literal`, this.span);
    throw new Refusal(
      `${quote(text)} is none of its cases`,
      `write one of ${cases.slice(0, 12).map(quote).join(", ")}`,
    );
  }

  private literal(node: ast.Expression, type: Type): Value {
    const { sources, span } = this;
    const { literal, problems } = check(sources, node, type, this.typesNamed(node));
    const [problem] = problems;
    if (problem) throw refusal(sources.text(node), type, problems, causeOf(problem, sources), span, node.start);
    walk([literal], (part) => refuseOddLiteral(part, span));
    try {
      return coerce(this.reader.interpreter.evaluate(sources, literal), literal.type, type);
    } catch (thrown) {
      throw thrown instanceof Halt ? new Halt({ ...thrown.problem, span, related: undefined }) : thrown;
    }
  }

  /** Of the program's types, those that a `Type<…>()` in this literal could mean. */
  private typesNamed(node: ast.Expression): (DeclaredType | Entitlement)[] {
    const text = this.sources.text(node);
    const names = new Set(text.includes("<") ? text.match(/\w+/g) : []);
    return [...names].flatMap((name) => this.reader.findDeclared(name) ?? []);
  }

  private container(node: ast.Expression, type: Type): Described | undefined {
    const { runtime } = this.reader;
    if (node.kind === "array" && type.kind === "array") {
      const { elements } = node;
      if (type.size !== undefined && type.size !== BigInt(elements.length))
        throw new Refusal(`${mention(type)} is given ${plural(elements.length, "element")}`);
      const items = elements.map((element) => this.read(element, type.element));
      return runtime.newArray(type, items, this.span);
    }
    if (node.kind !== "dictionary" || type.kind !== "dictionary") return undefined;
    const pairs = node.entries.map(
      ({ key, value }) => [this.read(key, type.key), this.read(value, type.value)] as const,
    );
    return newDictionary(runtime, type, pairs, this.span);
  }

  /** `up`, `Mode.up`, `Mode(rawValue: 1)` or `Row(…)`. A type's name may leave out its contract where that type is wanted. */
  private declared(node: ast.Expression, wanted: Type): Described | undefined {
    if (node.kind === "identifier") return casesOf(wanted).get(node.text);
    if (node.kind !== "member" && node.kind !== "call") return undefined;
    const name = this.sources.text(node.kind === "member" ? node.receiver : node.callee);
    const type = `.${typeName(wanted)}`.endsWith(`.${name}`) ? wanted : this.reader.findDeclared(name);
    if (type === undefined || type.kind === "interface" || type.kind === "entitlement") return undefined;
    if (node.kind === "member") return casesOf(type).get(node.name.text);
    const [first, second] = node.arguments;
    if (isEnum(type) && first?.label?.text === "rawValue" && !second)
      return caseWithRawValue(type, this.read(first.value, INT));
    return type.kind === "composite" && type.category === "struct" ? this.struct(type, node.arguments) : undefined;
  }

  /** With the labels of its `init`, that runs, as in a program. Otherwise the labels are its fields, as when it is printed. */
  private struct(type: CompositeType, given: readonly ast.Argument[]): Described {
    const { runtime, interpreter } = this.reader;
    const { parameters } = type.constructorType;
    const labels = given.map(({ label }) => label?.text ?? "_");
    if (String(labels) === String(parameters.map(({ label, name }) => label ?? name))) {
      const values = given.flatMap(({ value }, index) =>
        parameters[index] ? [this.read(value, parameters[index].type)] : [],
      );
      return interpreter.construct(type, values, this.span);
    }
    if (labels.includes("_") || new Set(labels).size < labels.length) {
      const example = exampleOf(type);
      const cause = `these are neither the arguments of ${mention(type)}'s \`init\` nor its fields`;
      throw new Refusal(cause, example && `write one such as ${quote(example)}`);
    }
    const fields = new Map(given.map(({ label, value }) => [label?.text ?? "", value]));
    return structOf(runtime, type, fields, (value, to) => this.read(value, to), this.span);
  }
}

function check(
  sources: SourceMap,
  node: ast.Expression,
  type: Type,
  known: readonly (DeclaredType | Entitlement)[] = [],
): { literal: Expression; problems: Problem[] } {
  const top = newTopLevel();
  for (const named of known) top.types.set(named.name, named);
  const context = new Context(sources, top);
  const literal = checkExpression(context, node, { type, origin: "parameter", span: node });
  return { literal, problems: context.problems };
}

/** Two literals that mean one thing in a program and another as an argument. */
function refuseOddLiteral(node: Node, span: Span): void {
  if (node.kind !== "literal") return;
  if (!fits(node.numberType, node.value))
    throw new Refusal(`${showNumber(INT, node.value)} does not fit in ${node.numberType.name}`);
  if (node.type === FIXED_POINT && !node.written.negative) {
    throw new Halt(
      unsupported("literal arguments for FixedPoint", span, "Give it as JSON-Cadence, which names its type."),
    );
  }
}

function isLiteral(node: ast.Expression): boolean {
  if (node.kind === "array") return node.elements.every(isLiteral);
  if (node.kind === "dictionary") return node.entries.every(({ key, value }) => isLiteral(key) && isLiteral(value));
  if (node.kind === "call")
    return node.callee.kind === "identifier" && node.callee.text === "Type" && node.arguments.length === 0;
  return ["number", "string", "bool", "nil", "path"].includes(node.kind);
}

function causeOf(problem: Problem, sources: SourceMap): string {
  if (problem.code !== "type-mismatch") return problem.label ? `${problem.message}: ${problem.label}` : problem.message;
  return problem.label?.replace(/^this/, () => quote(sources.text(problem.span))) ?? problem.message;
}

/** Its help is the same value, spelled so that it passes; failing that, an example. `text` starts at `offset`. */
function refusal(
  text: string,
  type: Type,
  problems: readonly Problem[],
  cause: string,
  span: Span,
  offset = 0,
): Refusal | Halt {
  const [first] = problems;
  if (first?.code === "unsupported" || first?.code === "limit") return new Halt({ ...first, span, related: undefined });
  const edits = problems.flatMap((problem) => (problem.fix ?? remediesOf(problem)[0]?.fix)?.edits ?? []);
  const mended = applyEdits(" ".repeat(offset) + text, edits).trim();
  const parsed = parseExpression(mended);
  const passes =
    parsed.ok &&
    isLiteral(parsed.expression) &&
    check(new SourceMap(mended), parsed.expression, type).problems.length === 0;
  if (passes) return new Refusal(cause, `write ${quote(mended)}`);
  const example = exampleOf(type);
  return new Refusal(cause, example && `write a literal such as ${quote(example)}`);
}
