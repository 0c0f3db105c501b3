import { afterAll, afterEach, beforeAll, expect, test } from "@jest/globals";
import { launch } from "puppeteer-core";
import { eventually } from "../../support/eventually.ts";
import { lessonNamed } from "../lessons.ts";
import { findBrowser, serveBuiltSite } from "./site.ts";
import { linkTo } from "./visit.ts";

// A smoke test; the other files test everything, in Chromium. It uses Puppeteer, since Playwright cannot drive an ESR release.

let site: Awaited<ReturnType<typeof serveBuiltSite>>;
let browser: Awaited<ReturnType<typeof launch>>;
const faults = [];

beforeAll(async () => {
  site = await serveBuiltSite();
  browser = await launch({
    browser: "firefox",
    executablePath: findBrowser("FIREFOX_BIN", ["firefox", "firefox-esr"]),
  });
});
afterEach(() => expect(faults.splice(0)).toEqual([]));
afterAll(async () => {
  await browser?.close();
  site?.close();
});

async function visit(address = "") {
  const page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error.message));
  await page.setViewport({ width: 1280, height: 900 });
  await page.goto(new URL(address, site.url).href);
  const textOf = (selector) => page.$$eval(selector, (all) => all.map(({ textContent }) => textContent).join("\n"));
  await eventually(() => textOf("#status"), expect.stringMatching(/^(?!Running)./));
  return {
    page,
    shows: (selector, text) => eventually(() => textOf(selector), expect.stringContaining(text)),
    click: (selector) => page.locator(selector).click(),
    async type(text) {
      await page.click("#editor >>> .cm-line");
      await page.keyboard.down("Control");
      await page.keyboard.press("a");
      await page.keyboard.up("Control");
      await page.keyboard.type(text);
    },
  };
}

test("the editor shows values as one types, and applies a fix", async () => {
  const tab = await visit();
  await tab.type("let p: UFix64 = 7");
  await tab.shows("#output .fix", "Write 7.0");
  await tab.click("#output .fix");
  await tab.shows("#editor >>> .remark", "7.00000000 UFix64");
});

test("a lesson runs its transactions, and another judges its exercise", async () => {
  await (await visit("#lesson=vault")).shows("#output", "103.33333333");
  const tab = await visit("#exercise=overflow");
  await tab.click("#exercise-check");
  await tab.shows("#exercise-tasks", "should give");
  await tab.type(lessonNamed("overflow").exercise.solution.replace(/\s+/g, " "));
  await tab.click("#exercise-check");
  await tab.shows("#exercise-verdict", "Right.");
});

test("a probe has its finding and its plot", async () => {
  const tab = await visit(
    linkTo({ source: "fun mean(a: UInt8, b: UInt8): UInt8 { return (a + b) / 2 }", view: "probe" }),
  );
  await tab.click("#probe-start");
  await tab.shows("#probe-status", "1 finding.");
  await tab.shows(".plot .legend", "aborts needlessly");
});

test("a share link brings the program and its argument", async () => {
  const tab = await visit(linkTo({ source: "// Café ☕\nfun main(n: Int): Int { return n * 2 }" }));
  await tab.page.type("#arguments input", "21");
  await tab.click("#share");
  await tab.page.waitForSelector("#share-dialog[open]");
  const other = await visit(await tab.page.$eval("#share-link", ({ value }) => value));
  await other.shows("#output", "Result 42 Int");
  await other.shows("#editor >>> .cm-line", "Café ☕");
});
