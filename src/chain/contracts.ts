import { Halt, isInconclusive, type Problem } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { plural, quote } from "../diagnostics/wording.ts";
import { address } from "../interpreter/builtins/chain.ts";
import { DIGESTS } from "../interpreter/builtins/hashes.ts";
import { adapt } from "../interpreter/calls.ts";
import { isSurelySubtype } from "../interpreter/casts.ts";
import { UINT8 } from "../numbers/table.ts";
import type * as ast from "../parser/ast.ts";
import { withoutAccessModifier } from "../parser/missing-access.ts";
import { MISSING_IMPORTS } from "../program/messages.ts";
import type { ContractCode } from "../program/placements.ts";
import { Unit } from "../program/unit.ts";
import type { CompositeType } from "../types/declared.ts";
import { mentionOne, typeName } from "../types/names.ts";
import { ANY_STRUCT, arrayOf } from "../types/types.ts";
import { formatAddress } from "../values/printer.ts";
import { abort, type Runtime } from "../values/runtime.ts";
import { type Described, typeOf, type Value, VOID } from "../values/values.ts";
import type { Execution } from "./execution.ts";
import { contractAt } from "./lookup.ts";
import { existingAccount } from "./natives/accounts.ts";
import { emitFlowEvent } from "./natives/native.ts";
import { refuseUpdate } from "./updates/validation.ts";
import { cadenceMessage } from "./wording.ts";

// Adding and updating a contract, as a transaction does: all of it is checked, and all of its `init` runs.

/** The unit takes effect when the transaction ends. */
export function addContract(
  execution: Execution,
  at: bigint,
  name: string,
  code: ContractCode,
  values: readonly Described[],
  span: Span,
): Unit {
  const { chain, contractChanges } = execution;
  existingAccount(execution, at, span);
  if (chain.deployment(at, name) || contractChanges.some((each) => each.address === at && each.name === name)) {
    const phrase = `cannot overwrite existing contract with name "${name}" in account ${shortAddress(at)}`;
    refuse(span, `the account ${formatAddress(at)} has a contract ${quote(name)} already`, phrase);
  }
  const unit = checkedUnit(execution, at, name, code, span);
  install(execution, at, name, unit, values, span);
  return unit;
}

/** Runs the `init` of a unit that is known to be sound. */
export function install(
  execution: Execution,
  at: bigint,
  name: string,
  unit: Unit,
  values: readonly Described[],
  span: Span,
): void {
  const { runtime, interpreter } = execution;
  execution.deployImportsOf(unit);
  execution.contractChanges.push({ address: at, name, unit });
  const type = unit.contractsSoFar.find((each) => each.name === name);
  if (type) {
    const held = argumentsFor(runtime, type, values, span);
    const contract = runtime.addContract(type);
    execution.newContracts.push(contract);
    interpreter.initialize(contract, held, span);
  }
  announce(execution, "AccountContractAdded", at, name, unit, span);
}

export function updateContract(execution: Execution, at: bigint, name: string, code: ContractCode, span: Span): Unit {
  const old = contractAt(execution, at, name, span);
  if (old === undefined) {
    const phrase = `cannot update non-existing contract with name "${name}" in account ${shortAddress(at)}`;
    refuse(span, `the account ${formatAddress(at)} has no contract ${quote(name)} to update`, phrase);
  }
  const unit = checkedUnit(execution, at, name, code, span);
  const addressOf = (imported: string, location: ast.ImportLocation): bigint | undefined => {
    const target = [...unit.links, ...old.links].find(
      ({ request }) => request.name === imported && request.location.start === location.start,
    )?.target;
    return target instanceof Unit ? target.addressOf(imported) : undefined;
  };
  const refusals = refuseUpdate(old.statements, unit.statements, { name, address: at, addressOf });
  const [first] = refusals;
  if (first) {
    const phrase = `${INVALID}\n${refusals.map((each) => `error: ${each.phrase}`).join("\n")}`;
    const related = refusals.map(({ span: where, message }) => ({ span: where, text: message }));
    refuse(span, `${quote(name)} cannot be updated in this way: ${first.message}`, phrase, { related });
  }
  execution.deployImportsOf(unit);
  execution.contractChanges.push({ address: at, name, unit });
  announce(execution, "AccountContractUpdated", at, name, unit, span);
  return unit;
}

const INVALID = "cannot deploy invalid contract";

function refuse(span: Span, message: string, phrase: string, details?: Partial<Problem>): never {
  return abort("invalid-deployment", span, message, { phrase, ...details });
}

function shortAddress(at: bigint): string {
  return `0x${at.toString(16)}`;
}

function checkedUnit(execution: Execution, at: bigint, name: string, code: ContractCode, span: Span): Unit {
  const { rules } = execution.chain;
  const unit = rules.library.placements.place(code, at, (request) => rules.find(request, code.folder));
  const problem = unit instanceof Unit ? faultOf(unit) : unit;
  if (problem && isInconclusive(problem)) throw new Halt(problem);
  if (problem || !(unit instanceof Unit)) {
    const cause = problem as Problem;
    refuse(
      span,
      `${quote(name)} cannot be deployed: ${cause.message}`,
      `${INVALID}\nerror: ${cadenceMessage(cause).text}`,
      {
        related: [{ span: cause.span, text: cause.label ?? "the error is here" }],
        isPhrasePartial: true,
      },
    );
  }
  const [declared, another] = unit.statements.filter((node) => node.kind === "type");
  if (declared === undefined || another)
    refuse(
      span,
      "the code must declare one contract, or one contract interface",
      "the code must declare exactly one contract or contract interface",
    );
  if (declared.name.text !== name) {
    const phrase = `invalid contract${declared.isInterface ? " interface" : ""}: the name argument must match the name of the declaration: got "${name}", expected "${declared.name.text}"`;
    refuse(span, `the code declares ${quote(declared.name.text)}, and cannot be deployed as ${quote(name)}`, phrase);
  }
  return unit;
}

const faults = new WeakMap<Unit, Problem | null>();

/** Why a chain would not take it, or why cadnum cannot tell. Anything else that is unknown stops only a run that gets there. */
export function faultOf(unit: Unit): Problem | undefined {
  if (!faults.has(unit)) faults.set(unit, findFault(unit) ?? null);
  return faults.get(unit) ?? undefined;
}

function findFault(unit: Unit): Problem | undefined {
  const module = unit.module();
  if ("code" in module) return module;
  const problems = module.problems();
  const stray = unit.statements.find(
    (node) =>
      node.kind !== "import" && node.kind !== "pragma" && !(node.kind === "type" && node.category === "contract"),
  );
  return (
    problems.find((problem) => !isInconclusive(problem)) ??
    missingModifier(unit.statements) ??
    (stray && {
      code: "invalid-declaration",
      span: stray,
      message: "only a contract can stand at the top level of what is deployed",
      phrase: "declarations are not valid at the top-level",
    }) ??
    problems.find(({ feature }) => feature === MISSING_IMPORTS)
  );
}

/** cadnum lets an access modifier be left out, and a chain does not. */
export function missingModifier(statements: readonly ast.Statement[]): Problem | undefined {
  const [first] = withoutAccessModifier(statements);
  return (
    first && {
      code: "invalid-declaration",
      span: first.name,
      message: `${quote(first.name.text)} has no access modifier`,
      help: "add `access(all)`, as `cadnum check --fix` does, or a narrower one",
      phrase: "missing access modifier for",
      isPhrasePartial: true,
    }
  );
}

function argumentsFor(
  runtime: Runtime,
  { name, constructorType }: CompositeType,
  values: readonly Described[],
  span: Span,
): Value[] {
  const { parameters } = constructorType;
  const next = parameters[values.length];
  if (values.length !== parameters.length) {
    const counts = `expected ${parameters.length}, got ${values.length}`;
    const phrase = next
      ? `invalid argument count, too few arguments: ${counts}, next missing argument: \`${typeName(next.type)}\``
      : `invalid argument count, too many arguments: ${counts}`;
    refuse(
      span,
      `the \`init\` of ${quote(name)} takes ${plural(parameters.length, "argument")}, but is given ${values.length}`,
      phrase,
    );
  }
  return parameters.map(({ type, name: parameter = "" }, index) => {
    const value = values[index] ?? VOID;
    const found = typeOf(value);
    if (isSurelySubtype(found, type, span)) return adapt(runtime, value, ANY_STRUCT, type, span);
    const phrase = `invalid argument at index ${index}: expected type \`${typeName(type)}\`, got \`${typeName(found)}\``;
    return refuse(span, `${quote(parameter)} must be ${mentionOne(type)}, but is given ${mentionOne(found)}`, phrase);
  });
}

const hashes = new WeakMap<Unit, readonly bigint[]>();

function announce(execution: Execution, event: string, at: bigint, name: string, unit: Unit, span: Span): void {
  const { runtime } = execution;
  const hash =
    hashes.get(unit) ?? Array.from(DIGESTS.SHA3_256?.(new TextEncoder().encode(unit.file.text)) ?? [], BigInt);
  hashes.set(unit, hash);
  emitFlowEvent(execution, event, [address(at), runtime.newArray(arrayOf(UINT8, 32n), [...hash], span), name], span);
}
