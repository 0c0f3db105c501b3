import { fileURLToPath } from "node:url";
import { describe, expect, test } from "@jest/globals";
import { check } from "../../src/lint/check.ts";
import { cadnum } from "../cli/harness.ts";
import { accepts, warns } from "./support.ts";

const CODE = "leaked-capability";
const STORAGE = "me.capabilities.storage";
const ISSUE = `${STORAGE}.issue<&Int>(/storage/n)`;
const OTHER = `${STORAGE}.issue<&Int>(/storage/other)`;
const ACCOUNT = "me.capabilities.account.issue<&Account>()";
const WITH_TYPE = `${STORAGE}.issueWithType(/storage/n, type: Type<&Int>())`;
const FULL = "auth(Storage, Inbox, Capabilities) &Account";
const PRELUDE = `access(all) fun take(_ value: AnyStruct) {}
access(all) fun tidy(_ account: ${FULL}) {}`;

const prepare = (body) => `transaction { prepare(me: ${FULL}) { ${body} } }`;
const withField = (execute) => `transaction {
  let cap: Capability<&Int>
  let me: ${FULL}
  prepare(me: ${FULL}) { self.me = me; self.cap = ${ISSUE} }
  execute { ${execute} }
}`;
const deleting = (name) => `${STORAGE}.getController(byCapabilityID: ${name}.id)!.delete()`;

describe("a capability that is dropped", () => {
  warns(CODE, PRELUDE, [
    [prepare(ISSUE), ISSUE],
    [prepare(ACCOUNT), ACCOUNT],
    [prepare(`take(${ISSUE}.borrow())`), ISSUE],
    [prepare(`let cap = ${ISSUE}`), ISSUE],
    [
      prepare(`let cap = ${ISSUE}; assert(cap.check() && cap.id != 0); take(cap.address); log(cap); log(cap.id)`),
      ISSUE,
    ],
    [prepare(`let cap = ${WITH_TYPE} as! Capability<&Int>; let same = cap; same.borrow()`), WITH_TYPE],
    [prepare(`var cap: Capability<&Int>? = nil; if cap == nil { cap = ${ISSUE} }; cap!.borrow()`), ISSUE],
    [prepare(`let a = ${ISSUE}; let b = ${OTHER}; ${deleting("a")}`), OTHER],
    [withField("self.cap.borrow()"), ISSUE],
    [`access(all) fun peek(me: ${FULL}): &Int? { return ${ISSUE}.borrow() }`, ISSUE],
  ]);
});

describe("a capability that may be kept or deleted", () => {
  accepts(CODE, PRELUDE, [
    prepare(`me.capabilities.publish(${ISSUE}, at: /public/n)`),
    prepare(`let cap = ${ISSUE}; if cap.check() { me.storage.save(cap, to: /storage/cap) }`),
    prepare(`let cap = ${ISSUE}; let same = cap; me.inbox.publish(same, name: "n", recipient: 0x1)`),
    prepare(`take([${ISSUE}])`),
    prepare(`let cap = ${ISSUE}; let later = fun () { take(cap) }`),
    prepare(`let cap = ${ISSUE}; take(cap.id)`),
    prepare(`let cap = ${ISSUE}; ${deleting("cap")}`),
    prepare(`let id = ${ISSUE}.id; ${STORAGE}.getController(byCapabilityID: id)!.delete()`),
    prepare(`${ISSUE}; for each in ${STORAGE}.getControllers(forPath: /storage/n) { each.delete() }`),
    prepare(`${ISSUE}; tidy(me)`),
    prepare(`${STORAGE}.issue<auth(Mutate) &[Int]>(/storage/forOthersToFind)`),
    withField(`self.${deleting("self.cap")}`),
    withField("take(self.cap)"),
    `access(all) fun grant(me: ${FULL}): Capability { return ${ISSUE} }`,
    `access(all) struct Keeper { access(all) let cap: Capability; init(me: ${FULL}) { self.cap = ${ISSUE} } }`,
  ]);
});

describe("a script, whose changes are thrown away", () => {
  accepts(CODE, "", [`access(all) fun main() { let me = getAuthAccount<${FULL}>(0x1); ${ISSUE} }`]);
});

test("a missing import may keep it", () => {
  const { diagnostics } = check(`import "Gone"\n${prepare(`let cap = ${ISSUE}; Gone.keep(cap)`)}`);
  expect(diagnostics.map(({ code }) => code)).toEqual(["unsupported"]);
});

describe("the help", () => {
  const transaction = (entitlements, body) => `transaction { prepare(me: auth(${entitlements}) &Account) { ${body} } }`;
  const codes = (source) => check(source).diagnostics.map(({ code }) => code);
  const helpFor = (source) => check(source).diagnostics[0].help;
  const deletionIn = (help) => /controller: `(.*?)`/.exec(help)[1];

  test.each([
    ["IssueStorageCapabilityController", `let cap = ${ISSUE}`],
    ["IssueAccountCapabilityController", `let cap: Capability? = ${ACCOUNT}`],
  ])("names the entitlement that %s lacks", (entitlement, body) => {
    const help = helpFor(transaction(entitlement, body));
    const mended = `${body}; ${deletionIn(help)}`;
    expect(codes(transaction(entitlement, mended))).toEqual(["access-denied"]);
    expect(codes(transaction(`${entitlement}, ${/add `(\w+)`/.exec(help)[1]}`, mended))).toEqual([]);
  });

  test.each(["Capabilities", "StorageCapabilities"])("asks for no more than %s", (entitlement) => {
    const help = helpFor(transaction(entitlement, `${ISSUE}.borrow()`));
    expect(help).toMatch(/^name it `capability`, .*delete\(\)`$/);
    expect(codes(transaction(entitlement, `let capability = ${ISSUE}; ${deletionIn(help)}`))).toEqual([]);
  });
});

test.each([
  ["pay.cdc", []],
  ["pay-and-leak.cdc", [`[${CODE}]`]],
])("the example %s has the warnings %j", async (name, warnings) => {
  const file = fileURLToPath(new URL(`../../examples/temporary-capability/transactions/${name}`, import.meta.url));
  const { code, stdout, stderr } = await cadnum(["check", file]);
  expect([code, (stdout + stderr).match(/(?<=warning)\[.*?\]/g) ?? []]).toEqual([0, warnings]);
});
