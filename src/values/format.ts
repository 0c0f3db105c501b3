import { Halt, unsupported } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { abridge } from "../diagnostics/wording.ts";
import { showNumber } from "../numbers/exact.ts";
import type { NumberType } from "../numbers/table.ts";
import { formatNumber } from "../numbers/text.ts";
import { mentionOne, typeIdentifier } from "../types/names.ts";
import { isExportable } from "../types/properties.ts";
import { sameType } from "../types/subtyping.ts";
import { COST, productCost, wordsOf } from "./costs.ts";
import { requireNotEmptied } from "./emptying.ts";
import { type Compound, formatAddress, Printer, plainText, quoteString } from "./printer.ts";
import { abortDangling, dangles, isValid } from "./references.ts";
import { abort, type Runtime } from "./runtime.ts";
import { StorageReference } from "./storage-reference.ts";
import { attachmentsOf, type Described, type Instance, type Reference, Tagged, typeOf } from "./values.ts";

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
    if (value.kind === "handle" && value.text === undefined)
      this.refuse(`printing ${mentionOne(value.type)}`, "Print its fields instead.");
    super.compound(value);
  }

  protected override instance(instance: Instance): void {
    const { type, watched } = instance;
    requireNotEmptied(instance, this.span);
    if (type.category === "resource") this.runtime.host.assume("uuid", this.span);
    if (watched) for (const field of type.fields) this.runtime.host.read(instance, field, this.span);
    super.instance(instance);
  }

  protected override reference(reference: Reference): void {
    if (!isValid(this.runtime, reference, this.span)) abortDangling(this.span);
    if (this.trail.has(reference) && [...this.trail].some(({ type, target }) => !sameType(type.target, typeOf(target))))
      this.refuse("printing a cycle of widened references", "Cadence remakes those, and goes round more often for it.");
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
    if (value.kind === "handle")
      this.refuse(`exporting ${mentionOne(value.type)}`, "It shows all that a chain knows of it.");
    if (value.kind === "function") this.write("fun ...");
    else if (value.kind === "capability")
      this.write(`${typeIdentifier(value.type)}(address: ${formatAddress(value.address)}, id: ${value.id})`);
    else if (value.kind === "type") this.write(`Type<${typeIdentifier(value.type)}>()`);
    else if (value.kind === "range") this.range(value, ["start", "end", "step"]);
    else super.compound(value);
  }

  protected override instance(instance: Instance): void {
    const { type, fields } = instance;
    if (type.category !== "event" && !this.exportable.has(type) && !isExportable(type)) this.abort(instance);
    this.exportable.add(type);
    if (fields.some((field) => field !== undefined && dangles(this.runtime, field, this.span)))
      this.refuse("exporting a field that holds an invalidated reference", LEAVES_HOLE);
    if (attachmentsOf(instance).length > 0)
      this.refuse("exporting a value that has attachments", "Cadence gives them as fields with no names.");
    if (type.fields.some(({ index }) => fields[index] === undefined))
      this.refuse("exporting a value whose `init` has not ended", LEAVES_HOLE);
    super.instance(instance);
  }

  protected override reference(reference: Reference): void {
    if (this.trail.has(reference)) this.refuse("exporting a cycle of references", LEAVES_HOLE);
    if (reference instanceof StorageReference) this.referent(reference);
    else super.reference(reference);
  }

  private abort(value: Described): never {
    return abort("not-exportable", this.span, `${mentionOne(typeOf(value))} cannot leave the program`);
  }
}

const LEAVES_HOLE = "Cadence leaves a hole in the value, on which it may fail internally.";

/** What `toString` gives for a number, a Bool, text, an address or a path. */
export function scalarText(runtime: Runtime, value: Described, span: Span): string {
  if (typeof value !== "object") return String(value);
  if (value instanceof Tagged) return formatNumberMetered(runtime, value.type, value.value, span);
  return value.kind === "character" ? value.text : formatMetered(runtime, value, span, 1);
}
