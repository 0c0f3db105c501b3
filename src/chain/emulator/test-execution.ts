import type { Problem } from "../../diagnostics/problem.ts";
import { Halt, unsupported } from "../../diagnostics/problem.ts";
import type { Span } from "../../diagnostics/span.ts";
import type { Site } from "../../interpreter/builtins/implementation.ts";
import type { CheckedSource } from "../../program/codebase.ts";
import type { Imports } from "../../program/imports.ts";
import { parseAddress } from "../../program/manifest.ts";
import type { Resolver } from "../../program/resolver.ts";
import { requestAt } from "../../program/resolver.ts";
import { systemContractAt } from "../../program/system-contracts.ts";
import { Unit } from "../../program/unit.ts";
import type { Entitlement } from "../../types/authorization.ts";
import type { CompositeType, DeclaredType, Member, NamedType } from "../../types/declared.ts";
import type { Snapshot } from "../../values/journal.ts";
import type { Instance } from "../../values/values.ts";
import type { Account } from "../accounts.ts";
import { Blockchain } from "../blockchain.ts";
import type { Translation } from "../crossing.ts";
import { Crossing, counterpartIn, typeIn } from "../crossing.ts";
import type { EngineServices } from "../execution.ts";
import { Execution, executionOf } from "../execution.ts";
import { adoptContract, copyAccount } from "../updates/relink.ts";
import type { Emulator } from "./emulator.ts";
import type { ChainFailure, Wording } from "./messages.ts";
import { EmulatorRules, TestFileResolver } from "./rules.ts";

/**
 * The run of a test file's own code. It has a world of its own, into which each contract is copied from the chain when the
 * test first uses it. What either does afterwards, the other does not see.
 */
export class TestExecution extends Execution {
  readonly emulator: Emulator;
  /** What has failed on the chain during the function that is running, with the message that the test got for each. */
  failures: (ChainFailure & Wording)[] = [];
  private readonly toTest: Translation;
  private readonly resolver: Resolver;
  /** The accounts whose contents came along with a contract, and are yet to be copied. */
  private readonly uncopied = new Map<bigint, Snapshot>();
  private readonly unknown = new Map<Member, Problem>();

  constructor(engine: EngineServices, entry: CheckedSource, emulator: Emulator, toTest: Translation) {
    const { project, chain } = emulator;
    const world = new Blockchain(chain.genesis, (own) => new EmulatorRules(own, project));
    // The file is read one block before the first that a script sees.
    const { height, timestamp } = world.blocks.latest;
    super(engine, world, entry.imports, {
      declared: entry.declared,
      block: { kind: "block", height: height - 1n, timestamp },
    });
    this.emulator = emulator;
    this.toTest = toTest;
    this.resolver = new TestFileResolver(project);
    // Its resources must differ from those that are copied in.
    world.nextUuid.value = 2 ** 46;
    engine.noteDeployed(world, entry.imports);
  }

  override deploy(contract: CompositeType, span: Span): void {
    const unit = this.imports.nodeOf(contract)?.unit ?? this.unitAt(contract.address ?? 0n, contract.name, span);
    if (unit === undefined || this.declared().includes(contract)) {
      super.deploy(contract, span);
      return;
    }
    const { emulator, runtime } = this;
    const original = emulator.contractFor(unit, contract, span);
    const translate: Translation = (declared) =>
      declared === original.type ? (contract as typeof declared) : this.toTest(declared);
    const copy = adoptContract(this, emulator.chain, original, new Crossing(runtime, translate, span));
    copy.watched ||= this.unknown.size > 0;
    this.uncopied.set(contract.address ?? 0n, emulator.chain.journal.snapshot());
  }

  /** Gives the way back to the present, for both its own world and the chain. */
  checkpoint(): () => void {
    const { journal } = this.chain;
    const [snapshot, uncopied, restoreChain] = [journal.snapshot(), [...this.uncopied], this.emulator.checkpoint()];
    return () => {
      journal.restore(snapshot);
      restoreChain();
      this.uncopied.clear();
      for (const [address, copiedAt] of uncopied) this.uncopied.set(address, copiedAt);
    };
  }

  /** Makes a field of the test's own copy of a contract unknown, whenever that copy is made. */
  forget(field: Member, reason: Problem): void {
    this.unknown.set(field, reason);
    const contract = field.owner.kind === "composite" ? this.runtime.contract(field.owner) : undefined;
    if (contract) contract.watched = true;
  }

  override read(instance: Instance, field: Member, span: Span): void {
    const reason = this.unknown.get(field);
    if (reason) throw new Halt({ ...reason, span });
    super.read(instance, field, span);
  }

  override account(at: bigint, span: Span): Account {
    const { chain: source } = this.emulator;
    const account = this.chain.account(at);
    const snapshot = this.uncopied.get(at);
    if (snapshot === undefined) return account;
    this.uncopied.delete(at);
    source.visit(snapshot, () => {
      const original = source.account(at);
      copyAccount(this.runtime, original, account, new Crossing(this.runtime, this.toTest, span));
      account.nextCapabilityId.value = original.nextCapabilityId.value;
      account.awaitsVault.value = original.awaitsVault.value;
    });
    return account;
  }

  /** Its contracts come from the chain, as they are used. */
  override deployUnit(): void {}

  override findType(identifier: string, span: Span): NamedType | undefined {
    const [prefix, digits = "", ...names] = identifier.split(".");
    if (prefix !== "A") return super.findType(identifier, span);
    const at = parseAddress(digits);
    const unit = at === undefined ? undefined : this.unitAt(at, names[0] ?? "", span);
    const type = unit && typeIn(unit, names);
    return type?.kind === "composite" || type?.kind === "interface" || type?.kind === "entitlement"
      ? this.toTest(type)
      : undefined;
  }

  private unitAt(at: bigint, name: string, span: Span): Unit | undefined {
    const deployed = this.emulator.chain.deployment(at, name)?.unit;
    if (deployed || (!systemContractAt(at, name) && this.emulator.project.addressOf(name) !== at)) return deployed;
    const found = this.resolver.find(requestAt(at, name, span), this.imports.folder);
    if (found instanceof Unit) return found;
    throw new Halt(found);
  }
}

/** Gives a declaration on the chain the one that a test file's imports have for it. */
export function translationTo({ nodes }: Imports): Translation {
  const units = new Map<string, Unit>(
    nodes.flatMap(({ unit, name }) => (name === undefined ? [] : [[`${unit.addressOf(name)} ${name}`, unit] as const])),
  );
  const known = new WeakMap<object, DeclaredType | Entitlement>();
  return <Named extends DeclaredType | Entitlement>(declared: Named): Named => {
    const [contract] = declared.qualifiedName.split(".", 1);
    const found = known.get(declared) ?? counterpartIn(units.get(`${declared.address} ${contract}`), declared);
    known.set(declared, found);
    return found as Named;
  };
}

export function testOf(site: Site): TestExecution {
  const execution = executionOf(site);
  if (execution instanceof TestExecution) return execution;
  throw new Halt(
    unsupported(
      "the chain of a test outside a test file",
      site.node,
      "`cadnum test` runs a file that has test functions.",
    ),
  );
}
