import { didYouMean } from "../../checker/messages/spelling.ts";
import { Halt, type Problem } from "../../diagnostics/problem.ts";
import { NOWHERE } from "../../diagnostics/span.ts";
import { quote } from "../../diagnostics/wording.ts";
import { type NumberType, UFIX64, UINT64 } from "../../numbers/table.ts";
import { describeRange, parseNumber } from "../../numbers/text.ts";
import type { Imports } from "../../program/imports.ts";
import type { CompositeType, DeclaredType, Member } from "../../types/declared.ts";
import type { Genesis } from "../blockchain.ts";
import type { StateOptions } from "../options.ts";

/** A value that the user gives a field. */
export interface Setting {
  readonly contract: CompositeType;
  readonly field: Member;
  readonly text: string;
}

function refuse(message: string, details?: Partial<Problem>): never {
  throw new Halt({ code: "invalid-argument", span: NOWHERE, message, ...details });
}

export function readGenesis({ blockTime, blockHeight, seed }: StateOptions): Genesis {
  const seconds = blockTime === "now" ? Math.floor(Date.now() / 1000) : blockTime;
  return {
    time: seconds === undefined ? undefined : readNumber(UFIX64, String(seconds), "time, in seconds,"),
    height: blockHeight === undefined ? undefined : readNumber(UINT64, String(blockHeight), "height"),
    seed: seed === undefined ? undefined : String(seed),
  };
}

function readNumber(type: NumberType, text: string, subject: string): bigint {
  const number = parseNumber(type, type.places > 0 && !text.includes(".") ? `${text}.0` : text);
  const help =
    type === UFIX64 && /^\d{13}$/.test(text) ? `if that is in milliseconds, give ${text.slice(0, -3)}` : undefined;
  const notes = [`A ${type.name} holds ${describeRange(type)}.`];
  return (
    number ?? refuse(`the block's ${subject} must be a ${type.name}, but is given as ${quote(text)}`, { notes, help })
  );
}

/**
 * Finds the fields that `set` names, among the entry's own contracts and the imported ones. One of a contract that is not
 * in use has no effect. That is an error only if there is no such contract, and no later input could declare it.
 */
export function readSettings(
  set: StateOptions["set"],
  imports: Imports,
  declaredTypes: () => readonly DeclaredType[],
  isLastInput: boolean,
): Setting[] {
  if (!set) return [];
  return Object.entries(set).flatMap(([key, text]) => {
    const [, contractName, name] = /^(\w+)\.(\w+)$/.exec(key) ?? [];
    if (contractName === undefined || name === undefined)
      refuse(`${quote(key)} cannot be set: it does not have the form \`Contract.field\``);
    const declared = declaredTypes().filter(isContract);
    const contract = declared.findLast((each) => each.name === contractName) ?? imports.contractNamed(contractName);
    if (contract) return [{ contract, field: fieldOf(contract, name, key), text: String(text) }];
    if (!isLastInput || imports.listedNames().includes(contractName)) return [];
    const known = [...[...declared, ...imports.nodes].flatMap(({ name }) => name ?? []), ...imports.listedNames()];
    return refuse(`${quote(key)} cannot be set: the program has no contract ${quote(contractName)}`, {
      help: didYouMean(contractName, known),
    });
  });
}

function isContract(type: DeclaredType): type is CompositeType {
  return type.kind === "composite" && type.category === "contract";
}

function fieldOf(contract: CompositeType, name: string, key: string): Member {
  const names = contract.fields.map((field) => field.name);
  const listed = names.length > 0 ? `it has ${names.slice(0, 12).map(quote).join(", ")}` : undefined;
  return (
    contract.fields[names.indexOf(name)] ??
    refuse(`${quote(key)} cannot be set: ${quote(contract.name)} has no field ${quote(name)}`, {
      span: contract.span,
      help: didYouMean(name, names) ?? listed,
    })
  );
}
