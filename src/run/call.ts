import { didYouMean } from "../checker/messages/spelling.ts";
import { Halt, type Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { quote } from "../diagnostics/wording.ts";
import type { Imports } from "../program/imports.ts";
import { requestFor } from "../program/resolver.ts";
import { type CompositeType, findMember, type Member } from "../types/declared.ts";
import type { Task } from "./task.ts";
import { calling } from "./task.ts";

/** The task of calling `Contract.function`, which is the text of the entry. Throws a `Halt` if a script could not call it. */
export function callOf(imports: Imports): Task {
  const { sources } = imports;
  const { entry } = sources;
  const span = { start: 0, end: entry.length };
  const [, contractName, name] = /^(\w+)\.(\w+)$/.exec(entry) ?? [];
  if (contractName === undefined || name === undefined)
    refuse({ code: "invalid-argument", span, message: `${quote(entry)} does not have the form \`Contract.function\`` });
  const contract = importContract(imports, contractName);
  const member = functionOf(contract, name, { start: entry.length - name.length, end: entry.length });
  const { type } = member;
  if (type.kind !== "function") refuse((type.kind === "unknown" && type.cause) || notCallable(member, span));
  const parameters = type.parameters.map(({ name = "", type }) => ({ name, type, span: member.span }));
  return {
    sources,
    imports,
    declared: () => [],
    call: span,
    perform: calling({ name: entry, span: member.span, parameters }, span, ({ interpreter }, values) =>
      interpreter.callMethod(interpreter.contract(contract, span), name, values, span),
    ),
  };
}

function refuse(problem: Problem): never {
  throw new Halt(problem);
}

function importContract(imports: Imports, name: string): CompositeType {
  const span = { start: 0, end: name.length };
  const module = imports.load(requestFor(name, span));
  if ("code" in module) refuse(module);
  return (
    module.contracts.find((contract) => contract.name === name) ??
    refuse({ code: "invalid-operand", span, message: `${quote(name)} is not a contract` })
  );
}

function functionOf(contract: CompositeType, name: string, span: Span): Member {
  const member = findMember(contract, name);
  if (member === undefined) {
    const names = [contract, ...contract.inherited].flatMap(({ members }) => [...members.keys()]);
    const message = `${quote(contract.name)} has no function ${quote(name)}`;
    refuse(
      contract.unknownInterface?.cause ?? { code: "unknown-member", span, message, help: didYouMean(name, names) },
    );
  }
  if (member.kind !== "function") refuse(notCallable(member, span));
  const { level } = member.access;
  if (level === "all") return member;
  const related = [{ span: member.span, text: "declared here" }];
  return refuse({ code: "access-denied", span, message: `${quote(name)} is not \`access(all)\``, related });
}

function notCallable({ owner, name }: Member, span: Span): Problem {
  const help = `read it with ${quote(`evaluate("${owner.name}.${name}")`)}`;
  return { code: "invalid-operand", span, message: `${quote(name)} is a field, and cannot be called`, help };
}
