import { Halt } from "../diagnostics/problem.ts";
import type { Span } from "../diagnostics/span.ts";
import { requestFor } from "../program/resolver.ts";
import { systemContractAt } from "../program/system-contracts.ts";
import { Unit } from "../program/unit.ts";
import type { NamedType } from "../types/declared.ts";
import { typeIn } from "./crossing.ts";
import type { Execution } from "./execution.ts";
import { flowEventType } from "./flow-events.ts";

/**
 * The contract of this name at this address. One that the project has there deploys itself, as an import of it would.
 * Throws a `Halt` if there may be one that cadnum lacks.
 */
export function contractAt(execution: Execution, address: bigint, name: string, span: Span): Unit | undefined {
  const { chain, imports } = execution;
  const deployed = chain.deployment(address, name);
  if (deployed || execution.contractChanges.some((each) => each.address === address && each.name === name))
    return deployed?.unit;
  const unit = findUndeployed(execution, address, name, span);
  execution.recorder.looked?.(address, `the contract ${name}`, unit !== undefined);
  if (unit === undefined) return undefined;
  if (imports.nodes.some((node) => node.unit === unit)) execution.deployer.deployEarlier();
  execution.deployUnit(unit);
  return chain.deployment(address, name)?.unit;
}

function findUndeployed({ chain, imports }: Execution, address: bigint, name: string, span: Span): Unit | undefined {
  const { rules } = chain;
  const isSystem = systemContractAt(address, name) !== undefined;
  if (!isSystem && (rules.isEmulated || !/^\w+$/.test(name))) return undefined;
  const imported = imports.nodes.find((node) => node.name === name && node.unit.addressOf(name) === address)?.unit;
  const found =
    imported ?? (isSystem ? rules.findSystem(name, span) : rules.find(requestFor(name, span), imports.folder));
  if (found instanceof Unit) return found.addressOf(name) === address ? found : undefined;
  if (isSystem || rules.library.aliasOf(name, imports.folder) === address) throw new Halt(found);
  return undefined;
}

/** For `Host.findType`. */
export function findOnChain(execution: Execution, identifier: string, span: Span): NamedType | undefined {
  if (identifier.startsWith("flow.")) return flowEventType(identifier.slice("flow.".length));
  const [, digits, ...names] = identifier.split(".");
  const [name] = names;
  if (digits === undefined || name === undefined || !/^(?:[\da-f]{2}){1,8}$/i.test(digits)) return undefined;
  const address = BigInt(`0x${digits}`);
  execution.assume("location", span);
  const own = execution.findDeclared(names.join("."));
  if (own?.address === address) return own;
  const unit = contractAt(execution, address, name, span);
  return unit && typeIn(unit, names);
}
