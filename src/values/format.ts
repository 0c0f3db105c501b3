import { escapeCharacter } from "../diagnostics/printable.ts";
import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { abridge } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import type { NumberType } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import {
  addressDigits,
  declaredIdentifier,
  mentionOne,
  typeIdentifier,
  typeName,
  unqualifiedTypeName,
} from "../types/names.ts";
import { isExportable } from "../types/properties.ts";
import { COST, productCost, wordsOf } from "./costs.ts";
import { abortDangling, isValid } from "./references.ts";
import { abort, type Runtime } from "./runtime.ts";
import { requireWhole } from "./transfer.ts";
import { loggedTypeName } from "./type-text.ts";
import {
  type Described,
  describe,
  type Instance,
  type PathValue,
  type Reference,
  rawValueOf,
  typeOf,
} from "./values.ts";

/** As Cadence's `log` prints it. */
export function formatValue(value: Described): string {
  return new Printer().print(value);
}

/** As `formatValue`, paid for as it goes: a small array can hold one huge string many times. */
export function formatMetered(runtime: Runtime, value: Described, span: Span, perCharacter: number): string {
  return new MeteredPrinter(runtime, span, perCharacter).print(value);
}

/** As Cadence prints what leaves a program: a script's result, or an event. It aborts on what may not leave. */
export function formatExported(runtime: Runtime, value: Described, span: Span): string {
  return new ExportPrinter(runtime, span, COST.loggedCharacter).print(value);
}

/** As `formatValue` if that is short; else with parts left out. Its cost is bounded. */
export function formatBriefly(value: Described): string {
  return new BriefPrinter().print(value);
}

export function formatNumberMetered(runtime: Runtime, type: NumberType, value: bigint, span: Span): string {
  runtime.charge(COST.builtin + 2 * productCost(value, value), span);
  return formatNumber(type, value);
}

export function formatAddress(address: bigint): string {
  return `0x${addressDigits(address)}`;
}

export function formatPath({ domain, identifier }: PathValue): string {
  return `/${domain}/${identifier}`;
}

type Compound = Exclude<Described, boolean | string>;

class Printer {
  protected text = "";
  /** The references that lead to the value in hand. */
  protected readonly trail = new Set<Reference>();

  print(value: Described): string {
    this.value(value);
    return this.text;
  }

  protected write(text: string): void {
    this.text += text;
  }

  protected number(type: NumberType, value: bigint): void {
    this.write(formatNumber(type, value));
  }

  protected string(text: string): void {
    this.write(quoteString(text));
  }

  /** Comes before each element, entry or field. False leaves out the rest of its container. */
  protected hasRoom(): boolean {
    return true;
  }

  protected value(value: Described): void {
    if (typeof value === "boolean") this.write(String(value));
    else if (typeof value === "string") this.string(value);
    else this.compound(value);
  }

  protected compound(value: Compound): void {
    switch (value.kind) {
      case "number":
        this.number(value.type, value.value);
        break;
      case "some":
        this.value(value.value);
        break;
      case "character":
        this.string(value.text);
        break;
      case "array":
        this.list("[", value.items, value.items.length, "]", (item) => this.value(describe(item, value.type.element)));
        break;
      case "dictionary":
        this.list("{", value.entries.values(), value.entries.size, "}", (entry) => {
          this.value(describe(entry.key, value.type.key));
          this.write(": ");
          this.value(describe(entry.value, value.type.value));
        });
        break;
      case "composite":
        this.instance(value);
        break;
      case "reference":
        this.reference(value);
        break;
      case "range":
        this.range(value, ["start", "step", "end"]);
        break;
      default:
        this.write(plainText(value));
    }
  }

  protected instance(instance: Instance): void {
    const { type, fields } = instance;
    const set = type.fields.filter(({ index }) => fields[index] !== undefined);
    this.list(`${declaredIdentifier(type)}(`, set, set.length, ")", (field) => {
      this.write(`${field.name}: `);
      this.value(describe(fields[field.index] ?? "", field.type));
    });
  }

  protected reference(reference: Reference): void {
    if (this.trail.has(reference)) {
      this.write("...");
      return;
    }
    this.trail.add(reference);
    this.value(reference.target);
    this.trail.delete(reference);
  }

  protected range(range: Compound & { kind: "range" }, parts: readonly ("start" | "step" | "end")[]): void {
    this.list(`${typeName(range.type)}(`, parts, parts.length, ")", (part) => {
      this.write(`${part}: `);
      this.number(range.type.element, range[part]);
    });
  }

  private list<Item>(
    open: string,
    items: Iterable<Item>,
    count: number,
    close: string,
    print: (item: Item) => void,
  ): void {
    this.write(open);
    let printed = 0;
    for (const item of items) {
      if (printed > 0) this.write(", ");
      if (!this.hasRoom()) {
        this.write(`… ${count - printed} more`);
        break;
      }
      print(item);
      printed++;
    }
    this.write(close);
  }
}

function plainText(
  value: Compound & {
    kind: "nil" | "void" | "function" | "type" | "case" | "rule" | "hash" | "address" | "path" | "builder" | "block";
  },
): string {
  switch (value.kind) {
    case "nil":
      return "nil";
    case "void":
      return "()";
    case "function":
      return unqualifiedTypeName(value.type);
    case "type":
      return `Type<${loggedTypeName(value.type)}>()`;
    case "case":
    case "rule":
    case "hash":
      return `${typeIdentifier(typeOf(value))}(rawValue: ${rawValueOf(value)})`;
    case "address":
      return formatAddress(value.value);
    case "path":
      return formatPath(value);
    case "builder":
      return `StringBuilder(length: ${value.length})`;
    case "block":
      return "Block(…)";
  }
}

const BRIEF_LENGTH = 400;

class BriefPrinter extends Printer {
  protected override write(text: string): void {
    super.write(abridge(text, 4 * BRIEF_LENGTH));
  }

  protected override number(type: NumberType, value: bigint): void {
    super.write(wordsOf(value) <= 64 ? formatNumber(type, value) : showNumber(type, value));
  }

  protected override string(text: string): void {
    const isShort = text.length <= BRIEF_LENGTH;
    super.write(isShort ? quoteString(text) : abridge(quoteString(abridge(text, BRIEF_LENGTH)), BRIEF_LENGTH));
  }

  protected override hasRoom(): boolean {
    return this.text.length < BRIEF_LENGTH;
  }

  protected override compound(value: Compound): void {
    if (value.kind === "function" || value.kind === "type") super.write(abridge(plainText(value), BRIEF_LENGTH));
    else super.compound(value);
  }
}

/** Its text is a program's output, so it refuses whatever Cadence's would show that cadnum does not know. */
class MeteredPrinter extends Printer {
  protected readonly runtime: Runtime;
  protected readonly span: Span;
  private readonly perCharacter: number;

  constructor(runtime: Runtime, span: Span, perCharacter: number) {
    super();
    this.runtime = runtime;
    this.span = span;
    this.perCharacter = perCharacter;
  }

  protected override write(text: string): void {
    this.runtime.charge(text.length * this.perCharacter, this.span);
    super.write(text);
  }

  protected override number(type: NumberType, value: bigint): void {
    this.write(formatNumberMetered(this.runtime, type, value, this.span));
  }

  // Escapes can make a string eight times as long, so it is paid for before as well as after.
  protected override string(text: string): void {
    this.runtime.charge(text.length * this.perCharacter, this.span);
    super.string(text);
  }

  protected override hasRoom(): boolean {
    this.runtime.charge(COST.text, this.span);
    return true;
  }

  protected override compound(value: Compound): void {
    if (value.kind === "block") this.refuse("printing a block", "Its `id` and `view` come from a chain.");
    super.compound(value);
  }

  protected override instance(instance: Instance): void {
    const { type, watched } = instance;
    requireWhole(instance, this.span);
    if (type.category === "resource")
      this.refuse("printing a resource", "Cadence shows its `uuid`, which a chain assigns. Print its fields instead.");
    if (watched) for (const field of type.fields) this.runtime.host.read(instance, field, this.span);
    super.instance(instance);
  }

  protected override reference(reference: Reference): void {
    if (!isValid(this.runtime, reference, this.span)) abortDangling(this.span);
    super.reference(reference);
  }

  protected refuse(feature: string, note: string): never {
    throw new Halt(unsupported(feature, this.span, note));
  }
}

class ExportPrinter extends MeteredPrinter {
  private readonly exportable = new Set<Instance["type"]>();

  protected override compound(value: Compound): void {
    if (value.kind === "builder" || value.kind === "block") this.abort(value);
    if (value.kind === "function") this.write("fun ...");
    else if (value.kind === "type") this.write(`Type<${typeIdentifier(value.type)}>()`);
    else if (value.kind === "range") this.range(value, ["start", "end", "step"]);
    else super.compound(value);
  }

  protected override instance(instance: Instance): void {
    const { type, fields } = instance;
    if (type.category !== "event" && !this.exportable.has(type) && !isExportable(type)) this.abort(instance);
    this.exportable.add(type);
    if (fields.includes(undefined)) this.refuse("exporting a value whose `init` has not ended", FAILS_INTERNALLY);
    super.instance(instance);
  }

  protected override reference(reference: Reference): void {
    if (this.trail.has(reference)) this.refuse("exporting a cycle of references", FAILS_INTERNALLY);
    super.reference(reference);
  }

  private abort(value: Described): never {
    return abort("not-exportable", this.span, `${mentionOne(typeOf(value))} cannot leave the program`);
  }
}

const FAILS_INTERNALLY = "Cadence leaves a hole in the value, on which it may fail internally.";

const ESCAPES = new Map(
  Object.entries({ "\0": "\\0", "\n": "\\n", "\r": "\\r", "\t": "\\t", "\\": "\\\\", '"': '\\"' }),
);

function quoteString(text: string): string {
  return `"${text.replace(/[^ -~]|["\\]/gu, (char) => ESCAPES.get(char) ?? escapeCharacter(char))}"`;
}
