import { describe } from "@jest/globals";
import { verdicts } from "../../support/verdicts.ts";

const withAccounts = (body) => `entitlement Withdraw
  resource Vault { access(Withdraw) fun take() {} }
  fun f(mine: auth(Storage, Capabilities, Contracts) &Account, other: &Account) {\n${body}\n}`;

const alone = (source) => source;

describe("an account's parts come out with the entitlements that its mappings give", () => {
  verdicts(
    [
      ["mine.storage.save(1, to: /storage/n)", "ok"],
      ["other.storage.save(1, to: /storage/n)", "access-denied"],
      ["let storage: auth(SaveValue, LoadValue) &Account.Storage = mine.storage", "ok"],
      ["mine.capabilities.storage.issue<&Vault>(/storage/vault)", "ok"],
      ["mine.keys.revoke(keyIndex: 0)", "access-denied"],
      ["let paths: &[PublicPath] = other.storage.publicPaths", "ok"],
      ["mine.balance = 1.0", "access-denied"],
    ],
    withAccounts,
  );
});

describe("a type argument is written or inferred, and must meet its bound", () => {
  verdicts(
    [
      ["mine.storage.save(<-create Vault(), to: /storage/vault)", "ok"],
      ["mine.storage.save<UInt8>(256, to: /storage/n)", "literal-out-of-range"],
      ["mine.storage.save(fun() {}, to: /storage/f)", "type-mismatch"],
      ["mine.storage.save(other, to: /storage/account)", "type-mismatch"],
      ["mine.storage.load(from: /storage/n)", "cannot-infer"],
      ["mine.storage.load<@Vault>(from: /storage/vault)", "resource-lost"],
      ["mine.storage.copy<@Vault>(from: /storage/vault)", "type-mismatch"],
      ["mine.storage.borrow<Int>(from: /storage/n)", "type-mismatch"],
      ["mine.capabilities.account.issue<&Vault>()", "type-mismatch"],
      ["mine.capabilities.get<Never>(/public/vault)", "type-mismatch"],
      ["let die: UInt8 = revertibleRandom(modulo: 6 as UInt8) + revertibleRandom<UInt8>()", "ok"],
      ["revertibleRandom(modulo: 6)", "type-mismatch"],
    ],
    withAccounts,
  );
});

describe("`contracts.add` passes any further arguments to `init`", () => {
  verdicts(
    [
      ['mine.contracts.add(name: "C", code: [], 1, <-create Vault())', "ok"],
      ['mine.contracts.add(name: "C", code: [], create Vault())', "resource-misuse"],
      ['mine.contracts.add(name: "C")', "argument-count"],
      ['mine.contracts.update(name: "C", code: [], 1)', "argument-count"],
    ],
    withAccounts,
  );
});

describe("a capability is a subtype of those that borrow less", () => {
  verdicts(
    [
      ["let wider: Capability<&AnyResource> = other.capabilities.get<auth(Withdraw) &Vault>(/public/v)", "ok"],
      ["let stronger: Capability<auth(Withdraw) &Vault> = other.capabilities.get<&Vault>(/public/v)", "type-mismatch"],
      ["let bare: Capability = other.capabilities.get<&Vault>(/public/v); bare.borrow<&Vault>()", "ok"],
      ["let bare: Capability = other.capabilities.get<&Vault>(/public/v); bare.borrow()", "cannot-infer"],
      ["other.capabilities.get<&Vault>(/public/v).borrow()!.take()", "access-denied"],
      ["let plain: Capability<Int>? = nil", "type-mismatch"],
    ],
    withAccounts,
  );
});

describe("only the chain makes its own values", () => {
  verdicts(
    [
      ["Account(payer: mine).keys.revoke(keyIndex: 0)", "ok"],
      ["Account(payer: other)", "type-mismatch"],
      ["AccountKey()", "not-declared"],
      ["PublicKey(publicKey: [], signatureAlgorithm: SignatureAlgorithm.ECDSA_P256)", "ok"],
    ],
    withAccounts,
  );
});

describe("resources and contracts know where they are", () => {
  verdicts([
    ["resource R { fun f(): Address? { return self.uuid > 0 ? self.owner?.address : nil } }", "ok"],
    ["struct S { fun f(): UInt64 { return self.uuid } }", "unknown-member"],
    ["contract C { init() { self.account.storage.save(1, to: /storage/n) } }", "ok"],
    ["contract C {}\nfun f() { C.account }", "access-denied"],
  ]);
});

describe("Flow gives some names in some places only", () => {
  verdicts(
    [
      ["fun main() { getAuthAccount<auth(Storage) &Account>(0x1) }", "ok"],
      ["transaction { execute { getAuthAccount<&Account>(0x1) } }", "not-declared"],
      ["contract C { fun f() { getAuthAccount<&Account>(0x1) } }", "not-declared"],
      ["contract EVM { fun f() { InternalEVM.commitBlockProposal() } }", "ok"],
      ["contract Other { fun f() { InternalEVM.commitBlockProposal() } }", "not-declared"],
      ["let InternalEVM = 1", "ok"],
      ["let getAccount = 1", "redeclaration"],
      ["entitlement Storage", "redeclaration"],
    ],
    alone,
  );
});

describe("the scalars are StructStringers, and so is a struct that says so", () => {
  verdicts([
    ['let all: [{StructStringer}] = [1, 2.5, true, "text", /public/p]', "ok"],
    ["let list: {StructStringer} = [1]", "type-mismatch"],
    ["struct S: StructStringer {}", "invalid-conformance"],
    ['struct S: StructStringer { view fun toString(): String { return "" } }\nlet text = "\\(S())"', "type-mismatch"],
  ]);
});
