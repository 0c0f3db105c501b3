import { fileURLToPath } from "node:url";
import { describe, expect, test } from "@jest/globals";
import { folderOf, within } from "./folders.ts";
import { cadnum } from "./harness.ts";

const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));
const inSavings = (argv, options) => within(example("savings"), () => cadnum(argv, options));
const FUND = ["--setup", "transactions/fund.cdc"];
const TRANSFER = ["transactions/transfer.cdc", "25.0", "@bob", "--signer", "alice"];

test("a transaction shows what it changed, after a set-up that has the same accounts", async () => {
  expect(await inSavings(["run", ...TRANSFER, ...FUND])).toEqual({
    code: 0,
    stdout:
      "alice  /storage/vault  balance  100.00000000 → 75.00000000  (−25.00000000)\n" +
      "bob    /storage/vault  balance  100.00000000 → 125.00000000  (+25.00000000)\n",
    stderr: "",
  });
  expect(JSON.parse((await inSavings(["run", "--json", ...TRANSFER, ...FUND])).stdout).changes[1]).toMatchObject({
    kind: "value",
    address: "0x000000000000001b",
    place: "/storage/vault.balance",
    before: "100.00000000",
    after: "125.00000000",
  });
});

test("set-ups run in order, each with its arguments and signers", async () => {
  const setUps = [
    "transactions/fund.cdc --signer alice --signer=bob",
    "transactions/transfer.cdc 60.0 @alice --signer bob",
  ];
  const { stdout } = await inSavings(["run", ...TRANSFER, ...setUps.flatMap((each) => ["--setup", each])]);
  expect(stdout).toMatch(/^alice .* 160\.0+ → 135\.0+ /);
});

test("explain follows one, which a contract's account signs", async () => {
  const { stdout } = await inSavings([
    "explain",
    "transactions/pay-interest.cdc",
    "@alice",
    "30",
    "--signer",
    "Coin",
    ...FUND,
  ]);
  expect(stdout).toMatch(/Interest\.cdc:6.*dropped.*Coin +supply +200\.0+ → 200\.41175711/s);
});

test("in the REPL the chain keeps what one did", async () => {
  const save = "transaction { prepare(me: auth(Storage) &Account) { me.storage.save(1.5, to: /storage/x) } }";
  const stdin = `${save}\n${save}\ngetAccount(0x1a).storage.type(at: /storage/x)\n`;
  const { stdout, stderr } = await cadnum(["repl", "--signer", "ann"], { stdin });
  expect(stdout).toMatch(/^ann {2}\/storage\/x {2}\(nothing\) → 1\.50000000\n.*Type<UFix64>/s);
  expect(stderr).toContain("path-occupied");
});

test.each([
  ["pay.cdc", "was temporary"],
  ["pay-and-leak.cdc", "was issued and is left behind: nothing holds it"],
])("the capability of %s %s", async (file, news) => {
  const { stdout } = await within(example("temporary-capability"), () =>
    cadnum(["run", `transactions/${file}`, "1.0"]),
  );
  expect(stdout).toContain(news);
});

test.each([
  [["run", ...TRANSFER, "--signer", "bob"], 2, "takes 1 signer, but is given 2"],
  [["run", ...TRANSFER], 1, "the sender has no vault"],
  [["run", ...TRANSFER, ...FUND, ...FUND], 1, "the set-up `transactions/fund.cdc` fails"],
  [["repl", ...FUND, ...FUND], 1, "the set-up `transactions/fund.cdc` fails"],
  [["run", ...TRANSFER, "--setup", "gone.cdc"], 2, "there is no file gone.cdc"],
  [["run", ...TRANSFER, "--setup", "transactions/fund.cdc --json"], 2, "but not --json"],
  [["run", ...TRANSFER, "--setup", "transactions/fund.cdc 'a"], 2, "never closed"],
  [["run", ...TRANSFER, "--contracts", "gone"], 2, "there is no folder gone"],
  [["eval", "1", "--signer", "0xZ"], 2, "no transaction to sign"],
  [["eval", 'import "FungibleToken"; Type<@{FungibleToken.Vault}>()'], 3, "flow dependencies install"],
])("%j exits %i, and says why", async (argv, code, text) =>
  expect(await inSavings(argv)).toMatchObject({ code, stderr: expect.stringContaining(text) }),
);

describe("in a folder of its own", () => {
  const at = folderOf({
    "flow.json": JSON.stringify({ contracts: { Note: { source: "Note.cdc", aliases: { testing: "07" } } } }),
    "Note.cdc":
      "access(all) contract Note { access(all) var text: String; access(all) fun put(_ t: String) { self.text = t }; init(t: String) { self.text = t } }",
    "put.cdc": 'import "Note"\ntransaction(t: String, ns: [Int]) { execute { Note.put("\\(t) \\(ns.length)") } }',
    "note_test.cdc":
      'import Test\naccess(all) fun setup() { Test.deployContract(name: "Note", path: "Note.cdc", arguments: ["set up"]) }',
    "lib/deep/Burner.cdc": "access(all) contract Burner { access(all) let n: Int; init() { self.n = 7 } }",
  });
  const evaluate = async (...argv) => (await within(at(), () => cadnum(["eval", "-q", ...argv]))).stdout;

  test("a test file's `setup` is a set-up too, and arguments may have spaces", async () => {
    expect(await evaluate("Note.text", "--setup", "note_test.cdc")).toBe('"set up"\n');
    expect(await evaluate("Note.text", "--setup", "note_test.cdc", "--setup", 'put.cdc "a b" [1, 2]')).toBe(
      '"a b 2"\n',
    );
  });

  test("--contracts gives Flow's own, at any depth", async () =>
    expect(await evaluate('import "Burner"; Burner.n', "--contracts", "lib")).toBe("7\n"));
});
