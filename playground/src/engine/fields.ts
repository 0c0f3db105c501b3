import type { FunctionDeclaration, Parameter, Statement } from "../../../src/parser/ast.ts";
import { type ArgumentField, argumentName, bindArguments, isMissing, type StoredArguments } from "../arguments.ts";
import type { Part } from "./program-parts.ts";

/** The accounts that sign, by their place in `prepare`. A parameter that has one of these names gets that account. */
const SIGNERS = ["alice", "bob", "carol", "dave"];

/** What the user has typed for one script, transaction or contract. */
export interface Inputs {
  readonly fields: readonly ArgumentField[];
  readonly args: string[];
  readonly signers: string[];
  readonly isComplete: boolean;
}

export function findMain(statements: readonly Statement[]): FunctionDeclaration | undefined {
  return statements.find((node): node is FunctionDeclaration => node.kind === "function" && node.name.text === "main");
}

/** For a program that is one file. */
export function inputsOfMain(source: string, statements: readonly Statement[], stored: StoredArguments): Inputs {
  const fields = (findMain(statements)?.definition.parameters ?? []).map((each) => fieldOf(source, each, "`main`"));
  return inputsOf(fields, bindArguments(fields, stored).args);
}

export function inputsOfParts(source: string, parts: readonly Part[], stored: StoredArguments): Map<Part, Inputs> {
  const fields = new Map(parts.map((part) => [part, fieldsOfPart(source, part)]));
  const values = bindArguments([...fields.values()].flat(), stored).args;
  return new Map([...fields].map(([part, own]) => [part, inputsOf(own, values.splice(0, own.length))]));
}

function inputsOf(fields: readonly ArgumentField[], values: readonly string[]): Inputs {
  const filled = fields.map((field, index) => ({ field, value: values[index] ?? "" }));
  return {
    fields,
    args: filled.flatMap(({ field, value }) => (field.defaultSigner ? [] : value)),
    signers: filled.flatMap(({ field, value }) => (field.defaultSigner ? value.trim() || field.defaultSigner : [])),
    isComplete: !filled.some(({ field, value }) => isMissing(field, value)),
  };
}

function fieldsOfPart(source: string, { kind, title, statements, start, end }: Part): ArgumentField[] {
  const text = source.slice(start, end).trim();
  const fieldsOf = (parameters: readonly Parameter[] = []): ArgumentField[] =>
    parameters.map((each) => fieldOf(source, each, title, text));
  if (kind === "script") return fieldsOf(findMain(statements)?.definition.parameters);
  return statements.flatMap((node) => {
    if (kind === "contract" && node.kind === "type" && node.category === "contract" && !node.isInterface)
      return node.members.flatMap((member) =>
        member.kind === "special" ? fieldsOf(member.definition.parameters) : [],
      );
    if (node.kind !== "transaction") return [];
    const signers = fieldsOf(node.prepare?.definition.parameters);
    const free = SIGNERS.filter((who) => !signers.some(({ name }) => name === who));
    const asSigner = (field: ArgumentField): ArgumentField => ({
      ...field,
      id: argumentName(field.name, "signer", text),
      defaultSigner: SIGNERS.includes(field.name) ? field.name : (free.shift() ?? field.name),
    });
    return [...fieldsOf(node.parameters), ...signers.map(asSigner)];
  });
}

function fieldOf(source: string, { name, annotation }: Parameter, owner: string, ownerText?: string): ArgumentField {
  const type = source.slice(annotation.start, annotation.end).replace(/\s+/g, " ");
  return { owner, name: name.text, type, id: argumentName(name.text, "argument", ownerText) };
}
