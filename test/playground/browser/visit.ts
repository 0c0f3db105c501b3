import { deflateSync } from "node:zlib";
import { afterAll, afterEach, beforeAll, expect } from "@jest/globals";
import type { Browser } from "playwright-core";
import { eventually, PATIENCE_MS } from "../../support/eventually.ts";
import { launchChromium, serveBuiltSite } from "./site.ts";

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

export const linkTo = (work) => `#v1=${deflateSync(JSON.stringify(work)).toString("base64url")}`;

/** One tab, driven as a user would. */
class Tab {
  constructor(page) {
    this.page = page;
    this.editor = page.getByRole("textbox", { name: "Cadence program" });
    this.view = page.getByRole("tabpanel");
    this.output = page.getByRole("region", { name: "Problems and output" });
  }

  button = (name) => this.page.getByRole("button", { name, exact: true });
  openView = (name) => this.page.getByRole("tab", { name }).click();
  openLesson = (value) => this.page.getByRole("combobox", { name: "Lessons" }).selectOption(value);
  remarks = () => this.editor.locator(".remark").allTextContents();
  status = () => this.page.locator("#status").textContent();
  shows = (locator, text) => eventually(() => locator.textContent(), expect.stringContaining(text));

  /** The lines on screen, without what stands beside them. */
  source = () =>
    this.editor.evaluate((editor) => {
      const copy = editor.cloneNode(true);
      for (const remark of copy.querySelectorAll(".remark")) remark.remove();
      return [...copy.querySelectorAll(".cm-line")].map((line) => line.textContent).join("\n");
    });

  async write(source) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  async shareLink() {
    await this.button("Share").click();
    return this.page.getByRole("textbox", { name: "Link to this program" }).inputValue();
  }
}

/**
 * Starts the site and the browser for a file of tests, and gives a function that opens a tab in a new profile, or
 * `beside` another tab. Any test fails if its page throws, breaks the security policy or asks for anything elsewhere.
 */
export function useBrowser() {
  let site: Awaited<ReturnType<typeof serveBuiltSite>>;
  let browser: Browser;
  const faults = [];
  beforeAll(async () => {
    site = await serveBuiltSite();
    browser = await launchChromium();
  });
  afterEach(async () => {
    for (const context of browser?.contexts() ?? []) await context.close();
    expect(faults.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    await browser?.close();
    site?.close();
  });

  return async (address = "", { beside, ...options } = {}) => {
    const context = beside?.page.context() ?? (await browser.newContext(options));
    const page = await context.newPage();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(site.url) || faults.push(request.url()));
    await page.goto(new URL(address, site.url).href);
    const tab = new Tab(page);
    await eventually(tab.status, expect.stringMatching(/^(?!Running)./));
    return tab;
  };
}
