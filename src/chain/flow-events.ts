import { PREDECLARED } from "../checker/builtins/prelude.ts";
import { NO_IMPORTS } from "../checker/importer.ts";
import { Module } from "../checker/modules.ts";
import { SourceMap } from "../diagnostics/source-map.ts";
import { parseBuiltIn } from "../parser/parse.ts";
import type { CompositeType } from "../types/declared.ts";

// The events that the chain itself emits. No program can name their types, so they are declared apart.

const SOURCE = `contract flow {
  event AccountCreated(address: Address)
  event AccountKeyAdded(address: Address, publicKey: PublicKey, weight: UFix64, hashAlgorithm: HashAlgorithm, keyIndex: Int)
  event AccountKeyRemoved(address: Address, publicKey: Int)
  event AccountContractAdded(address: Address, codeHash: [UInt8; 32], contract: String)
  event AccountContractUpdated(address: Address, codeHash: [UInt8; 32], contract: String)
  event AccountContractRemoved(address: Address, codeHash: [UInt8; 32], contract: String)
  event InboxValuePublished(provider: Address, recipient: Address, name: String, type: Type)
  event InboxValueUnpublished(provider: Address, name: String)
  event InboxValueClaimed(provider: Address, recipient: Address, name: String)
  event StorageCapabilityControllerIssued(id: UInt64, address: Address, type: Type, path: StoragePath)
  event AccountCapabilityControllerIssued(id: UInt64, address: Address, type: Type)
  event StorageCapabilityControllerDeleted(id: UInt64, address: Address)
  event AccountCapabilityControllerDeleted(id: UInt64, address: Address)
  event StorageCapabilityControllerTargetChanged(id: UInt64, address: Address, path: StoragePath)
  event CapabilityPublished(address: Address, path: PublicPath, capability: Capability)
  event CapabilityUnpublished(address: Address, path: PublicPath)
}`;

let declared: CompositeType | undefined;

export function flowEventType(name: string): CompositeType | undefined {
  if (declared === undefined) {
    const parsed = parseBuiltIn(SOURCE);
    if (!parsed.ok) throw new Error(`the chain's events do not parse: ${parsed.problem.message}`);
    const importer = { ...NO_IMPORTS, isBuiltIn: true, isPrelude: true };
    [declared] = new Module(new SourceMap(SOURCE), parsed.program.statements, importer, PREDECLARED).contracts;
  }
  const type = declared?.nested.get(name);
  return type?.kind === "composite" ? type : undefined;
}
