import { inflateSync } from "node:zlib";
import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { linkTo, useBrowser, WIDTHS } from "./visit.ts";

const visit = useBrowser();

const BANK = `access(all) contract Bank {
    access(all) event Opened()
    access(all) var total: UFix64
    access(all) fun add(_ amount: UFix64) { self.total = self.total + amount / 3.0 }
    init() { self.total = 0.0; log("ready"); emit Opened() }
}
`;

const ON_CHAIN = `${BANK}
import "Bank"
transaction(amount: UFix64) {
    prepare(signer: auth(Storage) &Account) { signer.storage.save(amount, to: /storage/paid) }
    execute { Bank.add(amount) }
}

transaction { execute { Bank.add(1.0); panic("no") } }

access(all) fun main(): UFix64 { return Bank.total }`;

const contentOf = (link) => JSON.parse(inflateSync(Buffer.from(link.split("#v1=")[1], "base64url")));

describe.each(WIDTHS)("%s", (_, device) => {
  test("the fix that the welcome text promises is offered, and works", async () => {
    const tab = await visit("", device);
    await tab.editor.press("ControlOrMeta+End");
    await tab.page.keyboard.insertText("count as UInt8");
    await tab.output.locator(".fix").click();
    await eventually(tab.status, expect.stringMatching(/^Ran to the end/));
    expect(await tab.source()).not.toMatch(/count as UInt8$/);
  });

  test.each([
    ["in a function that is not closed", "let feeRate = 0.1\nfun f(): UFix64 {\nlet fee = feeRate\n"],
    ["that the list does not have", "let feeRate = 0.1\nfun f(): UFix64 {\nif true { let fee = 1.0 }\n"],
  ])("Enter leaves alone a name %s", async (_, source) => {
    const tab = await visit("", device);
    await tab.write(source);
    await tab.editor.pressSequentially("return fee");
    await tab.acceptCompletion("feeRate", "Enter");
    await eventually(tab.source, expect.stringMatching(/return fee\n\s*$/));
    await tab.editor.pressSequentially("feeR");
    await tab.acceptCompletion("feeRate", "Enter");
    await eventually(tab.source, expect.stringMatching(/\n\s*feeRate$/));
  });

  test("compare takes a variable of main, and one beside an error", async () => {
    const compare = { expression: "n", type: "Word8" };
    const tab = await visit(
      linkTo({ source: "fun main(k: Int) { let n = k + 1 }", args: ["299"], view: "compare", compare }),
      device,
    );
    await tab.shows(tab.view, "Word8(n) 44 Word8");
    await tab.write("let bad: UInt8 = true\nlet n = 301");
    await tab.shows(tab.view, "Word8(n) 45 Word8");
    await tab.shows(tab.view, "Worked out without line 1");
  });

  test("a trace that was cut short says so, wherever it gives a count", async () => {
    const tab = await visit(
      linkTo({ source: "var i = 0\nvar sum = 0.0\nwhile i < 100_000 { i = i + 1; sum = sum + UFix64(i) / 3.0 }" }),
      device,
    );
    await tab.editor.press("ControlOrMeta+End");
    const honest = /ran at least [\d,]+ times, and then the trace was cut short/;
    for (const view of ["Number", "Explain"]) {
      await tab.openView(view);
      await eventually(() => tab.view.textContent(), expect.stringMatching(honest));
      expect(await tab.view.textContent()).not.toMatch(/ran \d|In all/);
    }
  });

  test("an argument stays with its parameter, and a link holds only those on show", async () => {
    const tab = await visit(
      linkTo({ source: "fun main(secret: Int, b: Int): Int { return b }", args: ["77", "2"] }),
      device,
    );
    await tab.write("fun main(b: Int, c: String): Int { return b * 2 }");
    await tab.shows(tab.output, "Result 4 Int");
    expect(await tab.page.getByLabel("c: String").inputValue()).toBe("");
    await tab.page.reload();
    await tab.shows(tab.output, "Result 4 Int");
    expect(JSON.stringify(contentOf(await tab.shareLink()))).not.toMatch(/77|secret/);
  });

  test("a contract's init has its logs and events listed, and no help names a flag", async () => {
    const tab = await visit(linkTo({ source: `${BANK}getCurrentBlock().height` }), device);
    await tab.shows(tab.output.getByRole("list", { name: "Logs" }), '"ready"');
    await tab.shows(tab.output.getByRole("list", { name: "Events" }), "Bank.Opened()");
    await tab.shows(tab.output, "a block that cadnum made up");
    expect(await tab.output.textContent()).not.toContain("--");
  });

  test("a shared program that was edited stays in the menu", async () => {
    const first = await visit(linkTo({ source: "let theirs = 1" }), device);
    await first.write("let edited = 2");
    const later = await visit(linkTo({ source: "let other = 3" }), { beside: first });
    await later.openLesson({ label: "Shared program: let edited = 2" });
    await eventually(later.source, "let edited = 2");
  });

  test("a contract is followed by transactions and a script, and each transaction shows what it changed", async () => {
    const tab = await visit(linkTo({ source: ON_CHAIN }), device);
    expect(await tab.status()).toBe("Give Transaction 1 its arguments to run it.");
    await tab.page.getByLabel("amount: UFix64").fill("10.0");
    await tab.page.getByLabel("Signer for signer").fill("zoe");
    const parts = [
      /Contract Bank was deployed\."ready".*Opened/,
      /Transaction 1 ran, signed by zoe\.zoe +\/storage\/paid +\(nothing\) → 10\.0+Bank +total +0\.0+ → 3\.33333333/,
      /Transaction 2 aborted, and changed nothing\.$/,
      /Script ran\.Result 3\.33333333 UFix64/,
    ].map((pattern) => expect.stringMatching(pattern));
    await eventually(() => tab.output.locator(".program-part").allTextContents(), parts);
    expect(await tab.status()).toBe("Transaction 2 aborted at line 14.");
    await tab.openView("Explain");
    await tab.shows(tab.view, "Transaction 1 10.0 / 3.0 → 3.33333333");
    await tab.audit();

    const other = await visit(await tab.shareLink(), device);
    await eventually(() => other.output.locator(".program-part").allTextContents(), parts);
  });
});
