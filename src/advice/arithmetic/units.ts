// A fixed-point number is stored as an integer: the count of its smallest steps. Its bytes lead there and back exactly.

import type { Edit } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import { encloses } from "../../diagnostics/span.ts";
import { type NumberType, numberType } from "../../numbers/table.ts";
import type { Outline } from "../outline.ts";
import { atom, calledWith, enclosed, type Piece } from "./code.ts";

/** How code gets from a fixed-point number to an `Int` that counts its units, and back. */
export interface UnitConversions {
  toUnits(type: NumberType, number: Piece): Piece;
  fromUnits(type: NumberType, units: Piece): Piece;
}

function storageOf({ signed, bits }: NumberType): string {
  return numberType(`${signed ? "" : "U"}Int${bits}`).name;
}

export const INLINE_UNITS: UnitConversions = {
  toUnits: (type, number) =>
    atom(`Int(${storageOf(type)}.fromBigEndianBytes(${enclosed(number)}.toBigEndianBytes())!)`),
  fromUnits: (type, units) =>
    atom(`${type.name}.fromBigEndianBytes(${storageOf(type)}(${units.text}).toBigEndianBytes())!`),
};

/** The same through small functions, which it declares where the code at `place` can call them. */
export class UnitFunctions implements UnitConversions {
  private readonly source: string;
  private readonly site: DeclarationSite;
  /** The lines of each function that is called and not yet declared. */
  private readonly missing = new Map<string, string[]>();

  private constructor(source: string, site: DeclarationSite) {
    this.source = source;
    this.site = site;
  }

  /** `undefined` where no function can be declared, as in a contract interface. */
  static around(outline: Outline, place: Span): UnitFunctions | undefined {
    const site = siteFor(outline, place);
    return site && new UnitFunctions(outline.sources.entry, site);
  }

  toUnits(type: NumberType, number: Piece): Piece {
    return this.call(`unitsOf${type.name}`, `(_ x: ${type.name}): Int`, INLINE_UNITS.toUnits(type, atom("x")), number);
  }

  fromUnits(type: NumberType, units: Piece): Piece {
    return this.call(`unitsTo${type.name}`, `(_ n: Int): ${type.name}`, INLINE_UNITS.fromUnits(type, atom("n")), units);
  }

  private call(name: string, signature: string, body: Piece, argument: Piece): Piece {
    const { access, qualifier, declaredIn } = this.site;
    const isDeclared = this.source.slice(declaredIn.start, declaredIn.end).includes(`fun ${name}(`);
    if (!isDeclared)
      this.missing.set(name, [`${access}view fun ${name}${signature} {`, `    return ${body.text}`, "}"]);
    return calledWith(qualifier + name, argument);
  }

  /** The edit that declares them, and the same for the help. */
  declarations(): { edit: Edit; shown: string } | undefined {
    const lines = [...this.missing.values()].flat();
    if (lines.length === 0) return undefined;
    const { offset, where, layOut } = this.site;
    const lineEnd = this.source.includes("\r\n") ? "\r\n" : "\n";
    const text = layOut(lines).replaceAll("\n", lineEnd);
    const shown = [
      `Declare ${this.missing.size > 1 ? "these" : "this"} ${where}:`,
      ...lines.map((line) => `    ${line}`),
    ];
    return { edit: { start: offset, end: offset, text }, shown: shown.join("\n") };
  }
}

/** Where functions go, and how they are declared and called there. */
interface DeclarationSite {
  readonly offset: number;
  readonly where: string;
  readonly access: string;
  readonly qualifier: string;
  /** Where one may stand already. */
  readonly declaredIn: Span;
  layOut(lines: readonly string[]): string;
}

function siteFor({ program, sources, nodes }: Outline, place: Span): DeclarationSite | undefined {
  const statement = program.statements.find((each) => encloses(each, place));
  if (statement === undefined) return undefined;
  const declared = statement.kind === "type" ? statement.declared : undefined;
  if (declared?.category === "contract") {
    if (declared.kind === "interface") return undefined;
    const isInNestedType = nodes.some((node) => node.kind === "closure" && node.self && encloses(node, place));
    return {
      offset: statement.end - 1,
      where: `in ${declared.name}`,
      access: "access(contract) ",
      qualifier: isInNestedType ? `${declared.name}.` : "self.",
      declaredIn: statement,
      layOut: (lines) => `\n${lines.map((line) => `    ${line}\n`).join("")}`,
    };
  }
  const offset = startWithComments(sources.entry, statement.start);
  const isFile = /^(?:access|transaction)\b/.test(sources.slice(statement.start, statement.start + 20));
  return {
    offset,
    where: "above it, at the top level",
    access: isFile ? "access(all) " : "",
    qualifier: "",
    declaredIn: { start: 0, end: isFile ? sources.entry.length : offset },
    layOut: (lines) => `${lines.join("\n")}\n${isFile ? "\n" : ""}`,
  };
}

/** So that a declaration keeps the comment lines above it. */
function startWithComments(source: string, offset: number): number {
  let start = offset;
  while (start > 1 && source[start - 1] === "\n") {
    const above = source.lastIndexOf("\n", start - 2) + 1;
    if (!source.startsWith("//", above)) break;
    start = above;
  }
  return start;
}
