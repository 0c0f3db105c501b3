import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { linkTo, useBrowser } from "./visit.ts";

const visit = useBrowser();

const SCRIPT = "access(all) fun main(amount: UFix64, parts: [UInt8]): UFix64 { return amount / UFix64(parts[1]) }";

describe("typing", () => {
  test("puts each line's value and type beside it", async () => {
    const tab = await visit();
    await tab.editor.press("ControlOrMeta+a");
    await tab.editor.pressSequentially("let third = 1.0 / 3.0\nUInt8(third * 9.0)");
    await eventually(tab.remarks, ["0.33333333 UFix64", "2 UInt8"]);
    expect(await tab.editor.locator(".syntax-keyword").allTextContents()).toEqual(["let"]);
  });

  test("indents inside braces", async () => {
    const tab = await visit();
    await tab.editor.press("ControlOrMeta+a");
    await tab.editor.pressSequentially("if true {\nlog(1)\nlog(2)\n}\n3");
    await eventually(tab.source, "if true {\n    log(1)\n    log(2)\n}\n3");
    await eventually(tab.remarks, ["3 Int"]);
  });

  test("keeps the values and logs from before an abort", async () => {
    const tab = await visit(linkTo({ source: 'let n = 300\nlog("so far")\nUInt8(n)' }));
    await eventually(tab.remarks, ["300 Int", "overflow"]);
    await tab.shows(tab.output, '"so far"');
  });

  test("leaves the values of independent lines beside an error", async () => {
    const tab = await visit();
    await tab.write("let a = 1\nlet b: UInt8 = a\nb + 1\na + 1");
    await eventually(() => tab.editor.locator(".provisional").allTextContents(), ["1 Int", "2 Int"]);
    expect(await tab.status()).toMatch(/^The checker found an error. Dashed values/);
  });

  test("marks a claim that an edit makes stale, and can update it", async () => {
    const tab = await visit(linkTo({ source: "let n = 2\nn * 3 // is `6`" }));
    await eventually(tab.remarks, ["2 Int", "✓ Int"]);
    await tab.write("let n = 5\nn * 3 // is `6`");
    await eventually(tab.remarks, ["5 Int", "15 Int"]);
    expect(await tab.editor.locator(".stale").textContent()).toContain("6");
    expect(await tab.status()).toBe("Ran to the end, with 1 stale claim.");
    await tab.editor.press("ControlOrMeta+.");
    await eventually(tab.source, "let n = 5\nn * 3 // is `15`");
    await eventually(tab.remarks, ["5 Int", "✓ Int"]);
  });

  test("completes members and names, and leaves Enter alone after a whole name", async () => {
    const tab = await visit();
    const offered = () => tab.page.locator(".cm-tooltip-autocomplete").getByRole("option").allTextContents();
    await tab.write("struct Pool { let rate: UFix64; init() { self.rate = 0.5 } }\nlet pool = Pool()\n");
    await tab.editor.pressSequentially("pool.ra");
    await eventually(offered, ["rateUFix64"]);
    await tab.audit();
    await tab.acceptCompletion("rate", "Tab");
    await tab.editor.pressSequentially("\npool");
    await eventually(offered, expect.arrayContaining(["poolPool"]));
    await tab.acceptCompletion("pool", "Enter");
    await eventually(tab.source, expect.stringMatching(/\npool\.rate\npool\n$/));
  });

  test("runs a contract with a resource, and lists its events", async () => {
    const source = `contract Mint {
    event Minted(amount: UFix64)
    resource Coin { let amount: UFix64; init(_ amount: UFix64) { self.amount = amount } }
    fun mint(_ amount: UFix64): @Coin { emit Minted(amount: amount); return <- create Coin(amount) }
}
let coin <- Mint.mint(1.0 / 3.0)
coin.amount * 3.0
destroy coin`;
    const tab = await visit(linkTo({ source }));
    await eventually(tab.remarks, expect.arrayContaining(["0.99999999 UFix64"]));
    await tab.shows(tab.output.getByRole("list", { name: "Events" }), "Mint.Minted(amount: 0.33333333)");
  });

  test("hovering over a literal gives its type and the reason", async () => {
    const tab = await visit(linkTo({ source: "let small: UInt8 = 200" }));
    await tab.editor.locator(".syntax-number").hover();
    await eventually(
      () => tab.page.locator(".literal-tip").textContent(),
      expect.stringMatching(/200: UInt8.*annotation/),
    );
  });
});

describe("a problem", () => {
  test("is underlined and listed, and its fix is one click and one undo", async () => {
    const tab = await visit();
    await tab.write("let p: UFix64 = 7");
    await tab.shows(tab.output, "type-mismatch");
    expect(await tab.editor.locator(".cm-lintRange-error").textContent()).toBe("7");
    await tab.button("Write 7.0").click();
    await eventually(tab.remarks, ["7.00000000 UFix64"]);
    await tab.page.keyboard.press("ControlOrMeta+z");
    expect(await tab.source()).toBe("let p: UFix64 = 7");
  });

  test("that is a warning has its message and fix on hover", async () => {
    const tab = await visit(linkTo({ source: "UInt8(1)" }));
    await tab.editor.locator(".cm-lintRange-warning").first().hover();
    await tab.page.locator(".cm-tooltip").getByRole("button", { name: "1 as UInt8" }).click();
    await eventually(tab.source, "1 as UInt8");
  });

  test("is not called an error when the program is only beyond the subset", async () => {
    const tab = await visit(linkTo({ source: "getAccount(0x1).storage.used" }));
    expect(await tab.status()).toMatch(/^No verdict/);
    expect(await tab.editor.locator(".cm-lintRange-error").count()).toBe(0);
  });
});

describe("the views", () => {
  test("compare tries the four forms on a variable of the program", async () => {
    const tab = await visit(linkTo({ source: "let n = 70_000" }));
    await tab.openView("Compare");
    await tab.page.getByLabel("Take the value").fill("n");
    await tab.page.getByLabel("to the type").selectOption("Word16");
    await eventually(
      () => tab.view.locator(".form-head").allTextContents(),
      [
        "n as Word16 rejected: type-mismatch",
        "n as? Word16 nil Word16?",
        "n as! Word16 aborts: force-cast-failed",
        "Word16(n) 4464 Word16",
      ],
    );
  });

  test("explain gives the checker's reasons, the lost digits and the surprise", async () => {
    const tab = await visit(linkTo({ source: "Int(-1.5 as Fix128)" }));
    await tab.openView("Explain");
    await eventually(
      () => tab.view.textContent(),
      expect.stringMatching(/Checker-1\.5 Fix128.*Run.*→ -2 Int.*exact result is -1\.5.*Surprise: Fix128 rounds down/),
    );
  });

  test("compare is not left busy when its expression is emptied", async () => {
    const compare = { expression: "x", type: "Int" };
    const tab = await visit(linkTo({ source: "let x = 1", view: "compare", compare }));
    await tab.page.getByLabel("Take the value").evaluate((field) => {
      for (const value of ["1", ""]) Object.assign(field, { value }).dispatchEvent(new Event("input"));
    });
    await tab.shows(tab.view, "Give a literal");
    expect(await tab.view.locator("[aria-busy=true]").count()).toBe(0);
  });

  test("explain blames a wrong argument, and not the checker", async () => {
    const tab = await visit(linkTo({ source: SCRIPT, args: ["10", "[1, 4]"], view: "explain" }));
    await tab.shows(tab.view, "Nothing ran: an argument is wrong.");
  });

  test("the picture shows a conversion's digits, the range and the bytes, and then another number", async () => {
    const tab = await visit(linkTo({ source: "Int16(258.75)" }));
    const cells = (selector) => tab.view.locator(selector).allTextContents();
    await eventually(() => cells(".fate"), ["258kept", ".75000000dropped"]);
    expect(await cells(".bounds code")).toEqual(["-32768", "32767"]);
    expect(await cells(".byte b")).toEqual(["01", "02"]);
    await tab.button("258.75").click();
    expect(await cells(".stored code")).toEqual(["25875000000"]);
  });

  test("the picture marks an overflow past the end of the range", async () => {
    const tab = await visit(linkTo({ source: "let n = 300\nUInt8(n)" }));
    await tab.editor.press("ControlOrMeta+End");
    await tab.shows(tab.view, "Out of range");
    const [line, marker] = await Promise.all([".line", ".marker"].map((part) => tab.view.locator(part).boundingBox()));
    expect(marker.x).toBeGreaterThan(line.x + line.width);
  });
});

test("a script's main takes its arguments from fields", async () => {
  const tab = await visit(linkTo({ source: SCRIPT }));
  expect(await tab.status()).toBe("Give main its arguments to run it.");
  await tab.page.getByLabel("parts: [UInt8]").fill("[1, 4]");
  await tab.page.getByLabel("amount: UFix64").fill("10");
  await tab.shows(tab.output, "invalid-argument");
  await tab.page.keyboard.type(".0");
  await tab.shows(tab.output, "Result 2.50000000 UFix64");
  await tab.write("fun main(amount: UFix64): UFix64 {\n let half = amount / 2.0\n return half + 1.0\n}");
  await eventually(tab.remarks, ["5.00000000 UFix64"]);
  await tab.shows(tab.output, "Result 6.00000000 UFix64");
});

describe("a worked example", () => {
  // Links to these are published. Never take one away.
  const names = ["casts-vs-conversions", "numbers-and-bytes", "exit-fee", "compound-interest", "binary-fixed-point"];

  test.each(names)("opens from examples/%s.cdc, and runs", async (name) => {
    const text = readFileSync(`examples/${name}.cdc`, "utf8");
    const tab = await visit(`#lesson=${name}`, { viewport: { width: 1280, height: 3000 } });
    await eventually(tab.source, text);
    await eventually(tab.status, expect.stringMatching(/^Ran to the end/));
    expect(await tab.page.title()).toContain(text.slice("// ".length, text.indexOf("\n")));
  });

  test("keeps the user's changes apart from the draft, until the original is restored", async () => {
    const tab = await visit();
    await tab.write("let mine = 1");
    await tab.openLesson("#lesson=exit-fee");
    await eventually(tab.source, expect.stringContaining("exit fee"));
    await tab.write("let changed = 2");
    await tab.page.reload();
    await eventually(tab.source, "let changed = 2");
    await tab.button("Restore the original").click();
    await eventually(tab.source, expect.stringContaining("exit fee"));
    await tab.page.goBack();
    await eventually(tab.source, "let mine = 1");
  });
});

describe("a share link", () => {
  test("brings the program, its arguments and the open view to another browser", async () => {
    const teacher = await visit("", { permissions: ["clipboard-read", "clipboard-write"] });
    await teacher.write(`// Café ☕\n${SCRIPT}`);
    await teacher.page.getByLabel("amount: UFix64").fill("10.0");
    await teacher.page.getByLabel("parts: [UInt8]").fill("[1, 8]");
    await teacher.openView("Compare");
    await teacher.button("2.99 → Int").click();
    const link = await teacher.shareLink();
    await eventually(() => teacher.page.evaluate(() => navigator.clipboard.readText()), link);

    const learner = await visit(link);
    expect(await learner.source()).toBe(`// Café ☕\n${SCRIPT}`);
    await learner.shows(learner.output, "Result 1.25000000 UFix64");
    await learner.shows(learner.view, "Int(2.99) 2 Int");
  });

  test("leaves the draft alone, even when its program is edited", async () => {
    const tab = await visit();
    await tab.write("let mine = 1");
    await tab.page.goto(tab.page.url() + linkTo({ source: "let theirs = 2" }));
    await eventually(tab.source, "let theirs = 2");
    await tab.write("let theirs = 3");
    await tab.button("Back to my draft").click();
    await eventually(tab.source, "let mine = 1");
  });

  test("is not called changed for having its arguments in another order than their fields", async () => {
    const tab = await visit(linkTo({ source: SCRIPT, args: ["[1, 4]", "10.0"], argNames: ["parts", "amount"] }));
    await tab.openView("Explain");
    expect(await tab.button("Restore the original").isVisible()).toBe(false);
    await tab.page.getByLabel("amount: UFix64").fill("");
    await tab.button("Restore the original").click();
    await tab.shows(tab.output, "Result 2.50000000 UFix64");
  });

  test.each([
    ["is cut short", linkTo({ source: "let theirs = 2" }).slice(0, -3), "This link is damaged"],
    ["is of a later version", "#v2=abc", "needs a newer playground"],
    ["names no lesson", "#lesson=constructor", "not in the menu"],
  ])("that %s gets a message, and the draft", async (_, fragment, message) => {
    const first = await visit();
    await first.write("let mine = 1");
    const tab = await visit(fragment, { beside: first });
    await tab.shows(tab.page.getByRole("alert"), message);
    await eventually(tab.source, "let mine = 1");
  });
});

describe("the draft", () => {
  test("survives a reload", async () => {
    const tab = await visit();
    await tab.write("let mine = 1");
    await tab.page.reload();
    await eventually(tab.remarks, ["1 Int"]);
  });

  test("follows another tab, instead of overwriting its work", async () => {
    const first = await visit();
    const second = await visit("", { beside: first });
    await second.write("let newer = 2");
    await eventually(first.source, "let newer = 2");
  });

  test("is said to be unsaved where storage is blocked", async () => {
    const tab = await visit();
    await tab.page.addInitScript(`Object.defineProperty(window, "localStorage", { get() { throw new Error("no"); } })`);
    await tab.page.reload();
    await tab.write("1");
    await tab.shows(tab.page.getByRole("alert"), "will not store your changes");
    await eventually(tab.remarks, ["1 Int"]);
  });
});

describe("an endless loop", () => {
  // Wide divisions use up the allowance slowly, so the loop is still running when the test interrupts it.
  const ENDLESS = "let x: Fix128 = 1.5\nwhile true { x * x / x % x }";

  async function runningWithoutEnd() {
    const tab = await visit();
    await tab.write(ENDLESS);
    await tab.shows(tab.output, "steps limit reached");
    await tab.button("Run longer").click();
    await eventually(tab.status, "Running…");
    await eventually(tab.remarks, ["1.500000000000000000000000 Fix128"]);
    return tab;
  }

  test("is ended by a good program, with its worker", async () => {
    const tab = await runningWithoutEnd();
    const [looping] = tab.page.workers();
    await tab.write("1.5 + 1.0");
    await eventually(tab.remarks, ["2.50000000 UFix64"]);
    await eventually(() => tab.page.workers().includes(looping), false);
  });

  test("can be stopped", async () => {
    const tab = await runningWithoutEnd();
    await tab.button("Stop").click();
    expect(await tab.status()).toBe("You stopped the program.");
    await eventually(() => tab.page.workers().length, 0);
  });
});

test("markup in a string stays text, wherever it is shown", async () => {
  const markup = "<img src=x onerror=document.title=1>";
  const string = `"${markup}"`;
  const compare = { expression: string, type: "AnyStruct" };
  const tab = await visit(linkTo({ source: `log(${string})\nlet s = ${string}; 1 + 1\npanic(${string})`, compare }));
  await eventually(tab.remarks, [`${string} String`, "2 Int", "panic"]);
  const staysText = async (locator) => {
    await tab.shows(locator, markup);
    expect(await tab.page.locator("main img[src]").count()).toBe(0);
  };
  await staysText(tab.output.getByRole("list", { name: "Logs" }));
  await staysText(tab.output.getByRole("list", { name: "Problems" }));
  await tab.editor.locator(".cm-lintRange-error").first().hover();
  await staysText(tab.page.locator(".cm-tooltip-lint"));
  for (const view of ["Explain", "Compare"]) {
    await tab.openView(view);
    await staysText(tab.view);
  }
  expect(await tab.page.title()).toContain("Shared program");
});
