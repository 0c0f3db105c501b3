import { describe, expect, test } from "@jest/globals";
import { checkSource, verdicts } from "../support/verdicts.ts";

const withVault = (body) => `import "Token"
  fun f(vault: &Token.Vault, rate: UFix64, account: auth(Storage) &Account) {\n${body}\n}`;

describe("an unknown type raises no error", () => {
  verdicts(
    [
      ["let x: UFix64 = vault.balance * rate + 1.0", "unsupported"],
      ["let x: UInt8 = vault.count(of: 300, nil, [], {})", "unsupported"],
      ["let taken <- vault.withdraw(amount: 1.0); vault.deposit(from: <-taken)", "unsupported"],
      ["for each in vault.entries { each.amount = 1 }", "unsupported"],
      ["if let found = account.storage.borrow<&Token.Count>(from: /storage/n) { log(*found + 1) }", "unsupported"],
      ["let all: [Capability<&Int>] = [vault.first, vault.second]; all.append(vault.third)", "unsupported"],
      ["let found: Int = vault[Token.Stamp]", "unsupported"],
      ["let rates: {Token.Tier: UFix64}? = nil; log((rates ?? rates!).length)", "unsupported"],
      ["log(Type<Capability<&Token.Vault>>())", "unsupported"],
    ],
    withVault,
  );
  verdicts([
    ['import "Token"\nfun f(): Int { Token.abort() }', "unsupported"],
    ['import "Token"\nresource Vault: Token.Vault { fun f(): UFix64 { return self.inherited() } }', "unsupported"],
    ['import "Token"\nattachment A for Token.Vault { fun f(): UFix64 { return base.balance } }', "unsupported"],
  ]);
});

describe("the code around it is still checked", () => {
  verdicts(
    [
      ["let x: UFix64 = vault.balance * rate + 1", "invalid-operand"],
      ["let x: UFix128 = vault.balance * rate", "type-mismatch"],
      ["vault.deposit(amount: rate * 2)", "invalid-operand"],
      ["let n: Int = vault.balance > rate", "type-mismatch"],
      ["let n: Int = vault.balance as! UFix64", "type-mismatch"],
      ["vault.deposit(amount: rtae)", "not-declared"],
    ],
    withVault,
  );
  verdicts([
    ["transaction(amount: UFix64) { execute { log(amount * 2) } }", "invalid-operand"],
    ["resource R {}\nattachment A for R { fun f(): UFix64 { return 1 } }", "type-mismatch"],
  ]);
});

test("each function's report says how far it was checked", () => {
  const { functions } = checkSource(`import "Token"
  contract C {
    fun whole(): Int { return 1 }
    fun partly(): UInt64 { return Token.count }
    fun wrong(): Int { return 1.0 }
  }`);
  expect(
    functions.map(({ name, hasErrors, inconclusive }) => [name, hasErrors, inconclusive.map(({ message }) => message)]),
  ).toEqual([
    ["C.whole", false, []],
    ["C.partly", false, ["the import `Token` is missing"]],
    ["C.wrong", true, []],
  ]);
});
