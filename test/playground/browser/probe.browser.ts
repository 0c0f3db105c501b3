import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { eventually } from "../../support/eventually.ts";
import { linkTo, useBrowser, WIDTHS } from "./visit.ts";

const visit = useBrowser();

const MEAN = "fun mean(a: UInt8, b: UInt8): UInt8 {\n    return (a + b) / 2\n}";

const SEQUENCES_MS = 90_000;

const statusOf = ({ view }) => view.getByRole("status");

test("a finding has its place, its input and a plot that the keyboard can read", async () => {
  const tab = await visit(linkTo({ source: MEAN }));
  await tab.openView("Probe");
  await tab.page.getByLabel("Lowest b").fill("100");
  await tab.page.getByLabel("Highest b").fill("100");
  await tab.page.keyboard.press("Enter");
  await tab.shows(statusOf(tab), "1 finding.");
  await tab.shows(tab.view.locator(".finding"), "avoidable-abort");
  expect(await tab.view.locator("svg .band.avoidable-abort").count()).toBe(1);

  const slider = tab.view.getByRole("slider", { name: "a" });
  await slider.press("Home");
  await tab.shows(tab.view.locator(".readout"), "At a: 0, b: 100 it gives 50");
  await slider.press("End");
  await tab.shows(tab.view.locator(".readout"), "The result, 177, would fit");

  await tab.view.getByRole("button", { name: "Line 2" }).click();
  await tab.page.keyboard.insertText("a / 2 + b / 2");
  await eventually(tab.source, expect.stringContaining("(a / 2 + b / 2)"));
  expect(await tab.view.locator(".finding").count()).toBe(0);
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "None found. That is no proof.");
});

test("a wrong range is explained, and a link brings the search", async () => {
  const tab = await visit(linkTo({ source: MEAN, view: "probe" }));
  await tab.page.getByLabel("Highest a").fill("300");
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "Nothing was probed");
  const other = await visit(await tab.shareLink());
  expect(await other.page.getByLabel("Highest a").inputValue()).toBe("300");
});

test("a probe can be stopped, which ends its worker, and started again", async () => {
  const slow = (name) => `fun ${name}(n: UInt64): Int { var i = 0; while i < 9000 { i = i + 1 }; return i }`;
  const source = Array.from({ length: 50 }, (_, index) => slow(`f${index}`)).join("\n");
  const tab = await visit(linkTo({ source, view: "probe" }));
  await tab.button("Probe").click();
  await eventually(() => tab.view.getByRole("progressbar").evaluate(({ value }) => value > 0), true);
  const workers = tab.page.workers().length;
  await tab.button("Stop").click();
  await tab.shows(statusOf(tab), "You stopped the probe.");
  await eventually(() => tab.page.workers().length, workers - 1);

  await tab.write(MEAN);
  await tab.page.getByLabel("Lowest a").waitFor();
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "1 finding.");
});

test("findings stay when another tab only changes its view", async () => {
  const tab = await visit();
  await tab.write(MEAN);
  await tab.openView("Probe");
  await tab.button("Probe").click();
  await tab.shows(statusOf(tab), "1 finding.");
  const other = await visit("", { beside: tab });
  await tab.page.evaluate(() => addEventListener("storage", () => Object.assign(window, { hasHeard: true })));
  await other.openView("Explain");
  await eventually(() => tab.page.evaluate(() => window.hasHeard), true);
  expect(await statusOf(tab).textContent()).toBe("1 finding.");
});

test("a plot gives no percentage for a result that should be zero", async () => {
  const tab = await visit(linkTo({ source: "fun f(x: Fix64): Fix64 { return x / 3.0 * 3.0 - x }", view: "probe" }));
  await tab.button("Probe").click();
  await tab.shows(tab.view.locator(".readout"), "it gives");
  expect(await tab.view.locator(".plot").textContent()).not.toMatch(/Infinity|e\d{3}%/);
});

describe.each(WIDTHS)("%s", (_, device) => {
  async function probed(source, probe = {}) {
    const tab = await visit(linkTo({ source, view: "probe", probe }), device);
    await tab.button("Probe").click();
    await eventually(() => statusOf(tab).textContent(), expect.not.stringMatching(/^(Looks for|Probing)/));
    return tab;
  }

  test.each([
    ["a property that aborts", "return x", "result / (x - x) == 0", /divides by zero/],
    ["a function that refuses every call", "pre { false }\nreturn x", "", /Nothing was examined/],
  ])("%s is no clean result", async (_, body, property, words) => {
    const tab = await probed(`fun f(x: UInt8): UInt8 { ${body} }`, { property });
    expect(await tab.view.textContent()).toMatch(words);
    expect(await tab.view.textContent()).not.toContain("None found");
    expect(await tab.view.locator(".callout.good").count()).toBe(0);
  });

  test("results go when a range changes, and an empty end stays empty for another type", async () => {
    const tab = await probed(MEAN);
    await tab.page.getByLabel("Lowest a").fill("1");
    expect([await tab.view.locator(".finding").count(), await statusOf(tab).textContent()]).toEqual([
      0,
      expect.stringMatching(/^Looks for/),
    ]);
    await tab.write(MEAN.replaceAll("UInt8", "Int8"));
    await tab.page.reload();
    await tab.button("Probe").click();
    await tab.shows(statusOf(tab), "1 finding.");
    expect(await tab.page.getByLabel("Highest a").inputValue()).toBe("");
  });

  test("a plot starts at its finding, also at zero, and has both signs by magnitude", async () => {
    const tab = await probed("fun f(x: UFix64): UFix64 { post { result > 0.0 }\nreturn x }");
    await tab.shows(tab.view.locator(".readout"), "At x: 0.0 it breaks the property");
    expect(await tab.view.locator("svg .band.property").count()).toBe(1);
    const signed = await probed("fun f(x: Fix64): Fix64 { return x / 3000.0 * 3000.0 }");
    expect(await signed.view.locator("svg text").allTextContents()).toEqual(expect.arrayContaining(["-1", "0", "1"]));
    await signed.audit();
  });

  test("a mistyped property is blamed on its own function, with help", async () => {
    const tab = await probed(`${MEAN}\nfun fee(amount: UFix64): UFix64 { return amount }`, {
      property: "result <= amont",
    });
    expect(await statusOf(tab).textContent()).toMatch(/for fee: .*amont.*Help: .*amount/);
  });

  test("following the help for the README's `share` ends with nothing to find", async () => {
    const source = readFileSync("examples/savings/contracts/Interest.cdc", "utf8");
    const tab = await probed(source, { function: "Interest.share" });
    const finding = tab.view.locator(".finding", { hasText: "avoidable-abort" });
    const [formula, replaced] = await finding.locator("p", { hasText: "Help:" }).locator("code").allTextContents();
    const helpers = await finding.locator("pre").textContent();
    await tab.audit();
    await tab.write(source.replace(replaced, formula).replace("    /// One holder", `${helpers}\n$&`));
    await tab.button("Probe").click();
    await tab.shows(statusOf(tab), "None found.");
  });

  test("a range that has no field does not count", async () => {
    const tab = await probed(`${MEAN}\nfun pick(flag: Bool): Bool { return flag }`, {
      ranges: { flag: "1..2", gone: "x" },
    });
    expect(await statusOf(tab).textContent()).toBe("1 finding.");
  });
});

test.each(WIDTHS)(
  "%s, the share-inflation example shows its three steps, and the rounding at fault",
  async (_, device) => {
    const tab = await visit("#lesson=share-inflation", device);
    expect(await tab.status()).toBe("Ran to the end.");
    await tab.button("Probe").click();
    await statusOf(tab).getByText("1 finding.").waitFor({ timeout: SEQUENCES_MS });
    const steps = await tab.view.getByRole("list", { name: "Steps" }).getByRole("listitem").allTextContents();
    expect(steps.map((step) => step.split("(")[0])).toEqual(["actionDeposit", "actionDonate", "actionDeposit"]);
    await tab.shows(tab.view, "transactions succeeded");
    await tab.audit();
    await tab.view.locator(".finding p", { hasText: "rounds in step 3" }).getByRole("button").click();
    await tab.shows(tab.editor.locator(".cm-activeLine"), "UFix128(amount) * UFix128(by)");
  },
  2 * SEQUENCES_MS,
);
